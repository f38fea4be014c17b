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

    /// <summary>Whether every number without bands gets a curve. With any curve, a category's levels are shrunk by how little evidence each has.</summary>
    public bool Curves { get; init; }

    /// <summary>The most pairs of features that get a joint effect. The rows decide which, and may bear out none.</summary>
    public int Pairs
    {
        get;
        init => field = Argument.Checked(value, value >= 0, nameof(Pairs), "A number of pairs cannot be negative.");
    }

    /// <summary>A copy with or without <see cref="Curves"/>.</summary>
    public FitOptions WithCurves(bool curves) => this with { Curves = curves };

    /// <summary>A copy with another number of <see cref="Pairs"/>.</summary>
    public FitOptions WithPairs(int pairs) => this with { Pairs = pairs };

    /// <summary>A copy with another <see cref="GroupEffect"/>.</summary>
    public FitOptions WithGroupEffect(GroupEffect groupEffect) => this with { GroupEffect = groupEffect };

    /// <summary>A copy with or without an intercept.</summary>
    public FitOptions WithIntercept(bool intercept) => this with { Intercept = intercept };

    /// <summary>A copy with another <see cref="Penalty"/>.</summary>
    public FitOptions WithPenalty(Penalty? penalty) => this with { Penalty = penalty };

    /// <summary>A copy with another <see cref="PoolGroupsUnder"/>.</summary>
    public FitOptions WithPoolGroupsUnder(int rows) => this with { PoolGroupsUnder = rows };
}
