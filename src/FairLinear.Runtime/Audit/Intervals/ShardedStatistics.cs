namespace FairLinear;

/// <summary>Shards of some rows in a model's columns and groups, from which resamples are drawn.</summary>
/// <param name="whole">All the shards together.</param>
/// <param name="shards">Each shard's groups.</param>
/// <param name="ofClusters">Whether the rows came in clusters.</param>
internal sealed class ShardedStatistics(
    GroupStatistics whole,
    Dictionary<GroupKey, GroupMoments>[] shards,
    bool ofClusters
)
{
    public GroupStatistics Whole => whole;

    public bool HasTooFewClusters => ofClusters && shards.Count(shard => shard.Count > 0) < Resampling.FewestClusters;

    public static GroupStatistics Merged(IReadOnlyList<GroupStatistics> shards) =>
        shards is { Count: > 1 }
            ? GroupStatistics.MergeAll(shards)
            : throw new ArgumentException(
                "Two or more shards are needed. Make them with reader.AccumulateShards(rows).",
                nameof(shards)
            );

    public static ShardedStatistics Of(IReadOnlyList<GroupStatistics> shards, GroupStatistics merged, LinearModel model)
    {
        GroupStatistics whole = model.Align(merged);

        // A group's shards merge fastest when all hold the same columns in full.
        var full = whole.Groups.ToDictionary(group => group.Key, group => CommonColumns(group, whole.Layout));
        GroupMoments Shaped(GroupMoments group) =>
            full.TryGetValue(group.Key, out int[]? own) ? group.WithFull(own) : group;
        Dictionary<GroupKey, GroupMoments> Aligned(GroupStatistics shard)
        {
            GroupStatistics respelled = Respelling.Like(shard, model.Layout, model.Groups);
            var groups = respelled.Recode(model.Layout, model.Groups).Groups;
            return groups.ToDictionary(group => group.Key, Shaped);
        }

        return new(whole, [.. shards.Select(Aligned)], shards[0].IsShardOfClusters);
    }

    /// <summary>How many independent units a group has. For clusters it counts shards, as a few clusters seldom share one.</summary>
    public long UnitsOf(GroupMoments group) =>
        ofClusters ? shards.Count(shard => shard.ContainsKey(group.Key)) : group.Rows;

    /// <summary>How many independent rows a group is worth: σ² over the variance of its mean score, which the shards' means show.</summary>
    public double EffectiveRowsOf(BaseGroup group, ImmutableArray<double> slopes)
    {
        Moments[] parts = [.. shards.Select(shard => shard.GetValueOrDefault(group.Key)?.All).OfType<Moments>()];
        if (parts.Length < 2)
            return 1;
        double Influence(Moments part) =>
            part.Weight / group.Weight * (part.MeanOf(slopes.AsSpan()) - group.FeatureMean);
        double variance = parts.Sum(part => Math.Pow(Influence(part), 2)) * parts.Length / (parts.Length - 1);
        return variance > 0
            ? Math.Clamp(group.Deviation * group.Deviation / variance, 1, group.EffectiveRows)
            : group.EffectiveRows;
    }

    /// <summary>The rows of some shards, which may repeat.</summary>
    public GroupStatistics Drawn(int[] drawn) =>
        new(whole.Layout, [.. whole.Groups.Select(group => Redrawn(group, drawn))]);

    /// <summary>A result for each usable resample's shards, in an order that timing does not change.</summary>
    public List<TResult> Resample<TResult>(int resamples, int seed, Func<int[], TResult> measure)
        where TResult : class
    {
        if (HasTooFewClusters)
            return [];
        var draws = Resampling.Usable(Resampling.Draw(shards.Length, resamples, seed), drawn =>
            whole.Groups.All(group => Has(group, drawn))
        );
        return [.. draws.AsParallel().AsOrdered().Select(TryMeasure).OfType<TResult>()];

        TResult? TryMeasure(int[] drawn)
        {
            try
            {
                return measure(drawn);
            }
            catch (FairLinearException)
            {
                // No model can be fitted to these rows.
                return null;
            }
        }
    }

    private static int[] CommonColumns(GroupMoments group, ColumnLayout layout)
    {
        var common = layout.Indicators.Where(j => group.Mean(j) > RareColumns.LargestShare);
        return [.. layout.Amounts.Concat(common).Order(), layout.Count];
    }

    /// <summary>Whether a resample has some of the group's rows, and some with a target if the group has any.</summary>
    public bool Has(GroupMoments group, int[] drawn) =>
        drawn.Any(k =>
            shards[k].GetValueOrDefault(group.Key) is { } part && (part.LabeledRows > 0 || group.LabeledRows == 0)
        );

    private GroupMoments Redrawn(GroupMoments group, int[] drawn) =>
        Has(group, drawn)
            ? GroupMoments.Merge(
                group.Key,
                [.. drawn.Select(k => shards[k].GetValueOrDefault(group.Key)).OfType<GroupMoments>()]
            )
            : group;
}
