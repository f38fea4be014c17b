namespace FairLinear;

/// <summary>The groups of one sensitive attribute, or of all of them in combination.</summary>
public sealed record GroupTable(
    ImmutableArray<string> Attributes,
    GroupKey Reference,
    ImmutableArray<GroupFigures> Groups
)
{
    /// <summary>The group whose rate the impact ratios are over. It is not a small one while a larger one is favoured at all.</summary>
    public GroupKey? Highest { get; init; }

    /// <summary>How many rows lack a label for one of these attributes.</summary>
    public long UnknownRows { get; init; }

    /// <summary>The attributes, and each group's rate and impact ratio.</summary>
    public override string ToString()
    {
        static string Describe(GroupFigures group) =>
            $"{group.Key} {Figure.Percent(group.Rate)} (impact ratio {Figure.Ratio(group.ImpactRatio?.Value)})";
        return $"Favoured by {Wording.List(Attributes)}: {Wording.List(Groups.Select(Describe))}";
    }
}

/// <summary>An audit's tables again, for the rows of one level. Without a given cut-off, it has the level's own median.</summary>
/// <param name="Name">What the levels are of.</param>
/// <param name="Level">The level, or null for the rows that have none.</param>
/// <param name="Cutoff">The cut-off in this level.</param>
/// <param name="Tables">The tables.</param>
public sealed record AuditStratum(string Name, string? Level, double Cutoff, ImmutableArray<GroupTable> Tables)
{
    /// <summary>The level, and the table of its groups.</summary>
    public override string ToString() => $"{Name} = {Level ?? "(missing)"}. {Tables[^1]}";
}

/// <summary>One group's figures in an audit of scores.</summary>
/// <param name="Key">The group.</param>
/// <param name="Rows">Its number of rows.</param>
/// <param name="Share">Its share of the weight.</param>
/// <param name="Mean">Its mean score.</param>
/// <param name="Deviation">The deviation of its scores.</param>
/// <param name="Rate">The share of it that is on the favourable side of the cut-off.</param>
/// <param name="ImpactRatio">Its rate over the highest rate. Null when no one is favoured, all scores are equal, or it is the only group.</param>
/// <param name="StandardizedDifference">Its mean less the reference's, over their pooled deviation. Null when neither varies.</param>
public sealed record GroupFigures(
    GroupKey Key,
    long Rows,
    double Share,
    double Mean,
    double Deviation,
    double Rate,
    Estimate? ImpactRatio,
    double? StandardizedDifference
)
{
    // Less what rounding can take from a ratio of exactly four fifths.
    private const double FourFifths = 0.8 - 1e-12;

    /// <summary>A flag, not a verdict: the impact ratio is under the customary four fifths. Null when the ratio is undefined.</summary>
    public bool? BelowFourFifths => ImpactRatio is null ? null : ImpactRatio.Value < FourFifths;

    /// <summary>A flag: the group has under 30 rows, or under 30 clusters, so its figures are noisy.</summary>
    public bool IsSmall => (Clusters ?? Rows) < Resampling.SmallGroup;

    /// <summary>How many clusters its rows are in, if they come in clusters.</summary>
    public long? Clusters { get; init; }

    /// <summary>Its rate over the reference's. Null when no one of the reference is favoured.</summary>
    public Estimate? RatioToReference { get; init; }

    /// <summary>Its errors, when every target is 0 or 1.</summary>
    public ErrorRates? Errors { get; init; }

    /// <summary>The sum of its targets over that of its scores, where those are in one unit and not negative.</summary>
    public Estimate? ActualOverPredicted { get; init; }
}
