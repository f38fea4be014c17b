using Microsoft.Extensions.Diagnostics.HealthChecks;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace FairLinear.Hosting;

/// <summary>Polls a model's source, and swaps the scorer when it holds another good model.</summary>
internal sealed class ModelReloader<T> : BackgroundService, IHealthCheck
{
    private readonly ModelSource _source;
    private readonly Func<FairModel, Scorer<T>> _createScorer;
    private readonly ModelMetrics _metrics;
    private readonly ILogger _logger;
    private readonly PeriodicTimer _timer;
    private string? _servingHash;
    private volatile string? _failure;

    public ModelReloader(
        ModelSource source,
        Func<FairModel, Scorer<T>> createScorer,
        ModelMetrics metrics,
        ILogger logger,
        PeriodicTimer timer
    )
    {
        _source = source;
        _createScorer = createScorer;
        _metrics = metrics;
        _logger = logger;
        _timer = timer;

        // A container cannot wait, and a scorer is never without a model. The pool keeps the caller's context out of it.
        LoadedModel first = Task.Run(() => source.LoadAsync(servingHash: null, CancellationToken.None))
            .GetAwaiter()
            .GetResult()!;
        Scorer = new SwappableScorer<T>(Serve(first));
    }

    public SwappableScorer<T> Scorer { get; }

    public Task<HealthCheckResult> CheckHealthAsync(
        HealthCheckContext context,
        CancellationToken cancellationToken = default
    )
    {
        string fingerprint = Scorer.Model.Fingerprint;
        var data = new Dictionary<string, object> { ["fingerprint"] = fingerprint };
        return Task.FromResult(
            _failure is { } failure
                ? HealthCheckResult.Degraded($"An earlier model is serving, {fingerprint}. {failure}", data: data)
                : HealthCheckResult.Healthy($"The model {fingerprint} is serving.", data)
        );
    }

    public override void Dispose()
    {
        _timer.Dispose();
        _metrics.Dispose();
        base.Dispose();
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        while (await _timer.WaitForNextTickAsync(stoppingToken).ConfigureAwait(false))
            await ReloadAsync(stoppingToken).ConfigureAwait(false);
    }

    private async Task ReloadAsync(CancellationToken stopping)
    {
        try
        {
            if (await _source.LoadAsync(_servingHash, stopping).ConfigureAwait(false) is { } next)
                Scorer.Swap(Serve(next));
            _failure = null;
        }
        catch (Exception error) when (!stopping.IsCancellationRequested)
        {
            // Whatever went wrong, the old model goes on serving. A bad one is tried at each tick, and logged once.
            if (_failure != error.Message)
                Log.Refused(_logger, Scorer.Model.Fingerprint, error.Message);
            _failure = error.Message;
        }
    }

    private ServedScorer<T> Serve(LoadedModel loaded)
    {
        Scorer<T> scorer = _createScorer(loaded.Model);
        FairModel model = scorer.Model;
        _servingHash = loaded.Hash;

        Log.Loaded(_logger, model.Fingerprint, _source.Name, model.Method, model.Epsilon);
        foreach (string warning in model.Warnings)
            Log.ModelWarning(_logger, model.Fingerprint, _source.Name, warning);
        return new ServedScorer<T>(scorer, _metrics.Serve(model));
    }
}
