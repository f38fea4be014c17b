using System.CommandLine;

namespace FairLinear.Cli.Commands;

/// <summary>The limits that turn an audit into a gate.</summary>
internal sealed record AuditLimits(double? MostUnfairness, double? LeastImpactRatio)
{
    // What rounding can take from a ratio that is exactly at its limit.
    private const double Rounding = 1e-12;

    public static readonly Option<double?> MaxUnfairness = Flag.Number(
        "--max-unfairness",
        "U",
        "Exit with 1 if the audited scores' unfairness is above this."
    );
    public static readonly Option<double?> MinImpactRatio = Flag.Number(
        "--min-impact-ratio",
        "R",
        "Exit with 1 if an impact ratio is below this, or undefined."
    );

    public static Option[] All => [MaxUnfairness, MinImpactRatio];

    public static AuditLimits Of(ParseResult given) =>
        new(
            given.Checked(MaxUnfairness, limit => limit >= 0, "must be 0 or more"),
            given.Checked(MinImpactRatio, limit => limit is >= 0 and <= 1, "must be between 0 and 1")
        );

    /// <summary>A sentence for each limit that the scores exceed.</summary>
    public IEnumerable<string> ExceededBy(AuditedScores scores)
    {
        double unfairness = scores.Unfairness.Total;
        if (unfairness > MostUnfairness)
            yield return $"The unfairness, {Figure.Of(unfairness)}, is above --max-unfairness {MostUnfairness}.";
        if (LeastImpactRatio is not { } least || scores.Audit is not { } audit)
            yield break;

        var low = audit
            .Tables.SelectMany(table => table.Groups)
            .Where(group => group.ImpactRatio is null || group.ImpactRatio.Value < least - Rounding);
        string[] named = [.. low.Select(group => $"'{group.Key}' ({Figure.Of(group.ImpactRatio?.Value)})")];
        if (named.Length > 0)
            yield return $"The impact ratio does not reach --min-impact-ratio {least} for {Wording.List(named)}.";
    }
}
