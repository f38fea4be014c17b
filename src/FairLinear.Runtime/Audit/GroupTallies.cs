namespace FairLinear;

/// <summary>Each group's tally on the rows themselves, and on each resample of them.</summary>
internal sealed record GroupTallies(Tally[] Observed, Tally[][] Resamples)
{
    public static GroupTallies Of(GroupedScores scores, Metrics metrics, double cutoff, ScoreAuditOptions options)
    {
        bool IsFavoured(double score) => options.LowIsFavorable ? score < cutoff : score > cutoff;
        Random random = Resampling.Seeded(options.Seed);
        Tally[][] shards =
        [
            .. scores.Groups.Select((group, s) => Tally.Shard(group, metrics.Groups[s].Mean, IsFavoured, random)),
        ];

        Tally[] Resample(int[] drawn) => [.. shards.Select(group => Tally.Total(drawn.Select(k => group[k])))];
        int[][] draws = Resampling.Draw(Resampling.Shards, options.Resamples, options.Seed);
        return new GroupTallies([.. shards.Select(Tally.Total)], [.. draws.Select(Resample)]);
    }

    /// <summary>The tallies of coarser groups, each given by its members' positions.</summary>
    public GroupTallies Merge(IReadOnlyList<IEnumerable<int>> members)
    {
        Tally[] Merged(Tally[] tallies) => [.. members.Select(group => Tally.Total(group.Select(s => tallies[s])))];
        return new GroupTallies(Merged(Observed), [.. Resamples.Select(Merged)]);
    }
}
