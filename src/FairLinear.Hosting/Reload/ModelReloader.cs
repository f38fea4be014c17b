using System.Security.Cryptography;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace FairLinear.Hosting;

/// <summary>
/// Follows a model file by polling its contents. File events and timestamps miss changes
/// behind swapped links and on mounted volumes, which is where models are deployed.
/// </summary>
internal sealed class ModelReloader<T> : BackgroundService, IHealthCheck
{
    private const long MostBytesHashed = 1L << 30;

    private readonly string _path;
    private readonly Func<FairModel, Scorer<T>> _createScorer;
    private readonly PeriodicTimer _timer;
    private readonly ILogger _logger;
    private string? _servingHash;
    private volatile string? _failure;

    public ModelReloader(
        string path,
        Func<FairModel, Scorer<T>> createScorer,
        FairnessMonitor<T>? monitor,
        PeriodicTimer timer,
        ILogger logger
    )
    {
        _path = path;
        _createScorer = createScorer;
        _timer = timer;
        _logger = logger;
        Scorer = new SwappableScorer<T>(Load(Hash()), monitor);
    }

    public SwappableScorer<T> Scorer { get; }

    public Task<HealthCheckResult> CheckHealthAsync(
        HealthCheckContext context,
        CancellationToken cancellationToken = default
    )
    {
        string? failure = _failure;
        return Task.FromResult(
            failure is null
                ? HealthCheckResult.Healthy()
                : HealthCheckResult.Degraded($"An earlier model is serving. {failure}")
        );
    }

    public override void Dispose()
    {
        _timer.Dispose();
        base.Dispose();
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        while (await _timer.WaitForNextTickAsync(stoppingToken).ConfigureAwait(false))
            Reload();
    }

    private void Reload()
    {
        string? hash = Hash();
        try
        {
            if (hash is null || hash != _servingHash)
                Scorer.Swap(Load(hash));
            _failure = null;
        }
        catch (Exception error)
        {
            // Whatever went wrong, the old model goes on serving. A bad file is tried at each tick, and logged once.
            if (_failure != error.Message)
                Log.Refused(_logger, error.Message);
            _failure = error.Message;
        }
    }

    private Scorer<T> Load(string? hashBefore)
    {
        Scorer<T> scorer = _createScorer(FairModel.Load(_path));

        // If the file changed while it was read, the hash is not this model's, and the next tick loads again.
        _servingHash = Hash() == hashBefore ? hashBefore : null;
        Log.Loaded(_logger, _path, scorer.Model.Method, scorer.Model.Epsilon);
        foreach (string warning in scorer.Model.Warnings)
            Log.ModelWarning(_logger, _path, warning);
        return scorer;
    }

    /// <summary>Null when the file cannot be read; loading it then gives the cause.</summary>
    private string? Hash()
    {
        try
        {
            using var stream = new FileStream(
                _path,
                FileMode.Open,
                FileAccess.Read,
                FileShare.ReadWrite | FileShare.Delete
            );
            return stream is { CanSeek: true, Length: > 0 and < MostBytesHashed }
                ? Convert.ToHexString(SHA256.HashData(stream))
                : null;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }
}
