namespace FairLinear;

/// <summary>What two features add together, beyond what each adds alone.</summary>
public sealed record PairContribution(string First, string Second, double IndirectMean, double Structural)
{
    /// <summary>The sum of the two.</summary>
    public double Total => IndirectMean + Structural;
}

/// <summary>
/// The paper's split, which linearises σ = √(βᵀΣβ) around V = E[σ²]. The features, the pairs, the
/// covariance disparity and the linearisation's error add up to the total less the direct part.
/// </summary>
public sealed class PaperApproximation
{
    private readonly double _indirect;

    private PaperApproximation(
        ImmutableArray<FeatureContribution> features,
        ImmutableArray<PairContribution> pairs,
        double covarianceDisparity,
        double indirect
    )
    {
        Features = features;
        Pairs = pairs;
        CovarianceDisparity = covarianceDisparity;
        _indirect = indirect;
    }

    /// <summary>U_j, each feature's own term.</summary>
    public ImmutableArray<FeatureContribution> Features { get; }

    /// <summary>U_jk, for each pair of features.</summary>
    public ImmutableArray<PairContribution> Pairs { get; }

    /// <summary>What the groups' unequal covariances between features add.</summary>
    public double CovarianceDisparity { get; }

    /// <summary>What is still missing after the features, the pairs and the covariance disparity.</summary>
    public double LinearizationError => _indirect - OwnTerms - Pairs.Sum(pair => pair.Total) - CovarianceDisparity;

    /// <summary>The share of the indirect unfairness that the features' own terms leave out, or null when there is none.</summary>
    public double? UnexplainedShare => _indirect == 0 ? null : 1 - (OwnTerms / _indirect);

    private double OwnTerms => Features.Sum(feature => feature.Total);

    /// <summary>The four sums that the indirect unfairness is split into.</summary>
    public override string ToString() =>
        $"Features alone {Figure.Of(OwnTerms)}, pairs {Figure.Of(Pairs.Sum(pair => pair.Total))}, "
        + $"covariances {Figure.Of(CovarianceDisparity)}, linearisation {Figure.Of(LinearizationError)}";

    internal static PaperApproximation Of(BaseScores scores, FeatureMoments[] moments, UnfairnessParts exact)
    {
        // Near V, Var(σ) is Var(σ²) / 4V.
        Shares p = scores.Shares;
        double v = scores.VarianceWithinGroups;
        double scale = v > 0 ? 1 / (4 * v) : 0;

        FeatureContribution Alone(FeatureMoments j) =>
            new(
                j.Name,
                IndirectMean: p.Variance(j.Means),
                Interaction: 2 * p.Covariance(scores.Effects, j.Means),
                Structural: scale * p.Variance(j.Variances)
            );
        PairContribution Together(FeatureMoments j, FeatureMoments k) =>
            new(
                j.Name,
                k.Name,
                IndirectMean: 2 * p.Covariance(j.Means, k.Means),
                Structural: 2 * scale * p.Covariance(j.Variances, k.Variances)
            );
        var pairs = moments.SelectMany((j, index) => moments.Skip(index + 1).Select(k => Together(j, k)));

        var variances = scores.Deviations.Select(sigma => sigma * sigma);
        var withoutCovariances = scores.Groups.Select((_, s) => moments.Sum(j => j.Variances[s]));
        double disparity = scale * (p.Variance(variances) - p.Variance(withoutCovariances));

        double indirect = exact.IndirectMean + exact.Interaction + exact.Structural;
        return new PaperApproximation([.. moments.Select(Alone)], [.. pairs], disparity, indirect);
    }
}
