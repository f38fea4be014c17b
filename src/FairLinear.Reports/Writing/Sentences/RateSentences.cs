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
        Rated[] all = [.. RatedIn(_audit.Tables, where: "")];
        var (lowest, proviso) = LowestOf(all);
        if (lowest is null)
            return $"{premise}, the impact ratio is undefined, which is not a pass.";
        string when = findings.Subject == Subject.Fit ? " before adjustment" : "";
        if (all.All(rated => rated.Ratio.Value == 1))
            return $"{premise}, every group is favoured equally often{when}: the impact ratio is 1.000.";
        string reversed = isGuessed ? " If it is the bad one, the groups change places." : "";
        if (lowest.Ratio.Value == 1 && Lead(all) is { } lead)
            return $"{premise}{when}, {lead}.{reversed}";
        return $"{premise}, the lowest impact ratio{when}{proviso} is {lowest}.{Others(all, lowest)}{reversed}";
    }

    public string? Within()
    {
        if (_audit?.Strata is not [var first, ..] strata)
            return null;
        Rated[] all =
        [
            .. strata.SelectMany(level => RatedIn(level.Tables, $" in '{level.Level ?? GroupReportTables.NoLevel}'")),
        ];
        var (lowest, proviso) = LowestOf(all);
        if (lowest is null)
            return $"No level of {first.Name} has an impact ratio.";
        return $"Within levels of {first.Name}, the lowest{proviso} is {lowest}.{Others(all, lowest)}";
    }

    /// <summary>Of the first attribute alone. The tables have the rest.</summary>
    public string? Errors()
    {
        var groups = _audit?.Tables[0].Groups ?? [];
        GroupFigures[] compared = GroupToMention.Among(groups, group => !group.IsSmall, fewest: 2);
        string?[] ranges =
        [
            Range(compared, "false positive", errors => errors.FalsePositiveRate),
            Range(compared, "false negative", errors => errors.FalseNegativeRate),
        ];
        string both = string.Join(", and ", ranges.OfType<string>());
        string proviso = compared.Length < groups.Length ? ", and small groups aside" : "";
        return both == "" ? null : $"At that cut-off{proviso}, {both}.";
    }

    private static IEnumerable<Rated> RatedIn(IEnumerable<GroupTable> tables, string where) =>
        tables.SelectMany(table =>
            table
                .Groups.Where(group => group.ImpactRatio is not null)
                .Select(group => new Rated(group, table.Highest!, where))
        );

    private static (Rated? Lowest, string Proviso) LowestOf(Rated[] all) =>
        GroupToMention.Greatest(all, rated => GroupToMention.ReliabilityOf(rated.Group), rated => -rated.Ratio.Value);

    /// <summary>A lower ratio that could be noise must not hide one that cannot.</summary>
    private static string Others(Rated[] all, Rated lowest)
    {
        Rated? clearest = all.Where(rated => rated.Ratio is { Value: < 1, BeyondNoise: true })
            .MinBy(rated => rated.Ratio.Value);
        string another = clearest is null || lowest.Ratio.BeyondNoise == true ? "" : $" Another is {clearest}.";
        return Lead(all) is { } lead ? $"{another} And {lead}." : another;
    }

    /// <summary>A small group does not set the highest rate, so its lead shows as a ratio above 1.</summary>
    private static string? Lead(Rated[] all)
    {
        Rated? ahead = all.Where(rated => rated.Ratio is { Value: > 1, BeyondNoise: true })
            .MaxBy(rated => rated.Ratio.Value);
        if (ahead is null)
            return null;
        return $"'{ahead.Group.Key}'{ahead.Where}, which is too small to set the highest rate, is favoured "
            + $"{Figure.Of(ahead.Ratio.Value)} times as often as '{ahead.Highest}', and that is beyond noise";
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

    /// <summary>A group that has an impact ratio, the group that it is over, and the words for its level.</summary>
    private sealed record Rated(GroupFigures Group, GroupKey Highest, string Where)
    {
        public Estimate Ratio => Group.ImpactRatio!;

        public override string ToString()
        {
            string noise = Ratio switch
            {
                { BeyondNoise: true } => ", which is beyond noise",
                { BeyondNoise: false, Value: < 1 } => ", which could be noise",
                _ => "",
            };
            string interval = GroupToMention.IntervalOf(Ratio, Figure.Ratio);
            return $"{Figure.Ratio(Ratio.Value)}{interval}, for '{Group.Key}'{Where}{noise}";
        }
    }
}
