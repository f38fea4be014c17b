namespace FairLinear;

/// <summary>A penalty as it is added to Σ w r², or to a deviance: Σ s_j·β_j² for ridge, and 2·Σ s_j·|β_j| for the lasso.</summary>
/// <param name="IsLasso">Which of the two.</param>
/// <param name="Strengths">s_j, for each column.</param>
internal sealed record ColumnPenalty(bool IsLasso, double[] Strengths)
{
    /// <summary>Null for no penalty. The groups are the rows under their own weights, which set its units.</summary>
    public static ColumnPenalty? Of(Penalty? penalty, IReadOnlyList<GroupMoments> groups)
    {
        if (penalty is not { Alpha: > 0 })
            return null;

        Moments all = Moments.Merge(groups.Select(group => group.All))!;
        double weight = groups.Sum(group => group.Weight);
        double Strength(int j)
        {
            double variance = penalty.Standardize && all.Covariance(j, j) > 0 ? all.Covariance(j, j) : 1;
            return penalty.IsLasso ? weight * (penalty.Alpha * Math.Sqrt(variance)) : penalty.Alpha * variance;
        }

        return new(penalty.IsLasso, [.. Enumerable.Range(0, all.Target).Select(Strength)]);
    }

    /// <summary>Leaves out knots and cells, whose smoothing the rows decide.</summary>
    public ColumnPenalty Sparing(ColumnLayout layout) =>
        this with
        {
            Strengths =
            [
                .. Strengths.Zip(layout.Ids, (s, id) => id.Kind is ColumnKind.Knot or ColumnKind.Cell ? 0 : s),
            ],
        };

    public double On(ImmutableArray<double> slopes) =>
        Strengths.Zip(slopes, (s, beta) => s * (IsLasso ? 2 * Math.Abs(beta) : beta * beta)).Sum();
}
