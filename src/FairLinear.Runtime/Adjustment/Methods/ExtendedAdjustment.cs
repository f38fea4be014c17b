namespace FairLinear;

/// <summary>A method's adjustment with something added that is the same for every method, and has a part of its own in a file.</summary>
internal abstract class ExtendedAdjustment(Adjustment inner) : Adjustment
{
    public override FairMethod Method => inner.Method;

    public override bool ReadsGroup => inner.ReadsGroup;

    protected abstract SavedObject OwnPart { get; }

    public override (double Means, double Deviations) GapsKept(double epsilon) => inner.GapsKept(epsilon);

    public override IEnumerable<GroupRule> Rules(BaseScores scores, double epsilon) => inner.Rules(scores, epsilon);

    public override IEnumerable<FairLinearNotice> Warnings(BaseScores scores, double epsilon) =>
        inner.Warnings(scores, epsilon);

    public override SavedAdjustment Save()
    {
        SavedAdjustment saved = inner.Save();
        return saved with { Parts = [.. saved.Parts, OwnPart] };
    }
}
