namespace FairLinear.Reports;

/// <summary>Whose scores are audited.</summary>
internal enum Subject
{
    /// <summary>A fit to the input, before adjustment.</summary>
    Fit,

    /// <summary>The scores of a saved model.</summary>
    Saved,

    /// <summary>The scores that a column holds.</summary>
    Scores,
}

/// <summary>The model at one ε. The ranks, which give the percentiles and the KS distance, come from a sample of the rows.</summary>
internal sealed record EpsilonStep(FairModel Model, AuditedScores Scores, Metrics? Ranks);

/// <summary>A method's figures on held-out rows, or why it has none.</summary>
internal sealed record HeldOutResult(string Name, Metrics? Metrics, string? Failure);

/// <summary>The figures that only the HTML report shows.</summary>
/// <param name="Steps">The model at each value of ε that the reader can choose.</param>
/// <param name="HeldOut">The methods and the baselines.</param>
/// <param name="SampledRows">How many rows these come from, if that is not all.</param>
internal sealed record Charts(
    ImmutableArray<EpsilonStep> Steps,
    ImmutableArray<HeldOutResult> HeldOut,
    int? SampledRows
)
{
    public static Charts None { get; } = new([], [], null);
}

/// <summary>All that an audit found. The writers only present it.</summary>
/// <param name="Subject">What was audited.</param>
/// <param name="Input">Where the rows came from.</param>
/// <param name="Fields">The rows' fields. A column of scores is the first field, and the only number.</param>
/// <param name="Before">The base model's scores, or the given ones.</param>
internal sealed record Findings(Subject Subject, string Input, ImmutableArray<RecordField> Fields, AuditedScores Before)
{
    public string? Sha256 { get; init; }

    public long RowsWithoutGroup { get; init; }

    public ScoreAuditOptions Options { get; init; } = new();

    /// <summary>Each group's gap to the reference: in the target for a fit, and otherwise in the scores before adjustment.</summary>
    public ImmutableArray<GroupGap> Gaps { get; init; } = [];

    /// <summary>The columns that cannot be told apart from the group, so that their part of a gap counts as unexplained.</summary>
    public ImmutableArray<string> Confounded { get; init; } = [];

    /// <summary>The scores of the same fit without the group, if the audited fit uses the group.</summary>
    public AuditedScores? Unaware { get; init; }

    public GroupStatistics? Statistics { get; init; }

    public FairModel? Model { get; init; }

    public AuditedScores? After { get; init; }

    public Attribution? Attribution { get; init; }

    public UnfairnessIntervals? Intervals { get; init; }

    public ImmutableArray<Proxy> Proxies { get; init; } = [];

    public Charts Charts { get; init; } = Charts.None;

    public ImmutableArray<FairLinearNotice> Notices { get; init; } = [];

    public long Rows => Before.Groups.Sum(group => group.Rows);

    /// <summary>The scores that the tables of groups are about.</summary>
    public AuditedScores Audited => Subject == Subject.Saved ? After! : Before;

    public Estimate? Total =>
        Intervals?.Total ?? (Words is null ? Before.Audit?.Unfairness : Before.Audit?.LinkUnfairness);

    public Family Family =>
        Model?.Family
        ?? Fields.FirstOrDefault(member => member.Role == FieldRole.Target)?.Family
        ?? Family.LeastSquares;

    /// <summary>The words for the family's figures. This is null for least squares and for a column of scores.</summary>
    public FamilyWords? Words => FamilyWords.Of(Family);

    /// <summary>The measure of error, as a heading names it.</summary>
    public string ErrorName => Words is null ? "RMSE" : "Deviance";

    /// <summary>The measure of error, as a sentence or an axis names it.</summary>
    public string ErrorInWords => Words is null ? "typical error (RMSE)" : "deviance";

    /// <summary>Such as " per unit of years", or nothing.</summary>
    public string PerExposure =>
        (NamesOf(FieldRole.Exposure).FirstOrDefault() ?? Model?.BaseModel.Schema.Exposure?.ColumnName) is { } name
            ? $" per unit of {name}"
            : "";

    /// <summary>Such as " in log-odds", or nothing.</summary>
    public string InLinks => Words is null ? "" : $" in {Words.Links}";

    /// <summary>What the scores are measured in.</summary>
    public string Unit
    {
        get
        {
            FieldRole role = Subject == Subject.Scores ? FieldRole.Number : FieldRole.Target;
            return NamesOf(role).FirstOrDefault() ?? Model?.BaseModel.Schema.Target?.ColumnName ?? "the score";
        }
    }

    /// <summary>Such as "sex and race".</summary>
    public string Attributes => string.Join(" and ", NamesOf(FieldRole.Sensitive));

    /// <summary>Such as "at or above 3.210".</summary>
    public string FavourableSide(double cutoff) =>
        $"{(Options.Inclusive ? "at or " : "")}{(Options.LowIsFavorable ? "below" : "above")} {Figure.Score(cutoff)}";

    public IEnumerable<string> NamesOf(FieldRole role) =>
        Fields.Where(member => member.Role == role).Select(member => member.ColumnName);
}
