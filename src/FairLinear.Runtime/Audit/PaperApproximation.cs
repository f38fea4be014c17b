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
    internal PaperApproximation(BaseScores scores, FeatureTerms[] terms, UnfairnessParts exact)
    {
        Shares p = scores.Shares;
        double[] variances = [.. scores.Deviations.Select(sigma => sigma * sigma)];
        double v = p.Mean(variances),
            slope = v > 0 ? 1 / (4 * v) : 0;

        Features =
        [
            .. terms.Select(j => new FeatureContribution(
                j.Name,
                p.Variance(j.Means),
                2 * p.Covariance(scores.Effects, j.Means),
                slope * p.Variance(j.Variances)
            )),
        ];
        Pairs =
        [
            .. terms.SelectMany(
                (j, index) =>
                    terms
                        .Skip(index + 1)
                        .Select(k => new PairContribution(
                            j.Name,
                            k.Name,
                            2 * p.Covariance(j.Means, k.Means),
                            2 * slope * p.Covariance(j.Variances, k.Variances)
                        ))
            ),
        ];
        CovarianceDisparity =
            slope * (p.Variance(variances) - p.Variance(variances.Select((_, s) => terms.Sum(j => j.Variances[s]))));

        double indirect = exact.IndirectMean + exact.Interaction + exact.Structural,
            alone = Features.Sum(feature => feature.Total);
        LinearizationError = indirect - alone - Pairs.Sum(pair => pair.Total) - CovarianceDisparity;
        UnexplainedShare = indirect == 0 ? null : 1 - (alone / indirect);
    }

    /// <summary>U_j, each feature's own term.</summary>
    public ImmutableArray<FeatureContribution> Features { get; }

    /// <summary>U_jk, for each pair of features.</summary>
    public ImmutableArray<PairContribution> Pairs { get; }

    /// <summary>What the groups' unequal covariances between features add.</summary>
    public double CovarianceDisparity { get; }

    /// <summary>What is still missing after the features, the pairs and the covariance disparity.</summary>
    public double LinearizationError { get; }

    /// <summary>The share of the indirect unfairness that the features' own terms leave out, or null when there is none.</summary>
    public double? UnexplainedShare { get; }
}
