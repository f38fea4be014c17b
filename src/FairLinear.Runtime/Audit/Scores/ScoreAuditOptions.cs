namespace FairLinear;

/// <summary>What an audit of scores compares.</summary>
public sealed record ScoreAuditOptions
{
    /// <summary>The sensitive attributes' names, in the order of a group's labels. Without them, they are numbered.</summary>
    public IReadOnlyList<string>? Attributes { get; init; }

    /// <summary>Whether a low score is the good outcome, as for a risk or a premium. An audit of 0/1 outcomes warns until this is set either way.</summary>
    public bool LowIsFavorable
    {
        get => Side ?? false;
        init => Side = value;
    }

    /// <summary>Whether a score exactly at the cut-off is favoured, as with a pass mark.</summary>
    public bool Inclusive { get; init; }

    /// <summary>A row is favoured when its score is beyond this. Null takes the pooled median.</summary>
    public double? Cutoff
    {
        get;
        init =>
            field = Argument.Checked(value, double.IsFinite(value ?? 0), nameof(Cutoff), "A cut-off must be finite.");
    }

    /// <summary>The group that mean differences are measured from. Null takes each table's largest group.</summary>
    public GroupKey? Reference { get; init; }

    /// <summary>How many bootstrap resamples give the intervals. 0 gives none.</summary>
    public int Resamples
    {
        get;
        init => field = Resampling.CheckCount(value);
    } = 500;

    /// <summary>Chooses the resamples.</summary>
    public int Seed { get; init; }

    /// <summary>Whether low is favourable, or null if that has not been said.</summary>
    internal bool? Side { get; private init; }

    /// <summary>The settings, in a sentence.</summary>
    public override string ToString()
    {
        string cutoff = Cutoff is { } given ? Figure.Exact(given) : "the median";
        string attributes = Attributes is null ? "" : $", by {Wording.List(Attributes)}";
        string reference = Reference is null ? "" : $", against '{Reference}'";
        string side = (Inclusive ? "at or " : "") + (LowIsFavorable ? "below" : "above");
        return Invariant($"Favoured {side} {cutoff}{attributes}{reference}; ")
            + Invariant($"{Resamples} resamples, seed {Seed}");
    }
}
