using OpenTelemetry;
using OpenTelemetry.Metrics;

namespace FairLinear.Tests;

/// <summary>The SDK listens to the whole process, and drops an instrument when any host that has it ends. So this runs alone.</summary>
[CollectionDefinition(nameof(OpenTelemetryTests), DisableParallelization = true)]
[Collection(nameof(OpenTelemetryTests))]
public class OpenTelemetryTests
{
    private const int Groups = 100;

    /// <summary>The SDK keeps 2,000 series of an instrument, so a series for each group of each model would stop at the 21st.</summary>
    [Fact]
    public void Every_group_has_its_mean_after_many_reloads()
    {
        Point[] rows =
        [
            .. Enumerable
                .Range(0, 30 * Groups)
                .Select(i => new Point(i % 7, $"sdk {i % Groups}", (i % 7) + (i % Groups))),
        ];
        FairModel model = PointScorer.Fit(rows).Model;
        List<Metric> exported = [];
        using MeterProvider sdk = Sdk.CreateMeterProviderBuilder()
            .AddMeter("FairLinear")
            .AddInMemoryExporter(exported)
            .Build();
        using var host = new TestHost();
        model.Save(host.Folder["model.json"]);
        host.Start(window: TimeSpan.FromDays(40));

        for (int reload = 1; reload <= 25; reload++)
        {
            double epsilon = reload / 25.0;
            model.WithEpsilon(epsilon).Save(host.Folder["model.json"]);
            host.TickUntil(() => host.Scorer.Model.Epsilon == epsilon);
            double[] scores = host.Scorer.Snapshot().ScoreAll(rows);

            exported.Clear();
            sdk.ForceFlush();
            Dictionary<string, double> means = MeansIn(exported);
            Assert.Equal(Groups, means.Count);
            Near(scores.Where((_, i) => i % Groups == 99).Average(), means["sdk 99"], 1e-9);
        }
    }

    private static Dictionary<string, double> MeansIn(List<Metric> metrics)
    {
        Dictionary<string, double> means = [];
        foreach (Metric metric in metrics.Where(metric => metric.Name == "fairlinear.score.mean"))
        {
            foreach (MetricPoint point in metric.GetMetricPoints())
            {
                foreach (var (key, value) in point.Tags)
                {
                    if (key == "fairlinear.group")
                        means[(string)value!] = point.GetGaugeLastValueDouble();
                }
            }
        }

        return means;
    }
}
