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
    /// <summary>How curves and pairs change the shape of each group's scores, if the model has those.</summary>
    public Func<double, double>?[]? Bends { get; init; }

    public static Refit Of(BaseScores onResample, GroupStatistics allRows)
    {
        var onAllRows = BaseScores.Of(onResample.Model, allRows.Recode(onResample.Model.Layout, []));
        return new Refit(onResample.Effects, onResample.FeatureMeans, onAllRows.Means, onAllRows.Deviations);
    }
}

/// <summary>One resample: the attribution on its rows, and its model.</summary>
internal sealed record Resample(Attribution Parts, Refit Model);
