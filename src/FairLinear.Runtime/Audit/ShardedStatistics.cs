namespace FairLinear;

/// <summary>Shards of some rows in a model's columns and groups, from which resamples are drawn.</summary>
internal sealed class ShardedStatistics(
    ColumnLayout layout,
    GroupKey[] groups,
    Dictionary<GroupKey, GroupMoments>[] shards
)
{
    public static ShardedStatistics Of(IReadOnlyList<GroupStatistics> shards, BaseScores scores)
    {
        LinearModel model = scores.Model;
        Dictionary<GroupKey, GroupMoments> Aligned(GroupStatistics shard)
        {
            GroupStatistics respelled = Respelling.Like(shard, model.Layout, model.Groups);
            return respelled.Recode(model.Layout, model.Groups).Groups.ToDictionary(group => group.Key);
        }

        return new(model.Layout, [.. scores.Groups.Select(group => group.Key)], [.. shards.Select(Aligned)]);
    }

    /// <summary>A result for each usable resample, in an order that timing does not change.</summary>
    public List<TResult> Resample<TResult>(int resamples, int seed, Func<GroupStatistics, TResult> measure)
        where TResult : class
    {
        int[][] draws = Resampling.Draw(shards.Length, resamples, seed);
        return [.. draws.AsParallel().AsOrdered().Select(TryMeasure).OfType<TResult>()];

        TResult? TryMeasure(int[] drawn)
        {
            GroupMoments[] merged = [.. groups.Select(key => Merged(key, drawn))];
            if (merged.Any(group => group.Rows == 0))
                return null;
            try
            {
                return measure(new GroupStatistics(layout, [.. merged]));
            }
            catch (FairLinearException)
            {
                // A group has lost its labelled rows.
                return null;
            }
        }
    }

    private GroupMoments Merged(GroupKey key, int[] drawn) =>
        GroupMoments.Merge(key, [.. drawn.Select(k => shards[k].GetValueOrDefault(key)).OfType<GroupMoments>()]);
}
