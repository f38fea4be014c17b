using System.Diagnostics.Metrics;
using Microsoft.Extensions.DependencyInjection;

namespace FairLinear.Tests;

public sealed class MonitorTests : IDisposable
{
    private const string Live = "fairlinear.unfairness.live";

    private readonly TestHost _host = new();
    private readonly MeterListener _listener;
    private readonly Dictionary<string, double> _gauges = [];
    private long _refused;

    public MonitorTests()
    {
        _host.Save("model.json", 0.25);
        _host.Start(TimeSpan.FromMinutes(12));
        _listener = ListenTo(_host);
    }

    public void Dispose()
    {
        _listener.Dispose();
        _host.Dispose();
    }

    [Fact]
    public void Shifting_a_groups_features_raises_the_live_unfairness_to_its_closed_form()
    {
        Send(shift: 0);
        Near(
            [2.125, 2.125, 3.75, 3.25],
            Read(Live, "fairlinear.unfairness.promised", "fairlinear.score.mean b", "fairlinear.score.deviation b")
        );

        // Group b's slope is 3.25 / 4, so its mean moves from 2.5 above a's to 2.5 + 3.25. The deviations stay 1.5 apart.
        _host.Time.Advance(TimeSpan.FromMinutes(12));
        Send(shift: 4);
        Near([(Math.Pow(2.5 + 3.25, 2) + Math.Pow(1.5, 2)) / 4, 2.125], Read(Live, "fairlinear.unfairness.promised"));
    }

    [Fact]
    public void A_familys_unfairness_is_watched_on_the_link_scale_and_its_means_in_its_own_units()
    {
        using var host = new TestHost();
        Point[] rows =
        [
            .. Enumerable
                .Range(0, 200)
                .Select(i => new Point(i % 9 * (1 + (i % 2)), i % 2 == 0 ? "a" : "b", (i % 9 / 4) + (i % 2))),
        ];
        var columns = new Columns<Point>()
            .Number("X", p => p.X)
            .Sensitive("Group", p => p.Group)
            .OptionalTarget("Y", p => p.Y, Family.Poisson);
        FairModel model = columns.Fit(rows, 0.5).Model;
        model.Save(host.Folder["model.json"]);
        host.Start(TimeSpan.FromMinutes(1), columns);
        using MeterListener listener = ListenTo(host);

        double meanOfB = rows.ToLookup(row => row.Group, host.Scorer.Score)["b"].Average();

        listener.RecordObservableInstruments();
        Near(
            [model.Unfairness.Total, model.Unfairness.Total, meanOfB],
            [_gauges[Live], _gauges["fairlinear.unfairness.promised"], _gauges["fairlinear.score.mean b"]]
        );
        Assert.InRange(model.Unfairness.Total, 1e-3, 1);
    }

    [Fact]
    public void Scores_leave_the_window_when_it_has_passed_and_not_before()
    {
        Send(shift: 0);
        _host.Time.Advance(TimeSpan.FromMinutes(11));
        Near([2.125], Read(Live));
        _host.Time.Advance(TimeSpan.FromMinutes(1));
        Read();
        Assert.Equal(["fairlinear.unfairness.promised"], _gauges.Keys);
    }

    [Fact]
    public void A_group_with_few_rows_is_not_published()
    {
        _host.Scorer.Score(
            [.. Enumerable.Repeat(TestHost.Rows[0], 30), .. Enumerable.Repeat(TestHost.Rows[3], 29)],
            new double[59]
        );
        Read();
        Assert.Equal(
            ["fairlinear.score.deviation a", "fairlinear.score.mean a", "fairlinear.unfairness.promised"],
            _gauges.Keys.Order()
        );
    }

    [Fact]
    public void Refused_rows_are_counted()
    {
        var stranger = new Point(1, "z", null);
        Assert.False(_host.Scorer.TryScore(stranger, out _));
        Refused(() => _host.Scorer.Score(stranger), "Point.Group");
        Refused(() => _host.Scorer.Score([stranger], new double[1]), "Point.Group");
        Assert.Equal(3, _refused);
    }

    [Fact]
    public void Monitored_scoring_allocates_nothing()
    {
        IScorer<Point> scorer = _host.Scorer;
        Assert.Equal(0, AllocatedBy(() => scorer.Score(TestHost.Rows[0])));
    }

    private MeterListener ListenTo(TestHost host)
    {
        var own = new MeterListener();
        own.InstrumentPublished = (instrument, listener) =>
        {
            if (instrument.Meter.Scope == host.Services.GetRequiredService<IMeterFactory>())
                listener.EnableMeasurementEvents(instrument);
        };
        own.SetMeasurementEventCallback<double>(
            (instrument, value, tags, _) =>
                _gauges[$"{instrument.Name}{(tags[1].Key == "fairlinear.group" ? $" {tags[1].Value}" : "")}"] = value
        );
        own.SetMeasurementEventCallback<long>(
            (instrument, value, _, _) => _refused += instrument.IsObservable ? 0 : value
        );
        own.Start();
        return own;
    }

    private void Send(double shift) =>
        Parallel.For(0, 40_000, i =>
            _host.Scorer.Score(TestHost.Rows[i & 3] with { X = TestHost.Rows[i & 3].X + ((i & 3) >= 2 ? shift : 0) })
        );

    private double[] Read(params string[] names)
    {
        _gauges.Clear();
        _listener.RecordObservableInstruments();
        return [.. names.Select(name => _gauges[name])];
    }
}
