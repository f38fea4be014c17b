namespace FairLinear;

/// <summary>A method's adjustment of η, and then one shift for all groups. That restores the mean score, and changes no unfairness of η.</summary>
internal sealed class BalancedAdjustment(Adjustment ofTheLink, Balance balance) : ExtendedAdjustment(ofTheLink)
{
    protected override SavedObject OwnPart => balance.Save();

    public override IEnumerable<GroupRule> Rules(BaseScores scores, double epsilon) =>
        base.Rules(scores, epsilon).Select(rule => rule.Shifted(balance.At(epsilon)));
}
