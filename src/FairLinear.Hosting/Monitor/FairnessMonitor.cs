using System.Diagnostics.Metrics;

namespace FairLinear.Hosting;

/// <summary>Publishes the live unfairness of the serving model beside the one that it promised.</summary>
internal sealed class FairnessMonitor : IDisposable
{
    // A smaller group's figures are noise, and would come close to showing one person's score.
    private const int LeastRows = 30;

    private readonly Counter<long> _refused;
    private readonly ITimer _timer;
    private volatile ScoreWindow? _window;

    public FairnessMonitor(Meter meter, TimeSpan length, TimeProvider time)
    {
        _refused = meter.CreateCounter<long>("fairlinear.rows.refused", "{row}", "Rows that could not be scored.");
        PublishGauges(meter);

        TimeSpan slice = length / SlidingMoments.Slices;
        _timer = time.CreateTimer(_ => _window?.Advance(), null, slice, slice);
    }

    /// <summary>Starts an empty window, because an earlier model's scores say nothing of this one.</summary>
    public ScoreWindow Watch(FairModel model, KeyValuePair<string, object?>[] tags) =>
        _window = new ScoreWindow(model, tags, _refused);

    public void Dispose() => _timer.Dispose();

    private static List<LiveGroup> LargeEnough(SlidingMoments moments) =>
        [.. moments.Read().Where(group => group.Rows >= LeastRows && double.IsFinite(group.Mean + group.Deviation))];

    private static IEnumerable<Measurement<double>> Live(ScoreWindow window)
    {
        List<LiveGroup> groups = LargeEnough(window.Links);
        if (groups.Count > 1)
            yield return new(Unfairness.Of(groups.Select(g => (g.Rows, g.Mean, g.Deviation))).Total, window.Tags);
    }

    private static IEnumerable<Measurement<double>> ByGroup(ScoreWindow window, Func<LiveGroup, double> figure) =>
        LargeEnough(window.Scores).Select(group => new Measurement<double>(figure(group), window.TagsOf(group.Key)));

    private void PublishGauges(Meter meter)
    {
        void Gauge(string name, Func<ScoreWindow, IEnumerable<Measurement<double>>> observe, string description) =>
            meter.CreateObservableGauge(
                $"fairlinear.{name}",
                () => _window is { } window ? observe(window) : [],
                description: description
            );

        Gauge("unfairness.live", Live, "The unfairness of the scores in the window, or for a family of their links.");
        Gauge(
            "unfairness.promised",
            window => [new(window.Model.Unfairness.Total, window.Tags)],
            "The model's unfairness on the rows that it was fitted to."
        );
        Gauge("score.mean", window => ByGroup(window, group => group.Mean), "A group's mean score in the window.");
        Gauge(
            "score.deviation",
            window => ByGroup(window, group => group.Deviation),
            "The deviation of a group's scores in the window."
        );
    }
}
