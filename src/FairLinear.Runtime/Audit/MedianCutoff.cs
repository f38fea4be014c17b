namespace FairLinear;

/// <summary>The cut-off of an audit that was given none.</summary>
internal static class MedianCutoff
{
    // The two middle scores of an even number of rows lie just either side of one half.
    private const double Hair = 1e-13;

    /// <summary>When the median is also the best score, as with 0/1 decisions, no one is beyond it, so the cut falls just short of it.</summary>
    public static double Of(GroupedScores scores, bool lowIsFavorable)
    {
        Distribution[] groups = [.. scores.Groups.Select(group => group.Scores)];
        double median = (PooledQuantile(groups, 0.5 - Hair) + PooledQuantile(groups, 0.5 + Hair)) / 2;

        var candidates = groups.SelectMany(group => BestTwo(group, lowIsFavorable)).Distinct();
        double[] best = [.. lowIsFavorable ? candidates.Order() : candidates.OrderDescending()];
        return best is [double first, double second, ..] && first == median ? (first + second) / 2 : median;
    }

    private static double[] BestTwo(Distribution scores, bool lowIsFavorable)
    {
        int count = Math.Min(2, scores.Count);
        return [.. lowIsFavorable ? scores.Values[..count] : scores.Values[^count..]];
    }

    /// <summary>The least score with this share of all the weight at or below it, by bisection until the ends are neighbouring doubles.</summary>
    private static double PooledQuantile(Distribution[] groups, double share)
    {
        double wanted = share * groups.Sum(group => group.Weight);
        double low = Math.BitDecrement(groups.Min(group => group.Values[0]));
        double high = groups.Max(group => group.Values[^1]);
        while (true)
        {
            double middle = low + ((high - low) / 2);
            if (middle <= low || middle >= high)
                return high;
            if (groups.Sum(group => group.Weight * group.ShareUpTo(middle)) >= wanted)
                high = middle;
            else
                low = middle;
        }
    }
}
