using System.Security.Cryptography;
using Microsoft.Extensions.DependencyInjection;

namespace FairLinear.Hosting;

/// <summary>A model behind a stream of the user's, such as a blob, a resource or a database's column.</summary>
/// <param name="owner">The record, and the model's name.</param>
/// <param name="open">
/// Opens the stream afresh, with the services of a scope that lasts while the stream is read.
/// </param>
/// <param name="services">The host's services.</param>
/// <param name="time">The clock that ends a read which stalls.</param>
internal sealed class StreamModelSource(
    string owner,
    Func<IServiceProvider, CancellationToken, Task<Stream>> open,
    IServiceProvider services,
    TimeProvider time
) : ModelSource
{
    // This is one byte more than a model file may have, so that loading refuses a stream that never ends.
    private const long MostBytes = (512 << 20) + 1;

    private const int Chunk = 1 << 16;

    // This is as long as HttpClient waits by default.
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(100);

    public override string Name => $"the stream for {owner}";

    public override async Task<LoadedModel?> LoadAsync(string? servingHash, CancellationToken cancellation)
    {
        using MemoryStream bytes = await ReadInTimeAsync(cancellation).ConfigureAwait(false);
        string hash = Convert.ToHexString(SHA256.HashData(bytes.GetBuffer().AsSpan(0, (int)bytes.Length)));
        try
        {
            return hash == servingHash ? null : new(FairModel.Load(bytes), hash);
        }
        catch (FairLinearException refusal)
        {
            FairLinearNotice fault = refusal.Notice;
            string cause = $"For {owner}: {fault.Cause}";
            throw new FairLinearNotice(fault.Code, fault.Names, cause, fault.Advice).ToException(refusal);
        }
    }

    private async Task<MemoryStream> ReadInTimeAsync(CancellationToken stopping)
    {
        using var patience = new CancellationTokenSource(Patience, time);
        using var either = CancellationTokenSource.CreateLinkedTokenSource(stopping, patience.Token);
        try
        {
            // WaitAsync ends the wait even if the user's stream ignores the token.
            return await ReadAsync(either.Token).WaitAsync(either.Token).ConfigureAwait(false);
        }
        catch (Exception error) when (!stopping.IsCancellationRequested)
        {
            string cause = patience.IsCancellationRequested
                ? $"It took over {Patience.TotalSeconds} seconds."
                : error.Message;
            throw new FairLinearNotice(NoticeCode.CannotReadFile, [], $"Cannot read {Name}. {cause}").ToException(
                error
            );
        }
    }

    private async Task<MemoryStream> ReadAsync(CancellationToken cancellation)
    {
        AsyncServiceScope scope = services.CreateAsyncScope();
        await using var ending = scope.ConfigureAwait(false);
        Stream stream = await open(scope.ServiceProvider, cancellation).ConfigureAwait(false)
            ?? throw new IOException("It is null.");
        await using (stream.ConfigureAwait(false))
        {
            var bytes = new MemoryStream();
            var chunk = new byte[Chunk];
            while (
                bytes.Length < MostBytes
                && await stream.ReadAsync(chunk, cancellation).ConfigureAwait(false) is > 0 and int read
            )
            {
                bytes.Write(chunk, 0, read);
            }

            bytes.Position = 0;
            return bytes;
        }
    }
}
