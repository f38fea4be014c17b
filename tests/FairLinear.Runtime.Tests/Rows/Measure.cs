namespace FairLinear.Tests;

/// <summary>The definitions, written plainly and apart from the library, to compare it with.</summary>
internal static class Measure
{
    public static double Gaussian(this Random random) =>
        Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(2 * Math.PI * random.NextDouble());

    public static T[] Shuffled<T>(this IEnumerable<T> items, Random random)
    {
        T[] all = [.. items];
        random.Shuffle(all);
        return all;
    }

    public static double Dot(IEnumerable<double> a, IEnumerable<double> b) => a.Zip(b, (x, y) => x * y).Sum();

    public static double Mean<T>(IEnumerable<T> rows, Func<T, double> value, Func<T, double> weight) =>
        rows.Sum(r => weight(r) * value(r)) / rows.Sum(weight);

    public static double Covariance<T>(
        IEnumerable<T> rows,
        Func<T, double> a,
        Func<T, double> b,
        Func<T, double> weight
    )
    {
        double meanA = Mean(rows, a, weight),
            meanB = Mean(rows, b, weight);
        return Mean(rows, r => (a(r) - meanA) * (b(r) - meanB), weight);
    }

    public static double Variance<T>(IEnumerable<T> rows, Func<T, double> value, Func<T, double> weight) =>
        Covariance(rows, value, value, weight);

    public static double Unfairness<T>(
        IEnumerable<T> rows,
        Func<T, double> score,
        Func<T, object> group,
        Func<T, double> weight
    )
    {
        var groups = rows.GroupBy(group)
            .Select(g =>
                (Weight: g.Sum(weight), Mean: Mean(g, score, weight), Deviation: Math.Sqrt(Variance(g, score, weight)))
            )
            .ToList();
        return Variance(groups, g => g.Mean, g => g.Weight) + Variance(groups, g => g.Deviation, g => g.Weight);
    }

    public static double[] Parts(this UnfairnessParts parts) =>
        [parts.Total, parts.Direct, parts.IndirectMean, parts.Interaction, parts.Structural];

    /// <summary>Every number that statistics show.</summary>
    public static double[] Numbers(this GroupStatistics statistics)
    {
        var columns = Enumerable.Range(0, statistics.Columns.Length);
        return
        [
            .. statistics.Columns.Select(c => c.Mean),
            .. statistics.Groups.SelectMany(g =>
                (double[])
                    [
                        g.Rows,
                        g.LabeledRows,
                        g.Weight,
                        .. columns.Select(g.Mean),
                        .. columns.SelectMany(j => columns.Select(k => g.Covariance(j, k))),
                    ]
            ),
        ];
    }

    public static void Same(GroupStatistics expected, GroupStatistics actual, double tolerance = 1e-10)
    {
        Assert.Equal(expected.Groups.Select(g => g.Key), actual.Groups.Select(g => g.Key));
        Assert.Equal(expected.Columns.Select(c => c.Name), actual.Columns.Select(c => c.Name));
        Near(expected.Numbers(), actual.Numbers(), tolerance);
        Near(LinearModel.Fit(expected).Slopes, LinearModel.Fit(actual).Slopes, 1000 * tolerance);
    }
}
