namespace FairLinear;

/// <summary>Which scores are favoured.</summary>
/// <param name="At">The cut-off.</param>
/// <param name="LowIsFavorable">Which side of it.</param>
/// <param name="Inclusive">Whether the cut-off itself is.</param>
/// <param name="IsMedian">Whether the cut-off follows the scores, and was not given.</param>
internal sealed record CutoffRule(double At, bool LowIsFavorable, bool Inclusive, bool IsMedian)
{
    // The two middle scores of an even number of rows lie just either side of one half.
    private const double Hair = 1e-13;

    public static CutoffRule Of(Distribution[] groups, ScoreAuditOptions options)
    {
        double at = options.Cutoff ?? Median(groups, options);
        return new CutoffRule(at, options.LowIsFavorable, options.Inclusive, IsMedian: options.Cutoff is null);
    }

    /// <summary>The least score with this share of all the weight at or below it.</summary>
    public static double PooledQuantile(Distribution[] groups, double share)
    {
        double wanted = share * groups.Sum(group => group.Weight);
        bool Reaches(double score) => groups.Sum(group => group.Weight * group.ShareUpTo(score)) >= wanted;
        return LeastThatReaches(groups.Min(group => group.Values[0]), groups.Max(group => group.Values[^1]), Reaches);
    }

    /// <summary>The least value at which a rising test holds. It is found by bisection, until the ends are neighbouring doubles.</summary>
    public static double LeastThatReaches(double least, double most, Func<double, bool> reaches)
    {
        double low = Math.BitDecrement(least);
        double high = most;
        while (true)
        {
            double middle = low + ((high - low) / 2);
            if (middle <= low || middle >= high)
                return high;
            if (reaches(middle))
                high = middle;
            else
                low = middle;
        }
    }

    /// <summary>Whether a score is on the high side, which predicts a target of 1.</summary>
    public bool IsHigh(double score) => score > At || (score == At && TiesAreHigh);

    public bool Favours(double score) => IsHigh(score) != LowIsFavorable;

    /// <summary>The share of a distribution that would be favoured with the cut-off somewhere else.</summary>
    public double RateAt(double cutoff, Distribution scores)
    {
        double low = scores.ShareUpTo(TiesAreHigh ? Math.BitDecrement(cutoff) : cutoff);
        return LowIsFavorable ? low : 1 - low;
    }

    private bool TiesAreHigh => Inclusive != LowIsFavorable;

    /// <summary>With 0/1 decisions the median may be an end of the scores, and leave everyone on one side. The cut then falls half-way to the next score.</summary>
    private static double Median(Distribution[] groups, ScoreAuditOptions options)
    {
        double median = (PooledQuantile(groups, 0.5 - Hair) + PooledQuantile(groups, 0.5 + Hair)) / 2;
        bool tiesAreHigh = options.Inclusive != options.LowIsFavorable;
        var candidates = groups.SelectMany(group => TwoAtTheEnd(group, lowest: tiesAreHigh)).Distinct();
        double[] end = [.. tiesAreHigh ? candidates.Order() : candidates.OrderDescending()];
        return end is [double first, double second, ..] && first == median ? (first + second) / 2 : median;
    }

    private static double[] TwoAtTheEnd(Distribution scores, bool lowest)
    {
        int count = Math.Min(2, scores.Count);
        return [.. lowest ? scores.Values[..count] : scores.Values[^count..]];
    }
}
