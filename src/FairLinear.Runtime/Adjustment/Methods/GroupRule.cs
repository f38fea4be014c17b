namespace FairLinear;

/// <summary>How one group is scored: Scale·⟨Direction, x⟩ + Intercept, and then the map if there is one.</summary>
/// <param name="Direction">The slopes on the model's columns, before scaling.</param>
/// <param name="Scale">Their factor.</param>
/// <param name="Intercept">What is added.</param>
/// <param name="Mean">The mean score that this gives the group.</param>
/// <param name="Deviation">The deviation of those scores.</param>
/// <param name="Map">The increasing map of quantile transport.</param>
internal sealed record GroupRule(
    ImmutableArray<double> Direction,
    double Scale,
    double Intercept,
    double Mean,
    double Deviation,
    PiecewiseLinear? Map = null
)
{
    public static Unfairness UnfairnessOf(GroupRule[] rules, Shares shares) =>
        Unfairness.Of(shares, rules.Select(rule => rule.Mean), rules.Select(rule => rule.Deviation));

    /// <summary>The score of a row with this ⟨Direction, x⟩. For a family, it is the score's link.</summary>
    public double At(double sum) => Map?.At((Scale * sum) + Intercept) ?? ((Scale * sum) + Intercept);

    public GroupRule Shifted(double shift) =>
        new(
            Direction,
            Scale,
            Map is null ? Intercept + shift : Intercept,
            Mean + shift,
            Deviation,
            Map?.Shifted(shift)
        );
}
