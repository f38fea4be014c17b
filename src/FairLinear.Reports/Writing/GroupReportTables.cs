namespace FairLinear.Reports;

/// <summary>The tables of groups that the text and the page share.</summary>
internal sealed class GroupReportTables(Findings findings)
{
    public const string NoLevel = "(missing)";

    private static readonly string[] MomentsHeader = ["Group", "Rows", "Clusters", "Share", "Mean", "Deviation"];

    private static readonly string[] RatesHeader =
    [
        "Favoured",
        "Impact ratio",
        "95% interval",
        "To reference",
        "95% interval",
        "SMD",
        "Flags",
    ];

    private readonly AuditedScores _scores = findings.Audited;
    private readonly double _widestSpread = findings.Audited.Groups.Max(group => group.Deviation);

    private string Whose =>
        findings.Subject switch
        {
            Subject.Fit => $"{FamilyWords.Capitalised(Scores)} before adjustment. ",
            Subject.Saved => $"The saved model's {Scores}. ",
            _ => "",
        };

    private string Scores => (findings.Words?.Scores ?? "scores") + findings.PerExposure;

    public IEnumerable<ReportTable> All()
    {
        if (_scores.Audit is not { } audit)
            return [OfMoments()];
        var within = audit.Strata.IsEmpty ? [] : audit.Tables.Select((_, t) => Within(audit.Strata, t));
        return [.. audit.Tables.Select(table => OfRates(table, audit)), .. within, .. ErrorTables.Of(findings)];
    }

    private static string[] MomentsOf(GroupMetrics group, long? clusters) =>
        [
            $"{group.Key}",
            Figure.Count(group.Rows),
            clusters is null ? "" : Figure.Count(clusters.Value),
            Figure.Percent(group.Share),
            Figure.Score(group.Mean),
            Figure.Of(group.Deviation),
        ];

    private static string[] MomentsOf(GroupFigures group) =>
        MomentsOf(new(group.Key, group.Rows, group.Share, group.Mean, group.Deviation, R2: null), group.Clusters);

    private static IEnumerable<string> FlagsOf(GroupFigures group)
    {
        if (group.BelowFourFifths == true)
            yield return "below 0.8";
        if (group is { BelowFourFifths: true, ImpactRatio.BeyondNoise: false })
            yield return "within noise";
        if (group.ImpactRatio?.BeyondNoise == true)
            yield return "beyond noise";
        if (group.IsSmall)
            yield return "small";
    }

    private ReportTable OfMoments() =>
        ReportTable.Of(
            "Groups",
            Whose.Trim(),
            [.. MomentsHeader, "From parity"],
            _scores.Groups.Select(string[] (group) => [.. MomentsOf(group, clusters: null), DistanceOf(group.Key)])
        );

    private ReportTable OfRates(GroupTable table, ScoreAudit audit)
    {
        string parity = table == audit.Tables[^1] ? "At parity, all groups have the same mean and deviation. " : "";
        string highest = table.Highest is null ? "the highest" : $"that of '{table.Highest}'";
        string rates =
            $"Favoured: the share scored {findings.FavourableSide(audit.Cutoff)}. "
            + $"Impact ratio: that rate over {highest}.";
        string unknown =
            table.UnknownRows > 0 ? $" Unknown, and not in this table: {Figure.Count(table.UnknownRows, "row")}." : "";
        return ReportTable.Of(
            $"Groups by {string.Join(" and ", table.Attributes)}",
            $"{Whose}{parity}{rates} SMD: the standardised mean difference from '{table.Reference}'.{unknown}",
            [.. MomentsHeader, "From parity", .. RatesHeader],
            table.Groups.Select(string[] (group) => [.. MomentsOf(group), DistanceOf(group.Key), .. RatesOf(group)]),
            endsInText: true
        );
    }

    /// <summary>The levels are one table, so that twenty of them do not make twenty headings.</summary>
    private ReportTable Within(ImmutableArray<AuditStratum> strata, int t)
    {
        IEnumerable<string[]> RowsOf(AuditStratum stratum) =>
            stratum
                .Tables[t]
                .Groups.Select(
                    string[] (group) =>
                        [stratum.Level ?? NoLevel, .. MomentsOf(group), Figure.Score(stratum.Cutoff), .. RatesOf(group)]
                );
        string cutoffs = findings.Options.Cutoff is null ? "Each level's cut-off is its own median. " : "";
        return ReportTable.Of(
            $"Groups by {string.Join(" and ", strata[0].Tables[t].Attributes)}, within {strata[0].Name}",
            $"{Whose}{cutoffs}Ratios and differences are between the groups of one level.",
            [strata[0].Name, .. MomentsHeader, "Cut-off", .. RatesHeader],
            strata.SelectMany(RowsOf),
            endsInText: true
        );
    }

    private string DistanceOf(GroupKey key) =>
        _scores.DistanceOf(key) is { } found ? Figure.Of(found.Distance.Value, beside: _widestSpread) : "";

    /// <summary>The ratio to the reference is shown where the user chose one.</summary>
    private string[] RatesOf(GroupFigures group)
    {
        bool showsReference = findings.Options.Reference is not null;
        return
        [
            Figure.Percent(group.Rate),
            Figure.Ratio(group.ImpactRatio?.Value),
            Figure.Interval(group.ImpactRatio, Figure.Ratio),
            showsReference ? Figure.Ratio(group.RatioToReference?.Value) : "",
            showsReference ? Figure.Interval(group.RatioToReference, Figure.Ratio) : "",
            Figure.Ratio(group.StandardizedDifference),
            string.Join(", ", FlagsOf(group)),
        ];
    }
}
