namespace FairLinear;

/// <summary>What is kept of the model that one resample gave. Each array has a value for each group.</summary>
/// <param name="Effects">g_s.</param>
/// <param name="FeatureMeans">a_s on the resample.</param>
/// <param name="MeansOnAllRows">m_s on the rows themselves, which shows the noise of the fit alone.</param>
/// <param name="DeviationsOnAllRows">σ_s on those.</param>
internal sealed record Refit(
    ImmutableArray<double> Effects,
    ImmutableArray<double> FeatureMeans,
    ImmutableArray<double> MeansOnAllRows,
    ImmutableArray<double> DeviationsOnAllRows
)
{
    public static Refit Of(BaseScores onResample, GroupStatistics allRows)
    {
        var onAllRows = BaseScores.Of(onResample.Model, allRows.Recode(onResample.Model.Layout, []));
        return new Refit(onResample.Effects, onResample.FeatureMeans, onAllRows.Means, onAllRows.Deviations);
    }
}

/// <summary>The noise that a group of few rows adds and cannot show, as variances of one row's part in each figure.</summary>
/// <param name="Units">Each group's number of rows or of clusters.</param>
/// <param name="OfFeatures">Of ⟨β, x⟩.</param>
/// <param name="OfEffects">Of the residual, if the group effects are fitted.</param>
internal sealed record SmallGroupNoise(long[] Units, double OfFeatures, double OfEffects)
{
    /// <summary>For a variance over groups.</summary>
    public double Allowance(Shares p, double variance) =>
        Estimate.SmallGroupAllowance(Units.Select((units, s) => (units, p[s])), variance);

    /// <summary>The least variance of a gap between two groups.</summary>
    public double LeastVariance(int s, int r, double variance) =>
        Math.Min(Units[s], Units[r]) < Resampling.SmallGroup ? (variance / Units[s]) + (variance / Units[r]) : 0;
}
