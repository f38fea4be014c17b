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
        PublishGauges(meter);
        TimeSpan slice = length / SlidingMoments.Slices;
        _timer = time.CreateTimer(_ => _window?.Advance(), null, slice, slice);
    }

    /// <summary>Starts an empty window, because an earlier model's scores say nothing of this one.</summary>
    public ScoreWindow Watch(FairModel model) => _window = new ScoreWindow(model);

    public void CountRefusal() => _refused.Add(1, _record);

    public void Dispose() => _timer.Dispose();

    private void PublishGauges(Meter meter)
    {
        void Gauge(string name, Func<IEnumerable<Measurement<double>>> observe, string description) =>
            meter.CreateObservableGauge($"fairlinear.{name}", observe, description: description);

        Gauge("unfairness.live", Live, "The unfairness of the scores in the window, or for a family of their links.");
        Gauge("unfairness.promised", Promised, "The model's unfairness on the rows that it was fitted to.");
        Gauge("score.mean", () => Groups().Select(g => OfGroup(g.Key, g.Mean)), "A group's mean score in the window.");
        Gauge(
            "score.deviation",
            () => Groups().Select(g => OfGroup(g.Key, g.Deviation)),
            "The deviation of a group's scores in the window."
        );
    }

    private static List<LiveGroup> LargeEnough(LiveGroup[]? groups) =>
        [.. (groups ?? []).Where(group => group.Rows >= LeastRows && double.IsFinite(group.Mean + group.Deviation))];

    private List<LiveGroup> Groups() => LargeEnough(_window?.Scores.Read());

    private IEnumerable<Measurement<double>> Live()
    {
        List<LiveGroup> groups = LargeEnough(_window?.Links.Read());
        if (groups.Count > 1)
            yield return new(Unfairness.Of(groups.Select(g => (g.Rows, g.Mean, g.Deviation))).Total, _record);
    }

    private IEnumerable<Measurement<double>> Promised() =>
        _window is { } window ? [new(window.Model.Unfairness.Total, _record)] : [];

    private Measurement<double> OfGroup(GroupKey group, double value) =>
        new(value, _record, new("fairlinear.group", group.ToString()));
}
