namespace FairLinear;

/// <summary>Rules that do not depend on ε: a baseline's.</summary>
internal sealed class FixedAdjustment(ImmutableArray<GroupRule> rules, bool readsGroup = false) : Adjustment
{
    public override FairMethod Method => FairMethod.Baseline;

    public override bool ReadsGroup { get; } =
        readsGroup
        || rules.Any(rule => rule.Intercept != rules[0].Intercept || !rule.Direction.SequenceEqual(rules[0].Direction));

    public override IEnumerable<GroupRule> Rules(BaseScores scores, double epsilon) =>
        epsilon == 0
            ? rules
            : throw new ArgumentOutOfRangeException(nameof(epsilon), epsilon, "A baseline has no epsilon to change.");
}
