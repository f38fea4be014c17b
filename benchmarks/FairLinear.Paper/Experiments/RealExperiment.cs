using MathNet.Numerics.Statistics;

namespace FairLinear.Paper;

/// <summary>One model's GWR², RMSE and KS, each as a mean and a deviation over the splits.</summary>
internal sealed record TableRow(string Model, (double Mean, double Deviation)[] Cells);

/// <summary>Fifty random 64/16/20 splits of a data set, with the seeds 0 to 49.</summary>
internal static class RealExperiment
{
    public const int Splits = 50;

    public static TableRow[] Run(DataSet set, Action done) =>
        [
            .. Enumerable
                .Range(0, Splits)
                .AsParallel()
                .AsOrdered()
                .SelectMany(seed =>
                {
                    var split = new Split(set.Columns, set.Rows, training: 0.64, pool: 0.16, seed);
                    var measured = split
                        .PapersModels()
                        .Concat(split.FurtherModels())
                        .Select(m => (m.Name, Metrics: split.Measure(m.Model)))
                        .ToList();
                    done();
                    return measured;
                })
                .AsSequential()
                .GroupBy(m => m.Name, m => m.Metrics)
                .Select(runs => new TableRow(
                    runs.Key,
                    [
                        Summary(runs, m => m.GroupWeightedR2),
                        Summary(runs, m => m.Rmse),
                        Summary(runs, m => m.KolmogorovSmirnov),
                    ]
                )),
        ];

    private static (double, double) Summary(IEnumerable<Metrics> runs, Func<Metrics, double?> figure) =>
        runs.Select(m => figure(m) ?? double.NaN).MeanStandardDeviation();
}
