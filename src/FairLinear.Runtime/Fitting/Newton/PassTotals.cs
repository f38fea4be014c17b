namespace FairLinear;

/// <summary>Weighted sums over a later pass. The first pass's statistics predict all but the loss, unless the rows have changed.</summary>
/// <param name="Weight">Σ w.</param>
/// <param name="Link">Σ w·η.</param>
/// <param name="Target">Σ w·y.</param>
/// <param name="Product">Σ w·y·η.</param>
/// <param name="Loss">Σ w times a loss, over the labelled rows.</param>
internal readonly record struct PassTotals(double Weight, double Link, double Target, double Product, double Loss)
{
    // Two passes add the same terms in other orders.
    private const double Rounding = 1e-9;

    /// <summary>Σ w (y − μ)² / V(μ), which only the rounds of a smoothed fit add up.</summary>
    public double Pearson { get; init; }

    public static PassTotals operator +(PassTotals a, PassTotals b) =>
        new(a.Weight + b.Weight, a.Link + b.Link, a.Target + b.Target, a.Product + b.Product, a.Loss + b.Loss)
        {
            Pearson = a.Pearson + b.Pearson,
        };

    public static PassTotals Sum(IEnumerable<PassTotals> parts) =>
        parts.Aggregate(default(PassTotals), (a, b) => a + b);

    public static FairLinearException Changed(string difference, Exception? cause = null) =>
        new FairLinearNotice(
            NoticeCode.RowsChanged,
            [],
            $"A model with a family or with shapes reads its rows several times, and {difference}.",
            "Give rows that stay the same, such as an array or a list."
        ).ToException(cause);

    public void RequireSameRows(GroupStatistics statistics, LinkLine line)
    {
        PassTotals expected = default;
        PassTotals sizes = default;
        foreach (GroupMoments group in statistics.Groups)
        {
            foreach (Moments rows in new[] { group.Labelled, group.Unlabelled }.OfType<Moments>())
            {
                var (sums, terms) = Predict(rows, line.Slopes.AsSpan(), line.For(group.Key));
                expected += sums;
                sizes += terms;
            }
        }

        bool Differs(Func<PassTotals, double> sum, PassTotals seen) =>
            Math.Abs(sum(seen) - sum(expected)) > Rounding * sum(sizes);
        if (Weight == 0)
            throw Changed("there were none the second time");
        if (Differs(t => t.Weight, this))
            throw Changed("their number or their weights changed");
        if (Differs(t => t.Target, this) || Differs(t => t.Link, this) || Differs(t => t.Product, this))
            throw Changed("their values changed");
    }

    /// <summary>The sums, and the sizes of the terms that went into them. Unlabelled rows have a target of 0.</summary>
    private static (PassTotals Sums, PassTotals Sizes) Predict(
        Moments rows,
        ReadOnlySpan<double> slopes,
        (double Scale, double Intercept) line
    )
    {
        double w = rows.Weight;
        double y = rows.TargetMean;
        double link = (line.Scale * rows.MeanOf(slopes)) + line.Intercept;
        double product = (line.Scale * rows.CovarianceWith(slopes)[^1]) + (link * y);

        double linkSize = Math.Abs(line.Intercept);
        for (int j = 0; j < slopes.Length; j++)
        {
            double featureSize = Math.Abs(rows.MeanAt(j)) + Math.Sqrt(rows.Covariance(j, j));
            linkSize += Math.Abs(line.Scale * slopes[j]) * featureSize;
        }

        double ySize = Math.Abs(y) + Math.Sqrt(rows.TargetVariance);
        return (new(w, w * link, w * y, w * product, 0), new(w, w * linkSize, w * ySize, w * linkSize * ySize, 0));
    }
}
