namespace FairLinear;

/// <summary>What one gatherer made of its rows.</summary>
/// <param name="Parts">Each buffer's moments.</param>
/// <param name="Work">Each buffer's work, in a later pass.</param>
/// <param name="Unexposed">The rows that had no exposure.</param>
/// <param name="LeastTarget">The least target, or infinity.</param>
internal sealed record Gathered(StatisticsPart[] Parts, BlockWork[] Work, Unexposed Unexposed, double LeastTarget)
{
    public static Gathered Nothing { get; } = new([], [], default, double.PositiveInfinity);

    public static Gathered Together(params Gathered[] all) =>
        new(
            [.. all.SelectMany(one => one.Parts)],
            [.. all.SelectMany(one => one.Work)],
            Unexposed.Total(all.Select(one => one.Unexposed)),
            all.Min(one => one.LeastTarget)
        );

    public GroupStatistics ToStatistics(RecordSchema schema, ImmutableArray<SampledRows> samples) =>
        GroupStatistics.Combine(schema, Parts).With(Unexposed, new TargetFloor(LeastTarget, samples));
}
