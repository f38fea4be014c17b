namespace FairLinear;

/// <summary>The intervals of what follows from the groups' means and deviations: the unfairness, the distances and the gaps.</summary>
/// <param name="groups">The groups that have every label, each of one cell.</param>
/// <param name="seed">Chooses the draws of identical groups.</param>
internal sealed class MomentBootstrap(ResampledGroup[] groups, int seed)
{
    private readonly ResampledCell[] _cells = [.. groups.Select(group => group.Cells[0])];
    private readonly Shares _p = new(groups.Select(group => group.Observed.Weight));

    private double[] Means => field ??= [.. _cells.Select(cell => cell.Mean)];

    private double[] Deviations => field ??= [.. _cells.Select(cell => cell.Deviation)];

    private List<Draw> Draws =>
        field ??= Resampling
            .Usable([.. Enumerable.Range(0, _cells[0].Resamples.Length)], (int b) =>
                _cells.All(cell => cell.Resamples[b].Weight > 0)
            )
            .ConvertAll(DrawOf);

    /// <summary>Each group's squared distance, in each draw of identical groups.</summary>
    private double[][] ByChance =>
        field ??= [
            .. IdenticalGroups
                .Errors(groups, _cells[0].Resamples.Length, seed)
                .Select(errors => GroupDistance.Squares(_p, errors.Means, errors.Deviations)),
        ];

    public Estimate Unfairness(double total)
    {
        double Threshold(double noise) =>
            Math.Max(noise, Estimate.Percentile(ByChance.Select(_p.Mean), 1 - Estimate.Alpha));
        return Estimate.OfVariance(
            total,
            Draws.Select(draw => (draw.Unfairness, _p.Mean(draw.SquaredErrors))),
            Threshold
        );
    }

    public IEnumerable<GroupDistance> Distances()
    {
        // An error mostly lies along one line, so its square is held to the square of a normal's reach.
        double reach = Math.Pow(Estimate.ReachAmong(groups.Length == 2 ? 1 : groups.Length), 2);
        foreach (var (s, square) in GroupDistance.Squares(_p, Means, Deviations).Index())
        {
            double Threshold(double _) =>
                reach * Math.Max(Draws.Average(draw => draw.SquaredErrors[s]), ByChance.Average(squares => squares[s]));
            var squared = Estimate.OfVariance(
                square,
                Draws.Select(draw => (draw.SquaredDistances[s], draw.SquaredErrors[s])),
                Threshold
            );
            var distance = squared with
            {
                Value = Math.Sqrt(square),
                Low = Root(squared.Low),
                High = Root(squared.High),
            };
            yield return new GroupDistance(groups[s].Key, groups[s].People, groups[s].IsSmall, distance);
        }
    }

    public IEnumerable<GroupGap> Gaps(GroupKey? reference)
    {
        int r = GroupGap.ReferenceAmong(groups.Select(group => (group.Key, group.Observed.Weight)), reference);
        double variance = _p.Mean(Deviations.Select(sigma => sigma * sigma));
        var small = new SmallGroupNoise([.. groups.Select(group => group.Units)], variance, OfEffects: 0);
        foreach (int s in Enumerable.Range(0, groups.Length).Where(s => s != r))
        {
            var resampled = Draws.Select(draw => draw.Means[s] - draw.Means[r]);
            var total = Estimate.OfNormal(
                Means[s] - Means[r],
                resampled,
                small.LeastVariance(s, r, variance),
                groups.Length - 1
            );
            yield return new GroupGap(groups[s].Key, groups[r].Key, Means[r], total, Explained: null, Unexplained: null)
            {
                ErrorOfReference = Deviations[r] / Math.Sqrt(groups[r].Observed.EffectiveRows),
            };
        }
    }

    private static double? Root(double? square) => square is null ? null : Math.Sqrt(square.Value);

    private Draw DrawOf(int b)
    {
        var moments = _cells.Select(cell => cell.MomentsIn(b)).ToList();
        double[] means = [.. moments.Select(m => m.Mean)];
        double[] deviations = [.. moments.Select(m => m.Deviation)];
        var shares = new Shares(_cells.Select(cell => cell.KeptIn(b).Weight));
        double[] errors = GroupDistance.Squares(
            _p,
            [.. means.Zip(Means, (x, y) => x - y)],
            [.. deviations.Zip(Deviations, (x, y) => x - y)]
        );
        return new Draw(
            means,
            FairLinear.Unfairness.Of(shares, means, deviations).Total,
            GroupDistance.Squares(shares, means, deviations),
            errors
        );
    }

    /// <summary>One resample. The errors are each group's move against the others', squared.</summary>
    private sealed record Draw(double[] Means, double Unfairness, double[] SquaredDistances, double[] SquaredErrors);
}
