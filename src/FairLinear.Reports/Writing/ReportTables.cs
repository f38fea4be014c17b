namespace FairLinear.Reports;

/// <summary>The tables of the whole that the text and the page share.</summary>
internal static class ReportTables
{
    public static string NameOf(FairMethod method) =>
        method == FairMethod.Gaussian ? "Gaussian" : method.ToString().ToLowerInvariant();

    public static ReportTable OfParts(Findings findings)
    {
        double total = findings.Before.Unfairness.Total;
        int drawn = findings.Intervals?.Resamples ?? findings.Before.Audit?.Resamples ?? 0;
        string usable = drawn > 0 ? $" {findings.Total!.Resamples} of {drawn} resamples were usable." : "";
        string direct = findings.Subject == Subject.Fit ? $" The direct part is {Part.UnexplainedGap}." : "";
        string offset = findings.HasShares ? "" : " The parts offset each other, so they have no shares.";
        return ReportTable.Of(
            "Where the unfairness comes from",
            $"In units of {findings.Unit}, squared.{direct}{offset}{usable}",
            ["Part", "Value", "Share", "95% interval", "Flag"],
            Part.AllOf(findings)
                .Append(new("Total", "", total, findings.Total))
                .Select(part => RowOf(part, total, findings.HasShares)),
            endsInText: true
        );
    }

    /// <summary>Null for a column of scores.</summary>
    public static ReportTable? OfFeatures(Findings findings, int most)
    {
        if (findings.Attribution is not { } attribution)
            return null;
        Part[] features = Part.OfFeatures(findings);
        bool hasShares = Part.FeaturesHaveShares(findings);
        string cut =
            features.Length > most
                ? $" These are the largest {most} of {features.Length}; the JSON report has all."
                : "";
        return ReportTable.Of(
            "What each feature carries",
            $"They add up to the total less the direct part. A negative one makes the model fairer.{cut}",
            ["Feature", "Contribution", "Share", "95% interval", "Flag"],
            features.Take(most).Select(feature => RowOf(feature, attribution.Unfairness.Total, hasShares)),
            endsInText: true
        );
    }

    public static ReportTable Overall(Findings findings)
    {
        double scale = findings.Before.Unfairness.Total;
        AuditedScores?[] columns = [findings.Before, findings.After, findings.Unaware];
        string[] Row(string name, Func<AuditedScores, string> figure) =>
            [name, .. columns.Select(scores => scores is null ? "" : figure(scores))];
        string[] OfRows(string name, Func<Metrics, string> figure) =>
            Row(name, scores => scores.Audit is { } audit ? figure(audit.Metrics) : "");
        string[] OfAccuracy(string name, Func<Metrics, double?> figure) =>
            Row(name, scores => scores.Accuracy is { } metrics ? Figure.Ratio(figure(metrics)) : "");
        string Expected(AuditedScores scores) =>
            findings.Subject == Subject.Fit && scores == findings.After
                ? Figure.Of(findings.Model!.ExpectedOnNewRows, beside: scale)
                : "";
        string Farthest(AuditedScores scores) =>
            scores.Distances.IsEmpty
                ? ""
                : Figure.Of(scores.Distances.Max(group => group.Distance.Value), beside: Math.Sqrt(scale));
        string[][] rows =
        [
            Row("Unfairness, from means and deviations", m => Figure.Of(m.Unfairness.Total, beside: scale)),
            Row("Unfairness to expect on new rows", Expected),
            OfRows("Unfairness, from quantiles", m => Figure.Of(m.WassersteinUnfairness, beside: scale)),
            Row("Worst group's distance from parity", Farthest),
            OfRows("Kolmogorov–Smirnov distance", m => Figure.Ratio(m.KolmogorovSmirnov)),
            Row("RMSE", m => m.Rmse is null ? "" : Figure.Of(m.Rmse, beside: Math.Sqrt(scale), digits: 4)),
            OfAccuracy("R²", m => m.R2),
            OfAccuracy("R² within groups (GWR²)", m => m.GroupWeightedR2),
        ];
        return ReportTable.Of(
            "Overall",
            $"On {Figure.Count(findings.Rows)} rows. These are figures and flags, not a verdict of compliance.",
            [
                "Measure",
                findings.After is null ? "Value" : "Before",
                $"After, ε = {Figure.Exact(findings.Model?.Epsilon ?? 0)}",
                "Unaware",
            ],
            rows.Where(row => row.Skip(1).Any(cell => cell != ""))
        );
    }

    private static string[] RowOf(Part part, double total, bool hasShare) =>
        [
            part.Name,
            Figure.Of(part.Value, beside: total),
            hasShare ? Figure.Percent(part.Value / total) : "",
            Figure.Interval(part.Estimate, end => Figure.Of(end, beside: total)),
            part.Estimate?.BeyondNoise == false ? "within noise" : "",
        ];
}
