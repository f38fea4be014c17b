using System.CommandLine;

namespace FairLinear.Cli.Commands;

/// <summary>
/// A figure that is on the wrong side of its limit. The figure fails the audit, unless the user gave --beyond-noise and
/// sampling noise could account for the excess.
/// </summary>
internal sealed record Excess(string Sentence, bool Fails);

/// <summary>The limits on an audit's figures, past which the tool exits with 1.</summary>
internal sealed record AuditLimits(
    double? MostUnfairness,
    double? MostDistance,
    double? LeastImpactRatio,
    bool ExcusesNoise
)
{
    // What rounding can take from a ratio that is exactly at its limit.
    private const double Rounding = 1e-12;

    public static readonly Option<double?> MaxUnfairness = Flag.Number(
        "--max-unfairness",
        "U",
        "Exit with 1 if the audited scores' unfairness is above this. For a family, it is on the link scale."
    );
    public static readonly Option<double?> MinImpactRatio = Flag.Number(
        "--min-impact-ratio",
        "R",
        "Exit with 1 if an impact ratio is below this, or undefined."
    );

    public static readonly Option<bool> BeyondNoise = Flag.Switch(
        "--beyond-noise",
        "A limit fails only if the excess is beyond noise."
    );

    private static readonly Option<double?> MaxGroupDistance = Flag.Number(
        "--max-group-distance",
        "D",
        "Exit with 1 if a group's scores are farther than this from parity."
    );

    public static Option[] All => [MaxUnfairness, MaxGroupDistance, MinImpactRatio, BeyondNoise];

    public static AuditLimits Of(ParseResult given)
    {
        var limits = new AuditLimits(
            given.Checked(MaxUnfairness, limit => limit >= 0, "must be 0 or more"),
            given.Checked(MaxGroupDistance, limit => limit >= 0, "must be 0 or more"),
            given.Checked(MinImpactRatio, limit => limit is >= 0 and <= 1, "must be between 0 and 1"),
            given.GetValue(BeyondNoise)
        );
        if (limits is { MostUnfairness: null, MostDistance: null, LeastImpactRatio: null })
            given.Forbid("without a limit, such as --min-impact-ratio", [BeyondNoise]);
        return limits;
    }

    public IEnumerable<Excess> ExcessesIn(AuditReport report, bool isSaved)
    {
        AuditedScores scores = isSaved ? report.After! : report.Before;
        Estimate? unfairness = (isSaved ? null : report.Intervals?.Total)
            ?? scores.Audit?.LinkUnfairness
            ?? scores.Audit?.Unfairness;
        return
        [
            .. OfUnfairness(scores.Unfairness.Total, unfairness),
            .. OfDistances(scores),
            .. OfRatios(scores),
            .. OfSmallGroupsAhead(scores),
        ];
    }

    private IEnumerable<Excess> OfUnfairness(double total, Estimate? estimate)
    {
        if (total > MostUnfairness)
        {
            yield return new(
                $"The unfairness, {Figure.Of(total)}, is above --max-unfairness {MostUnfairness}.",
                Fails(estimate, clearsLimit: estimate?.Low > MostUnfairness)
            );
        }
    }

    private IEnumerable<Excess> OfDistances(AuditedScores scores)
    {
        var far = scores.Distances.Where(group => group.Distance.Value > MostDistance);
        return ExcessesOf(
            $"The distance from parity is above --max-group-distance {MostDistance}",
            far.Select(group => (group.Key, (Estimate?)group.Distance)),
            clearsLimit: distance => distance?.Low > MostDistance
        );
    }

    private IEnumerable<Excess> OfRatios(AuditedScores scores)
    {
        if (LeastImpactRatio is not { } least || scores.Audit is not { } audit)
            return [];
        var low = audit
            .Tables.SelectMany(table => table.Groups)
            .Where(group => group.ImpactRatio is null || group.ImpactRatio.Value < least - Rounding);
        return ExcessesOf(
            $"The impact ratio does not reach --min-impact-ratio {least}",
            low.Select(group => (group.Key, group.ImpactRatio)),
            clearsLimit: ratio => ratio?.High < least
        );
    }

    /// <summary>One sentence names the groups that fail a limit, and another those that noise excuses.</summary>
    private IEnumerable<Excess> ExcessesOf(
        string finding,
        IEnumerable<(GroupKey Key, Estimate? Estimate)> pastLimit,
        Func<Estimate?, bool> clearsLimit
    )
    {
        foreach (var groups in pastLimit.GroupBy(group => Fails(group.Estimate, clearsLimit(group.Estimate))))
        {
            string named = Wording.List(groups.Select(group => $"'{group.Key}' ({Figure.Of(group.Estimate?.Value)})"));
            yield return new($"{finding} for {named}.", Fails: groups.Key);
        }
    }

    /// <summary>
    /// Impact ratios are never measured against a small group, so they miss one that is favoured most. If a small group
    /// is ahead beyond noise, the limit also applies to the best larger group's rate over the small one's.
    /// </summary>
    private IEnumerable<Excess> OfSmallGroupsAhead(AuditedScores scores)
    {
        foreach (GroupFigures group in (scores.Audit?.Tables ?? []).SelectMany(table => table.Groups))
        {
            if (group.ImpactRatio is not { BeyondNoise: true, Value: > 1 } lead)
                continue;

            double bestRatio = 1 / lead.Value;
            if (bestRatio < LeastImpactRatio - Rounding)
            {
                yield return new(
                    $"Against the small group '{group.Key}', no larger one reaches --min-impact-ratio {LeastImpactRatio}: "
                        + $"the best has {Figure.Of(bestRatio)}.",
                    Fails(lead, clearsLimit: 1 / lead.Low < LeastImpactRatio)
                );
            }
        }
    }

    /// <summary>
    /// Whether an excess fails the audit. With --beyond-noise, it fails only if the figure is beyond noise and its
    /// whole interval is past the limit. A figure without an interval always fails.
    /// </summary>
    private bool Fails(Estimate? estimate, bool clearsLimit) =>
        !ExcusesNoise || estimate?.BeyondNoise is not { } beyondNoise || (beyondNoise && clearsLimit);
}
