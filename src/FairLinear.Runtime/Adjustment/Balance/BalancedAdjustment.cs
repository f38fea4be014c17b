namespace FairLinear;

/// <summary>A method's adjustment of η, and then one shift for all groups. That restores the mean score, and changes no unfairness of η.</summary>
internal sealed class BalancedAdjustment(Adjustment ofTheLink, Balance balance) : Adjustment
{
    public override FairMethod Method => ofTheLink.Method;

    public override bool ReadsGroup => ofTheLink.ReadsGroup;

    /// <summary>Any method's adjustment, with its balance if it has one.</summary>
    public static Adjustment Restore(FairMethod method, SavedAdjustment saved)
    {
        var isBalance = saved.Parts.ToLookup(part => part.Name == Balance.Name);
        Adjustment own = AdjustmentMethod.Of(method).Restore(saved with { Parts = [.. isBalance[false]] });
        return isBalance[true].SingleOrDefault() is { } table
            ? new BalancedAdjustment(own, Balance.Restore(table))
            : own;
    }

    public override (double Means, double Deviations) GapsKept(double epsilon) => ofTheLink.GapsKept(epsilon);

    public override IEnumerable<GroupRule> Rules(BaseScores scores, double epsilon) =>
        ofTheLink.Rules(scores, epsilon).Select(rule => rule.Shifted(balance.At(epsilon)));

    public override IEnumerable<FairLinearNotice> Warnings(BaseScores scores, double epsilon) =>
        ofTheLink.Warnings(scores, epsilon);

    public override SavedAdjustment Save()
    {
        SavedAdjustment own = ofTheLink.Save();
        return own with { Parts = [.. own.Parts, balance.Save()] };
    }
}
