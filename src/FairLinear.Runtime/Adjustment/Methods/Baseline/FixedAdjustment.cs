namespace FairLinear;

/// <summary>A baseline's rules, which do not depend on ε.</summary>
internal sealed class FixedAdjustment(ImmutableArray<FixedLine> lines) : Adjustment
{
    public override FairMethod Method => FairMethod.Baseline;

    public override bool ReadsGroup { get; } = lines.Any(line => Differ(line, lines[0]));

    public override (double Means, double Deviations) GapsKept(double epsilon) => (1, 1);

    public override SavedAdjustment Save() => new([], [.. lines.Select(line => line.Save())]);

    public override IEnumerable<GroupRule> Rules(BaseScores scores, double epsilon) =>
        epsilon == 0
            ? lines.Select(line => new GroupRule(line.Slopes, 1, line.Intercept, line.Mean, line.Deviation))
            : throw new ArgumentOutOfRangeException(nameof(epsilon), epsilon, "A baseline has no epsilon to change.");

    private static bool Differ(FixedLine a, FixedLine b) =>
        a.Intercept != b.Intercept || !a.Slopes.SequenceEqual(b.Slopes);
}
