using System.Diagnostics.Metrics;

namespace FairLinear.Hosting;

/// <summary>Publishes the live unfairness of the serving model beside the one that it promised.</summary>
internal sealed class FairnessMonitor<T> : IDisposable
{
    // A smaller group's figures are noise, and would come close to showing one person's score.
    private const int LeastRows = 30;

    private readonly KeyValuePair<string, object?> _record = new("fairlinear.record", typeof(T).Name);
    private readonly Counter<long> _refused;
    private readonly ITimer _timer;
    private volatile ScoreWindow? _window;

    public FairnessMonitor(IMeterFactory meters, TimeSpan length, TimeProvider time)
    {
        Meter meter = meters.Create("FairLinear");
        _refused = meter.CreateCounter<long>("fairlinear.rows.refused", "{row}", "Rows that could not be scored.");
        meter.CreateObservableGauge(
            "fairlinear.unfairness.live",
            Live,
            description: "The unfairness of the scores in the window."
        );
        meter.CreateObservableGauge(
            "fairlinear.unfairness.promised",
            Promised,
            description: "The model's unfairness on the rows that it was fitted to."
        );
        meter.CreateObservableGauge(
            "fairlinear.score.mean",
            () => Groups().Select(g => OfGroup(g.Key, g.Mean)),
            description: "A group's mean score in the window."
        );
        meter.CreateObservableGauge(
            "fairlinear.score.deviation",
            () => Groups().Select(g => OfGroup(g.Key, g.Deviation)),
            description: "The deviation of a group's scores in the window."
        );
        _timer = time.CreateTimer(
            _ => _window?.Advance(),
            null,
            length / ScoreWindow.Slices,
            length / ScoreWindow.Slices
        );
    }

    /// <summary>Starts an empty window, because an earlier model's scores say nothing of this one.</summary>
    public ScoreWindow Watch(FairModel model) => _window = new ScoreWindow(model);

    public void CountRefusal() => _refused.Add(1, _record);

    public void Dispose() => _timer.Dispose();

    private List<(GroupKey Key, double Rows, double Mean, double Deviation)> Groups() =>
        [
            .. (_window?.Read() ?? []).Where(group =>
                group.Rows >= LeastRows && double.IsFinite(group.Mean + group.Deviation)
            ),
        ];

    private IEnumerable<Measurement<double>> Live() =>
        Groups() is { Count: > 1 } groups
            ? [new(Unfairness.Of(groups.Select(g => (g.Rows, g.Mean, g.Deviation))).Total, _record)]
            : [];

    private IEnumerable<Measurement<double>> Promised() =>
        _window is { } window ? [new(window.Model.Unfairness.Total, _record)] : [];

    private Measurement<double> OfGroup(GroupKey group, double value) =>
        new(value, _record, new("fairlinear.group", group.ToString()));
}
