namespace FairLinear;

/// <summary>
/// A few rows cannot show their own noise: one row shows none. So the noise of a small group is worked out from the variance
/// that one row brings to a figure.
/// </summary>
/// <param name="Units">Each group's number of rows, or of clusters.</param>
/// <param name="OfFeatures">The variance of one row's ⟨β, x⟩.</param>
/// <param name="OfEffects">The variance of one row's residual, if the group effects are fitted.</param>
internal sealed record SmallGroupNoise(long[] Units, double OfFeatures, double OfEffects)
{
    // The 95th percentile of a mean's and a deviation's squared errors together, in units of variance / rows.
    private const double SquaredErrorsAt95 = 5;

    /// <summary>How much the small groups can add by chance to a variance over groups.</summary>
    public double Allowance(Shares p, double variance)
    {
        var small = Enumerable.Range(0, Units.Length).Where(s => Units[s] < Resampling.SmallGroup);
        return small.Sum(s => SquaredErrorsAt95 * p[s] * (1 - p[s]) * variance / Units[s]);
    }

    /// <summary>The least variance of a gap between two groups.</summary>
    public double LeastVariance(int s, int r, double variance) =>
        Math.Min(Units[s], Units[r]) < Resampling.SmallGroup ? (variance / Units[s]) + (variance / Units[r]) : 0;
}
