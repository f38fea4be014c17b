namespace FairLinear;

/// <summary>How far one group is from parity: √((m_s − E[m])² + (σ_s − E[σ])²), in the scores' units. The unfairness is the mean of its square.</summary>
/// <param name="Key">The group, also if a model pools it with others.</param>
/// <param name="Rows">Its number of rows.</param>
/// <param name="IsSmall">Whether it has under 30 rows, or under 30 clusters.</param>
/// <param name="Distance">The distance. It has an interval where there are rows to resample.</param>
public sealed record GroupDistance(GroupKey Key, long Rows, bool IsSmall, Estimate Distance)
{
    /// <summary>Each group's distance, without an interval.</summary>
    internal static ImmutableArray<GroupDistance> Bare(
        ImmutableArray<GroupMoments> groups,
        IEnumerable<(double Mean, double Deviation)> scores
    )
    {
        var (means, deviations) = (scores.Select(group => group.Mean), scores.Select(group => group.Deviation));
        double[] squares = Squares(new Shares(groups.Select(group => group.Weight)), [.. means], [.. deviations]);
        GroupDistance Of(GroupMoments group, double square) =>
            new(group.Key, group.Rows, group.Rows < Resampling.SmallGroup, Estimate.Bare(Math.Sqrt(square)));
        return [.. groups.Zip(squares, Of)];
    }

    internal static double[] Squares(Shares p, IReadOnlyList<double> means, IReadOnlyList<double> deviations)
    {
        double commonMean = p.Mean(means);
        double commonDeviation = p.Mean(deviations);
        return
        [
            .. means.Zip(deviations, (m, sigma) => Math.Pow(m - commonMean, 2) + Math.Pow(sigma - commonDeviation, 2)),
        ];
    }
}
