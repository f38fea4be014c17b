namespace FairLinear;

/// <summary>One method's way from the base model to parity. It holds what it needs to give a rule for any ε.</summary>
internal abstract class Adjustment
{
    public abstract FairMethod Method { get; }

    /// <summary>False when every group has the same rule, so that scoring needs no group.</summary>
    public virtual bool ReadsGroup => true;

    /// <summary>The shares of the groups' gaps in means, and in deviations, that are left at ε.</summary>
    public virtual (double Means, double Deviations) GapsKept(double epsilon) =>
        (Math.Sqrt(epsilon), Math.Sqrt(epsilon));

    /// <summary>A rule for each of the base scores' groups.</summary>
    public abstract IEnumerable<GroupRule> Rules(BaseScores scores, double epsilon);

    /// <summary>What the method cannot deliver at this ε.</summary>
    public virtual IEnumerable<FairLinearNotice> Warnings(BaseScores scores, double epsilon) => [];

    /// <summary>What <see cref="AdjustmentMethod.Restore"/> needs to make this adjustment again.</summary>
    public abstract SavedAdjustment Save();
}
