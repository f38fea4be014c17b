namespace FairLinear.Reports;

/// <summary>The tables that the text and the page share.</summary>
internal static class ReportTables
{
    public static string NameOf(FairMethod method) =>
        method == FairMethod.Gaussian ? "Gaussian" : method.ToString().ToLowerInvariant();

    /// <summary>Such as "above 3.210".</summary>
    public static string FavourableSide(Findings findings, ScoreAudit audit) =>
        $"{(findings.LowIsFavorable ? "below" : "above")} {Figure.Score(audit.Cutoff)}";

    public static ReportTable OfParts(Findings findings)
    {
        double total = findings.Before.Unfairness.Total;
        int drawn = findings.Intervals?.Resamples ?? findings.Before.Audit?.Resamples ?? 0;
        string usable = drawn > 0 ? $" {findings.Total!.Resamples} of {drawn} resamples were usable." : "";
        return ReportTable.Of(
            "Where the unfairness comes from",
            $"In units of {findings.Unit}, squared.{usable}",
            ["Part", "Value", "Share", "95% interval", "Flag"],
            Part.AllOf(findings).Append(new("Total", "", total, findings.Total)).Select(part => RowOf(part, total)),
            endsInText: true
        );
    }

    /// <summary>Null for a column of scores.</summary>
    public static ReportTable? OfFeatures(Findings findings, int most)
    {
        if (findings.Attribution is not { } attribution)
            return null;
        Part[] features = Part.OfFeatures(findings);
        string cut =
            features.Length > most
                ? $" These are the largest {most} of {features.Length}; the JSON report has all."
                : "";
        return ReportTable.Of(
            "What each feature carries",
            $"They add up to the total less the direct part. A negative one makes the model fairer.{cut}",
            ["Feature", "Contribution", "Share", "95% interval", "Flag"],
            features.Take(most).Select(feature => RowOf(feature, attribution.Unfairness.Total)),
            endsInText: true
        );
    }

    public static IEnumerable<ReportTable> OfGroups(Findings findings)
    {
        string whose = findings.Subject switch
        {
            Subject.Fit => "Scores before adjustment. ",
            Subject.Saved => "The saved model's scores. ",
            _ => "",
        };
        if (findings.Audited.Audit is not { } audit)
        {
            return
            [
                ReportTable.Of(
                    "Groups",
                    whose.Trim(),
                    ["Group", "Rows", "Share", "Mean", "Deviation"],
                    findings.Audited.Groups.Select(RowOf)
                ),
            ];
        }

        string rates =
            $"Rate: the share scored {FavourableSide(findings, audit)}. Impact ratio: that rate over the highest.";
        return audit.Tables.Select(table =>
            ReportTable.Of(
                $"Groups by {string.Join(" and ", table.Attributes)}",
                $"{whose}{rates} SMD: the standardised mean difference from '{table.Reference}'.",
                ["Group", "Rows", "Share", "Mean", "Deviation", "Rate", "Impact ratio", "95% interval", "SMD", "Flags"],
                table.Groups.Select(RowOf),
                endsInText: true
            )
        );
    }

    public static ReportTable Overall(Findings findings)
    {
        double scale = findings.Before.Unfairness.Total;
        string[] Row(string name, Func<AuditedScores, string> figure) =>
            [name, figure(findings.Before), findings.After is { } after ? figure(after) : ""];
        string[] OfRows(string name, Func<Metrics, string> figure) =>
            Row(name, scores => scores.Audit is { } audit ? figure(audit.Metrics) : "");
        string[][] rows =
        [
            Row("Unfairness, from means and deviations", m => Figure.Of(m.Unfairness.Total, beside: scale)),
            OfRows("Unfairness, from quantiles", m => Figure.Of(m.WassersteinUnfairness, beside: scale)),
            OfRows("Kolmogorov–Smirnov distance", m => Figure.Ratio(m.KolmogorovSmirnov)),
            Row("RMSE", m => m.Rmse is null ? "" : Figure.Of(m.Rmse, beside: Math.Sqrt(scale), digits: 4)),
            OfRows("R²", m => m.Mse is null ? "" : Figure.Ratio(m.R2)),
            OfRows("R² within groups (GWR²)", m => m.Mse is null ? "" : Figure.Ratio(m.GroupWeightedR2)),
        ];
        return ReportTable.Of(
            "Overall",
            $"On {Figure.Count(findings.Rows)} rows. These are figures and flags, not a verdict of compliance.",
            [
                "Measure",
                findings.After is null ? "Value" : "Before",
                $"After, ε = {Figure.Exact(findings.Model?.Epsilon ?? 0)}",
            ],
            rows.Where(row => row[1] != "")
        );
    }

    private static string[] RowOf(Part part, double total) =>
        [
            part.Name,
            Figure.Of(part.Value, beside: total),
            Figure.Percent(part.Value / total),
            Figure.Interval(part.Estimate, end => Figure.Of(end, beside: total)),
            part.Estimate?.BeyondNoise == false ? "within noise" : "",
        ];

    private static string[] RowOf(GroupMetrics group) =>
        [
            $"{group.Key}",
            Figure.Count(group.Rows),
            Figure.Percent(group.Share),
            Figure.Score(group.Mean),
            Figure.Of(group.Deviation),
        ];

    private static string[] RowOf(GroupFigures group) =>
        [
            .. RowOf(new GroupMetrics(group.Key, group.Rows, group.Share, group.Mean, group.Deviation, R2: null)),
            Figure.Percent(group.Rate),
            Figure.Ratio(group.ImpactRatio?.Value),
            Figure.Interval(group.ImpactRatio, Figure.Ratio),
            Figure.Ratio(group.StandardizedDifference),
            string.Join(", ", FlagsOf(group)),
        ];

    private static IEnumerable<string> FlagsOf(GroupFigures group)
    {
        if (group.BelowFourFifths == true)
            yield return "below 0.8";
        if (group is { BelowFourFifths: true, ImpactRatio.BeyondNoise: false })
            yield return "within noise";
        if (group.IsSmall)
            yield return "small";
    }
}
