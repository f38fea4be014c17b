namespace FairLinear;

/// <summary>What one feature adds to each indirect part of the unfairness. A negative value makes the model fairer.</summary>
public sealed record FeatureContribution(string Name, double IndirectMean, double Interaction, double Structural)
{
    /// <summary>The sum of the three.</summary>
    public double Total => IndirectMean + Interaction + Structural;
}

/// <summary>A base model's unfairness, feature by feature.</summary>
public sealed class Attribution
{
    private readonly BaseScores _scores;
    private readonly FeatureTerms[] _terms;

    internal Attribution(LinearModel model, GroupStatistics aligned)
    {
        _scores = BaseScores.Of(model, aligned);
        _terms = FeatureTerms.Of(model, aligned);
        Unfairness = UnfairnessParts.Of(_scores);

        // C_j = Cov(β_j·μ_j, a) + 2·Cov(g, β_j·μ_j) + Cov(β_j·(Σβ)_j / σ, σ). The last terms sum to Var(σ), because the β_j·(Σβ)_j sum to σ².
        Shares p = _scores.Shares;
        Features =
        [
            .. _terms.Select(feature => new FeatureContribution(
                feature.Name,
                p.Covariance(feature.Means, _scores.FeatureMeans),
                2 * p.Covariance(_scores.Effects, feature.Means),
                p.Covariance(
                    feature.CovariancesWithScore.Zip(_scores.Deviations, (covariance, sigma) =>
                        sigma > 0 ? covariance / sigma : 0
                    ),
                    _scores.Deviations
                )
            )),
        ];
    }

    /// <summary>The model's unfairness on these rows.</summary>
    public UnfairnessParts Unfairness { get; }

    /// <summary>The exact contributions, in the record's order. They add up to the total less the direct part.</summary>
    public ImmutableArray<FeatureContribution> Features { get; }

    /// <summary>The paper's first-order approximation of the same.</summary>
    public PaperApproximation Approximation => field ??= new PaperApproximation(_scores, _terms, Unfairness);

    internal BaseScores Scores => _scores;

    /// <summary>Splits a base model's unfairness on some rows, which need no target.</summary>
    public static Attribution Of(LinearModel baseModel, GroupStatistics statistics) =>
        new(baseModel ?? throw new ArgumentNullException(nameof(baseModel)), baseModel.Align(statistics));
}
