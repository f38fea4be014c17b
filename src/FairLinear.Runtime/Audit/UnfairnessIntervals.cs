namespace FairLinear;

/// <summary>A base model's unfairness, its four parts and its features' contributions, each with a seeded bootstrap interval.</summary>
public sealed class UnfairnessIntervals
{
    private UnfairnessIntervals(AttributionBootstrap bootstrap, int resamples)
    {
        Resamples = resamples;
        Total = bootstrap.Total;
        Direct = bootstrap.Direct;
        IndirectMean = bootstrap.IndirectMean;
        Interaction = bootstrap.Interaction;
        Structural = bootstrap.Structural;
        Features = bootstrap.Features;
    }

    /// <summary>How many resamples were drawn. One that loses a whole group is not usable, and each estimate says how many were.</summary>
    public int Resamples { get; }

    /// <summary>The total.</summary>
    public Estimate Total { get; }

    /// <summary>The direct part.</summary>
    public Estimate Direct { get; }

    /// <summary>The indirect mean part.</summary>
    public Estimate IndirectMean { get; }

    /// <summary>The interaction.</summary>
    public Estimate Interaction { get; }

    /// <summary>The structural part.</summary>
    public Estimate Structural { get; }

    /// <summary>Each feature's contribution, by name.</summary>
    public ImmutableDictionary<string, Estimate> Features { get; }

    /// <summary>Intervals for the model that these options fit. It is fitted again on each resample, so they hold the noise of the fit too.</summary>
    public static UnfairnessIntervals Of(
        IReadOnlyList<GroupStatistics> shards,
        FitOptions? options = null,
        int resamples = 500,
        int seed = 0
    )
    {
        GroupStatistics statistics = Merged(shards);

        // A resample's groups are pooled already, and must stay as they are however many rows they draw.
        FitOptions? refit = options?.WithPoolGroupsUnder(0);
        return Bootstrap(
            shards,
            statistics,
            LinearModel.Fit(statistics, options),
            rows => LinearModel.Fit(rows, refit),
            resamples,
            seed
        );
    }

    /// <summary>Intervals for a model that stays as it is, such as one in production.</summary>
    public static UnfairnessIntervals OfFixed(
        IReadOnlyList<GroupStatistics> shards,
        LinearModel baseModel,
        int resamples = 500,
        int seed = 0
    ) => Bootstrap(shards, Merged(shards), baseModel, _ => baseModel, resamples, seed);

    /// <summary>The total, with its interval.</summary>
    public override string ToString()
    {
        string interval = Total.Low is null ? "no interval" : $"95% interval {Figure.Interval(Total)}";
        return $"Unfairness {Figure.Of(Total.Value)} ({interval}), from {Total.Resamples} of {Resamples} resamples";
    }

    private static UnfairnessIntervals Bootstrap(
        IReadOnlyList<GroupStatistics> shards,
        GroupStatistics statistics,
        LinearModel baseModel,
        Func<GroupStatistics, LinearModel> refit,
        int resamples,
        int seed
    )
    {
        Resampling.CheckCount(resamples);
        var whole = Attribution.Of(baseModel, statistics);
        var resampled = ShardedStatistics
            .Of(shards, whole.Scores)
            .Resample(resamples, seed, rows => Attribution.Of(refit(rows), rows));
        double allowance = SmallGroupAllowance(whole.Scores, statistics);
        return new UnfairnessIntervals(new AttributionBootstrap(whole, resampled, allowance), resamples);
    }

    private static double SmallGroupAllowance(BaseScores scores, GroupStatistics statistics)
    {
        double variance = Math.Max(scores.VarianceWithinGroups, statistics.LabelledMoments?.TargetVariance ?? 0);
        return Estimate.SmallGroupAllowance(
            scores.Groups.Select((group, s) => (group.Rows, scores.Shares[s])),
            variance
        );
    }

    private static GroupStatistics Merged(IReadOnlyList<GroupStatistics> shards) =>
        shards is { Count: > 1 }
            ? GroupStatistics.MergeAll(shards)
            : throw new ArgumentException(
                "Two or more shards are needed. Make them with reader.AccumulateShards(rows).",
                nameof(shards)
            );
}
