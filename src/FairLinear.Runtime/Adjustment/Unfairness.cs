namespace FairLinear;

/// <summary>U(f) = Var(m_S) + Var(σ_S), in the target's units squared.</summary>
/// <param name="Mean">The variance, over groups, of their mean scores.</param>
/// <param name="Structural">The variance, over groups, of their scores' deviations.</param>
public sealed record Unfairness(double Mean, double Structural)
{
    /// <summary>The sum of the two parts.</summary>
    public double Total => Mean + Structural;

    internal static Unfairness Of(Shares shares, IEnumerable<double> means, IEnumerable<double> deviations) =>
        new(shares.Variance(means), shares.Variance(deviations));
}
