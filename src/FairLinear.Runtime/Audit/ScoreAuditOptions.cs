namespace FairLinear;

/// <summary>What an audit of scores compares.</summary>
public sealed record ScoreAuditOptions
{
    /// <summary>The sensitive attributes' names, in the order of a group's labels. Without them, they are numbered.</summary>
    public IReadOnlyList<string>? Attributes { get; init; }

    /// <summary>Whether a low score is the good outcome, as for a risk or a premium.</summary>
    public bool LowIsFavorable { get; init; }

    /// <summary>A row is favoured when its score is strictly beyond this. Null takes the pooled median.</summary>
    public double? Cutoff
    {
        get;
        init =>
            field = double.IsFinite(value ?? 0)
                ? value
                : throw new ArgumentOutOfRangeException(nameof(Cutoff), value, "A cut-off must be finite.");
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

    /// <summary>The settings, in a sentence.</summary>
    public override string ToString()
    {
        string cutoff = Cutoff is { } given ? Figure.Exact(given) : "the median";
        string attributes = Attributes is null ? "" : $", by {Wording.List(Attributes)}";
        string reference = Reference is null ? "" : $", against '{Reference}'";
        return Invariant($"Favoured {(LowIsFavorable ? "below" : "above")} {cutoff}{attributes}{reference}; ")
            + Invariant($"{Resamples} resamples, seed {Seed}");
    }
}
