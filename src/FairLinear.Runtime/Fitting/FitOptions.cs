namespace FairLinear;

/// <summary>How the base model is fitted. The defaults are least squares with an intercept and free group effects.</summary>
public sealed record FitOptions
{
    /// <summary>How the group enters the model.</summary>
    public GroupEffect GroupEffect
    {
        get;
        init =>
            field = Argument.Checked(
                value,
                Enum.IsDefined(value),
                nameof(GroupEffect),
                "There is no such group effect."
            );
    }

    /// <summary>Whether the model has an intercept.</summary>
    public bool Intercept { get; init; } = true;

    /// <summary>Ridge, lasso, or null for least squares.</summary>
    public Penalty? Penalty { get; init; }

    /// <summary>Groups with fewer rows than this are fitted and scored as one group. 0 pools none.</summary>
    public int PoolGroupsUnder
    {
        get;
        init =>
            field = Argument.Checked(
                value,
                value >= 0,
                nameof(PoolGroupsUnder),
                "A number of rows cannot be negative."
            );
    }

    /// <summary>A copy with another <see cref="GroupEffect"/>.</summary>
    public FitOptions WithGroupEffect(GroupEffect groupEffect) => this with { GroupEffect = groupEffect };

    /// <summary>A copy with or without an intercept.</summary>
    public FitOptions WithIntercept(bool intercept) => this with { Intercept = intercept };

    /// <summary>A copy with another <see cref="Penalty"/>.</summary>
    public FitOptions WithPenalty(Penalty? penalty) => this with { Penalty = penalty };

    /// <summary>A copy with another <see cref="PoolGroupsUnder"/>.</summary>
    public FitOptions WithPoolGroupsUnder(int rows) => this with { PoolGroupsUnder = rows };
}
