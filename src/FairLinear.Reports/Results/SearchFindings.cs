namespace FairLinear.Reports;

/// <summary>A search's result, with the notices and the input's name, which only its caller knows.</summary>
internal sealed record SearchFindings(Alternatives Search, ImmutableArray<FairLinearNotice> Notices)
{
    public string Input { get; init; } = "rows";

    public string? Sha256 { get; init; }

    public Alternative Unaware => Search.Candidates[0];

    public RecordSchema Schema => Unaware.Model.BaseModel.Schema;

    /// <summary>The words for the family's figures, or null for least squares.</summary>
    public FamilyWords? Words => FamilyWords.Of(Unaware.Model.Family);

    public string LossName => Words is null ? "Mean squared error" : "Mean deviance";

    public string Attributes => string.Join(" and ", Schema.Sensitive.Select(member => member.ColumnName));

    public string Budget => Figure.Percent(Search.Options.MaxExtraLoss, "0.###");

    /// <summary>The greatest loss that is within the budget.</summary>
    public double MostLoss => (1 + Search.Options.MaxExtraLoss) * Unaware.Loss;

    public int NumberOf(Alternative candidate) => Search.Candidates.IndexOf(candidate) + 1;
}
