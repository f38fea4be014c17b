namespace FairLinear;

/// <summary>U(f) = Var(m_S) + Var(σ_S), in the target's units squared.</summary>
/// <param name="Mean">The variance, over groups, of their mean scores.</param>
/// <param name="Structural">The variance, over groups, of their scores' deviations.</param>
public sealed record Unfairness(double Mean, double Structural)
{
    /// <summary>The sum of the two parts.</summary>
    public double Total => Mean + Structural;

    /// <summary>The unfairness of groups whose scores have these weights, means and deviations.</summary>
    public static Unfairness Of(IEnumerable<(double Weight, double Mean, double Deviation)> groups)
    {
        static bool IsValid((double Weight, double Mean, double Deviation) group) =>
            group is { Weight: > 0, Deviation: >= 0 } && double.IsFinite(group.Weight + group.Mean + group.Deviation);

        var all = groups.ToList();
        if (all.Count == 0 || !all.All(IsValid))
        {
            throw new ArgumentException(
                "One or more groups are needed, "
                    + "each with a weight above 0, a finite mean and a finite deviation of 0 or more.",
                nameof(groups)
            );
        }

        return Of(new Shares(all.Select(g => g.Weight)), all.Select(g => g.Mean), all.Select(g => g.Deviation));
    }

    internal static Unfairness Of(Shares shares, IEnumerable<double> means, IEnumerable<double> deviations) =>
        new(shares.Variance(means), shares.Variance(deviations));
}
