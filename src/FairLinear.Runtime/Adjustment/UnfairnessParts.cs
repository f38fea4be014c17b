namespace FairLinear;

/// <summary>A base model's unfairness, and the four parts that add up to it.</summary>
/// <param name="Total">Var(m_S) + Var(σ_S).</param>
/// <param name="Direct">From the group's own term: Var(g_S).</param>
/// <param name="IndirectMean">From features whose means differ between groups: Var(a_S).</param>
/// <param name="Interaction">From those two pulling together, or apart when it is negative: 2·Cov(g_S, a_S).</param>
/// <param name="Structural">From scores that spread unequally: Var(σ_S).</param>
public sealed record UnfairnessParts(
    double Total,
    double Direct,
    double IndirectMean,
    double Interaction,
    double Structural
)
{
    internal static UnfairnessParts Of(BaseScores scores) =>
        Of(scores.Shares, scores.Effects, scores.FeatureMeans, scores.Deviations);

    internal static UnfairnessParts Of(
        Shares p,
        ImmutableArray<double> g,
        ImmutableArray<double> a,
        ImmutableArray<double> sigma
    ) =>
        new(
            Total: Unfairness.Of(p, g.Zip(a, (effect, featureMean) => effect + featureMean), sigma).Total,
            Direct: p.Variance(g),
            IndirectMean: p.Variance(a),
            Interaction: 2 * p.Covariance(g, a),
            Structural: p.Variance(sigma)
        );
}
