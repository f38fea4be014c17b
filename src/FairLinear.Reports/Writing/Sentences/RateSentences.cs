namespace FairLinear.Reports;

/// <summary>Who is favoured at the cut-off, and who is mistaken there.</summary>
internal sealed class RateSentences(Findings findings)
{
    private readonly ScoreAudit? _audit = findings.Audited.Audit;

    public string? Lowest()
    {
        if (_audit is null)
            return null;
        string side = findings.FavourableSide(_audit.Cutoff);
        bool isGuessed = _audit.Notices.Any(notice => notice.Code == NoticeCode.FavorableSideUnknown);
        string premise = isGuessed
            ? $"If a score {side} is the good outcome"
            : $"Counting a score {side} as favourable";
        var (lowest, proviso) = Notable.Greatest(WithRatios(_audit.Tables), Notable.Is, group =>
            -group.ImpactRatio!.Value
        );
        if (lowest is null)
            return $"{premise}, the impact ratio is undefined, which is not a pass.";
        string when = findings.Subject == Subject.Fit ? " before adjustment" : "";
        if (lowest.ImpactRatio!.Value == 1)
            return $"{premise}, every group{proviso} is favoured equally often{when}: the impact ratio is 1.000.";
        string reversed = isGuessed ? " If it is the bad one, the groups change places." : "";
        return $"{premise}, the lowest impact ratio{when}{proviso} is {Describe(lowest)}.{reversed}";
    }

    public string? Within()
    {
        if (_audit?.Strata is not [var first, ..] strata)
            return null;
        var all = strata.SelectMany(
            stratum => WithRatios(stratum.Tables),
            (stratum, group) => new { stratum.Level, Group = group }
        );
        var (lowest, proviso) = Notable.Greatest(
            all,
            entry => Notable.Is(entry.Group),
            entry => -entry.Group.ImpactRatio!.Value
        );
        if (lowest is null)
            return $"No level of {first.Name} has an impact ratio.";
        return $"Within levels of {first.Name}, the lowest{proviso} is {Describe(lowest.Group, $" in '{lowest.Level ?? GroupReportTables.NoLevel}'")}.";
    }

    /// <summary>Of the first attribute, which is the one that the user cares most about.</summary>
    public string? Errors()
    {
        var groups = _audit?.Tables[0].Groups ?? [];
        GroupFigures[] compared = Notable.Among(groups, group => !group.IsSmall, fewest: 2);
        string?[] ranges =
        [
            Range(compared, "false positive", errors => errors.FalsePositiveRate),
            Range(compared, "false negative", errors => errors.FalseNegativeRate),
        ];
        string both = string.Join(", and ", ranges.OfType<string>());
        string proviso = compared.Length < groups.Length ? ", and small groups aside" : "";
        return both == "" ? null : $"At that cut-off{proviso}, {both}.";
    }

    private static IEnumerable<GroupFigures> WithRatios(IEnumerable<GroupTable> tables) =>
        tables.SelectMany(table => table.Groups).Where(group => group.ImpactRatio is not null);

    private static string Describe(GroupFigures group, string where = "")
    {
        Estimate ratio = group.ImpactRatio!;
        string noise = ratio.BeyondNoise switch
        {
            true => ", which is beyond noise",
            false => ", which could be noise",
            null => "",
        };
        return $"{Figure.Ratio(ratio.Value)}{Notable.IntervalOf(ratio, Figure.Ratio)}, for '{group.Key}'{where}{noise}";
    }

    private static string? Range(GroupFigures[] groups, string name, Func<ErrorRates, Estimate?> rateOf)
    {
        var measured = groups.Where(group => group.Errors is { } errors && rateOf(errors) is not null);
        double Rate(GroupFigures group) => rateOf(group.Errors!)!.Value;
        string At(GroupFigures group) => $"{Figure.Percent(Rate(group))} for '{group.Key}'";
        return measured.OrderBy(Rate).ToArray() is [var low, .., var high]
            ? $"{name} rates run from {At(low)} to {At(high)}"
            : null;
    }
}
