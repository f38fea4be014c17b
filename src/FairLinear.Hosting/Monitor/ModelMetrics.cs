using System.Diagnostics.Metrics;

namespace FairLinear.Hosting;

/// <summary>Publishes which model is serving, and has the monitor watch it if that is on.</summary>
internal sealed class ModelMetrics : IDisposable
{
    private readonly KeyValuePair<string, object?>[] _identity;
    private readonly FairnessMonitor? _monitor;
    private volatile KeyValuePair<string, object?>[]? _serving;

    /// <param name="meter">The library's meter.</param>
    /// <param name="record">The record's name.</param>
    /// <param name="name">The model's, if it has one.</param>
    /// <param name="window">How far back the monitor looks, or null for none.</param>
    /// <param name="time">Moves the window.</param>
    public ModelMetrics(Meter meter, string record, string? name, TimeSpan? window, TimeProvider time)
    {
        _identity = name is null
            ? [new("fairlinear.record", record)]
            : [new("fairlinear.record", record), new("fairlinear.model", name)];
        _monitor = window is { } length ? new FairnessMonitor(meter, length, time) : null;
        meter.CreateObservableGauge(
            "fairlinear.model.info",
            Serving,
            description: "1, with the fingerprint of the model that is serving."
        );
    }

    /// <summary>Returns where the model's scores are to be counted, if anywhere.</summary>
    public ScoreWindow? Serve(FairModel model)
    {
        KeyValuePair<string, object?>[] tags = [.. _identity, new("fairlinear.fingerprint", model.Fingerprint)];
        _serving = tags;
        return _monitor?.Watch(model, tags);
    }

    public void Dispose() => _monitor?.Dispose();

    private IEnumerable<Measurement<long>> Serving() => _serving is { } tags ? [new(1, tags)] : [];
}
