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

    /// <summary>That of the rules at some ε.</summary>
    protected Unfairness UnfairnessAt(BaseScores scores, double epsilon)
    {
        GroupRule[] rules = [.. Rules(scores, epsilon)];
        return Unfairness.Of(scores.Shares, rules.Select(rule => rule.Mean), rules.Select(rule => rule.Deviation));
    }
}

/// <summary>A group's score, Scale·⟨Direction, x⟩ + Intercept and then the map if there is one, with the mean and deviation that this gives the group.</summary>
internal sealed record GroupRule(
    ImmutableArray<double> Direction,
    double Scale,
    double Intercept,
    double Mean,
    double Deviation,
    PiecewiseLinear? Map = null
)
{
    /// <summary>The score of a row with this ⟨Direction, x⟩. For a family, it is the score's link.</summary>
    public double At(double sum) => Map?.At((Scale * sum) + Intercept) ?? ((Scale * sum) + Intercept);

    public GroupRule Shifted(double shift) =>
        Map is null
            ? this with
            {
                Intercept = Intercept + shift,
                Mean = Mean + shift,
            }
            : this with
            {
                Map = Map.Shifted(shift),
                Mean = Mean + shift,
            };
}
