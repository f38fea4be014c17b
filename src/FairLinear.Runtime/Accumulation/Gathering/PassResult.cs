namespace FairLinear;

/// <summary>What one gatherer made of its rows.</summary>
/// <param name="Parts">Each buffer's moments.</param>
/// <param name="Work">In a later pass, what was computed for each buffer beside its moments.</param>
/// <param name="Unexposed">The rows that had no exposure.</param>
/// <param name="LeastTarget">The least target, or infinity.</param>
internal sealed record PassResult(StatisticsPart[] Parts, BlockWork[] Work, ZeroExposures Unexposed, double LeastTarget)
{
    /// <summary>Each buffer's, if the record's only feature is a number.</summary>
    public ImmutableArray<GroupEnds> Ends { get; init; } = [];

    public static PassResult Nothing { get; } = new([], [], default, double.PositiveInfinity);

    public static PassResult Together(params PassResult[] all) =>
        new(
            [.. all.SelectMany(one => one.Parts)],
            [.. all.SelectMany(one => one.Work)],
            ZeroExposures.Total(all.Select(one => one.Unexposed)),
            all.Min(one => one.LeastTarget)
        )
        {
            Ends = GroupEnds.Merge(all.SelectMany(one => one.Ends)),
        };

    public GroupStatistics ToStatistics(
        RecordSchema schema,
        ImmutableArray<ScoreProbes> probes,
        bool ofClusters = false
    ) =>
        GroupStatistics
            .Combine(schema, Parts)
            .With(Unexposed, new RangeEvidence(LeastTarget, probes, Ends), ofClusters);
}
