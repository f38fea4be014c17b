using System.Text.Json.Serialization;

namespace FairLinear.Reports;

/// <summary>How an audit is carried out.</summary>
public sealed record AuditOptions
{
    /// <summary>The cut-off, the favourable side, the reference group, the resamples and the seed. Only the reference applies to statistics and tables too.</summary>
    public ScoreAuditOptions Scores
    {
        get;
        init => field = value ?? throw new ArgumentNullException(nameof(Scores));
    } = new();

    /// <summary>
    /// Whether to measure what only the page shows: the model along ε, and the methods on held-out rows.
    /// That holds a sample of the rows while it runs. The text and the JSON are the same without it.
    /// </summary>
    public bool Charts { get; init; } = true;

    /// <summary>Is told of each long step as it starts, such as "Resampling".</summary>
    [JsonIgnore]
    public Action<string>? OnStep { get; init; }
}
