namespace FairLinear;

/// <summary>A value of ⟨β, x⟩, and the weight that stands at it.</summary>
internal readonly record struct WeightedSum(double Sum, double Weight)
{
    /// <summary>The mean and the variance of a function over some of these points.</summary>
    public static Spread SpreadOf(IEnumerable<WeightedSum> points, Func<double, double> function)
    {
        var spread = default(Spread);
        foreach (WeightedSum point in points)
            spread.Add(function(point.Sum), point.Weight);
        return spread;
    }
}

/// <summary>One group's ⟨β, x⟩ as a few thousand points, over which the mean of a smooth function has about ten digits.</summary>
/// <param name="Moments">The group, as the model spells it.</param>
/// <param name="All">Every row.</param>
/// <param name="Labelled">The rows that have a target.</param>
/// <param name="Targets">The labelled rows again, each weighted by its weight times its target.</param>
internal sealed record BinnedGroup(
    GroupMoments Moments,
    WeightedSum[] All,
    WeightedSum[] Labelled,
    WeightedSum[] Targets
)
{
    public GroupKey Key => Moments.Key;

    /// <summary>The same weights, at a function of each value.</summary>
    public BinnedGroup Through(Func<double, double> rule)
    {
        WeightedSum[] Moved(WeightedSum[] points) =>
            Array.ConvertAll(points, point => point with { Sum = rule(point.Sum) });
        return new(Moments, Moved(All), Moved(Labelled), Moved(Targets));
    }
}

/// <summary>The rows' ⟨β, x⟩ for one β, in memory that does not grow with them.</summary>
/// <param name="Groups">Each group, with none pooled.</param>
/// <param name="LeastLoss">The loss of scores that are the targets themselves.</param>
internal sealed record BinnedScores(ImmutableArray<BinnedGroup> Groups, double LeastLoss)
{
    // Bins in one deviation. The fewest serve a smooth function; few rows can afford more, which a quantile map's corners like.
    private const double FewestBins = 32;
    private const double MostBins = 4096;
    private const double RowsTimesBins = 1 << 25;

    // h bends over a distance of 1, so a wider spread needs more bins in a deviation, up to this many times.
    private const double WidestSpread = 16;

    /// <summary>The line on which each group's bins are centred on the whole numbers.</summary>
    public static LinkLine LineFor(LinearModel model, ImmutableArray<double> slopes, GroupStatistics statistics)
    {
        LinkLine plain = LinkLine.Of(model, slopes, statistics, interceptOf: _ => 0);
        double widest = statistics.Groups.Max(group => group.All.DeviationOf(plain.Slopes.AsSpan()));
        double bins =
            Math.Clamp(RowsTimesBins / statistics.Rows, FewestBins, MostBins) * Math.Clamp(widest, 1, WidestSpread);

        (double, double) Centred(GroupMoments group)
        {
            double deviation = group.All.DeviationOf(plain.Slopes.AsSpan());
            double scale = deviation > 1 / Limits.Magnitude ? bins / deviation : 1;
            return (scale, -scale * group.All.MeanOf(plain.Slopes.AsSpan()));
        }

        return plain with
        {
            Groups = statistics.Groups.ToDictionary(group => group.Key, Centred),
        };
    }

    public static BinnedScores Of(
        LinearModel model,
        GroupStatistics statistics,
        LinkLine line,
        IEnumerable<LinkBin> bins,
        double leastLoss
    )
    {
        var byGroup = bins.ToLookup(bin => bin.Group);
        var respelled = Respelling.Like(statistics, model.Layout, model.Groups).Groups;
        return new(
            [.. statistics.Keys.Zip(respelled, (key, group) => GroupOf(group, byGroup[key], line.For(key)))],
            leastLoss
        );
    }

    private static BinnedGroup GroupOf(
        GroupMoments group,
        IEnumerable<LinkBin> parts,
        (double Scale, double Intercept) line
    )
    {
        WeightedSum[] Points(bool labelled, Func<LinkBin, BinSums> sums)
        {
            var byCentre = parts
                .Where(bin => bin.IsLabelled == labelled)
                .AggregateBy(bin => bin.Centre, default(BinSums), (all, bin) => all + sums(bin));
            return
            [
                .. byCentre.SelectMany(
                    bin => bin.Value.Points(),
                    (bin, point) => Unscaled(bin.Key + point.Distance, point.Weight)
                ),
            ];
        }

        WeightedSum Unscaled(double position, double weight) => new((position - line.Intercept) / line.Scale, weight);

        WeightedSum[] labelled = Points(labelled: true, bin => bin.Rows);
        return new(
            group,
            [.. labelled, .. Points(labelled: false, bin => bin.Rows)],
            labelled,
            Points(labelled: true, bin => bin.Targets)
        );
    }
}
