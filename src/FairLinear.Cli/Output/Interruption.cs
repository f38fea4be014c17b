namespace FairLinear.Cli.Output;

/// <summary>A server goes on with a query whose client has died, so a signal first cancels it.</summary>
internal sealed class Interruption
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(5);

    private volatile Action? _stop;

    public TResult Run<TResult>(Func<CancellationToken, Task<TResult>> query)
    {
        var cancellation = new CancellationTokenSource();
        Task<TResult> running = query(cancellation.Token);
        _stop = () =>
        {
            _ = cancellation.CancelAsync();
            Task.WaitAny([running], Patience);
        };

        Task.WaitAny(running);
        _stop = null;

        // The signal ends the process, with its own status and no message.
        if (cancellation.IsCancellationRequested)
            Thread.Sleep(Patience);

        return running.GetAwaiter().GetResult();
    }

    /// <summary>Returns when the query has stopped, if there is one.</summary>
    public void Stop() => _stop?.Invoke();
}
