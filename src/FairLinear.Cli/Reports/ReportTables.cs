namespace FairLinear.Cli.Reports;

/// <summary>A table for people. Its first column is text, and the others are mostly numbers.</summary>
internal sealed record ReportTable(string Title, string Note, string[] Header, string[][] Rows)
{
    /// <summary>The same without the columns that are empty throughout.</summary>
    public static ReportTable Of(string title, string note, string[] header, IEnumerable<string[]> rows)
    {
        string[][] all = [.. rows];
        int[] kept = [.. Enumerable.Range(0, header.Length).Where(j => j == 0 || all.Any(row => row[j] != ""))];
        return new ReportTable(
            title,
            note,
            [.. kept.Select(j => header[j])],
            [.. all.Select(row => kept.Select(j => row[j]).ToArray())]
        );
    }
}

internal sealed record Part(string Name, string Meaning, double Value, Estimate? Estimate);

/// <summary>The tables that the terminal and the page share.</summary>
internal static class ReportTables
{
    public static string NameOf(FairMethod method) =>
        method == FairMethod.Gaussian ? "Gaussian" : method.ToString().ToLowerInvariant();

    public static Part[] Parts(Findings findings) =>
        findings.Attribution?.Unfairness is { } parts
            ?
            [
                new("Direct", "the group's own term in the model", parts.Direct, findings.Intervals?.Direct),
                new(
                    "Indirect mean",
                    "features whose means differ between groups",
                    parts.IndirectMean,
                    findings.Intervals?.IndirectMean
                ),
                new(
                    "Interaction",
                    parts.Interaction < 0
                        ? "the group's term and the features offsetting each other"
                        : "the group's term and the features pulling the same way",
                    parts.Interaction,
                    findings.Intervals?.Interaction
                ),
                new("Structural", "unequal spread", parts.Structural, findings.Intervals?.Structural),
            ]
            :
            [
                new("Means", "unequal means", findings.Before.Unfairness.Mean, null),
                new("Structural", "unequal spread", findings.Before.Unfairness.Structural, null),
            ];

    public static ReportTable OfParts(Findings findings)
    {
        double total = findings.Before.Unfairness.Total;
        string resamples =
            findings.Total is { Resamples: var usable }
            && (findings.Intervals?.Resamples ?? findings.Before.Audit!.Resamples) is > 0 and var drawn
                ? $" {usable} of {drawn} resamples were usable."
                : "";
        return ReportTable.Of(
            "Where the unfairness comes from",
            $"In units of {findings.Unit}, squared.{resamples}",
            ["Part", "Value", "Share", "95% interval", "Flag"],
            Parts(findings)
                .Append(new("Total", "", total, findings.Total))
                .Select(part => Estimated(part.Name, part.Value, total, part.Estimate))
        );
    }

    public static FeatureContribution[] Ranked(Attribution attribution) =>
        [.. attribution.Features.OrderByDescending(feature => Math.Abs(feature.Total))];

    public static ReportTable OfFeatures(Findings findings, Attribution attribution, int most) =>
        ReportTable.Of(
            "What each feature carries",
            "They add up to the total less the direct part. A negative one makes the model fairer."
                + (
                    attribution.Features.Length > most
                        ? $" These are the largest {most} of {attribution.Features.Length}; --format json has all."
                        : ""
                ),
            ["Feature", "Contribution", "Share", "95% interval", "Flag"],
            Ranked(attribution)
                .Take(most)
                .Select(f =>
                    Estimated(f.Name, f.Total, attribution.Unfairness.Total, findings.Intervals?.Features[f.Name])
                )
        );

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
                    findings.Audited.Groups.Select(g =>
                        new[]
                        {
                            $"{g.Key}",
                            $"{g.Rows:N0}",
                            Figure.Percent(g.Share),
                            Figure.Score(g.Mean),
                            Figure.Of(g.Deviation),
                        }
                    )
                ),
            ];
        }

        return audit.Tables.Select(table =>
            ReportTable.Of(
                $"Groups by {string.Join(" and ", table.Attributes)}",
                $"{whose}Rate: the share scored {(findings.LowIsFavorable ? "below" : "above")} {Figure.Score(audit.Cutoff)}. Impact ratio: that rate over the highest. SMD: the standardised mean difference from '{table.Reference}'.",
                ["Group", "Rows", "Share", "Mean", "Deviation", "Rate", "Impact ratio", "95% interval", "SMD", "Flags"],
                table.Groups.Select(g =>
                    new[]
                    {
                        $"{g.Key}",
                        $"{g.Rows:N0}",
                        Figure.Percent(g.Share),
                        Figure.Score(g.Mean),
                        Figure.Of(g.Deviation),
                        Figure.Percent(g.Rate),
                        Figure.Ratio(g.ImpactRatio?.Value),
                        Figure.Interval(g.ImpactRatio, Figure.Ratio),
                        Figure.Ratio(g.StandardizedDifference),
                        string.Join(
                            ", ",
                            new[]
                            {
                                g.BelowFourFifths == true ? "below 0.8" : null,
                                g is { BelowFourFifths: true, ImpactRatio.BeyondNoise: false } ? "within noise" : null,
                                g.IsSmall ? "small" : null,
                            }.OfType<string>()
                        ),
                    }
                )
            )
        );
    }

    public static ReportTable Overall(Findings findings)
    {
        double scale = findings.Before.Unfairness.Total;
        string[] Row(string name, Func<Measured, string> figure) =>
            [name, figure(findings.Before), findings.After is { } after ? figure(after) : ""];
        string[] OfRows(string name, Func<Metrics, string> figure) =>
            Row(name, measured => measured.Audit is { } audit ? figure(audit.Metrics) : "");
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
            $"On {findings.Rows:N0} rows. These are figures and flags, not a verdict of compliance.",
            ["Measure", findings.After is null ? "Value" : "Before", $"After, ε = {findings.Model?.Epsilon}"],
            rows.Where(row => row[1] != "")
        );
    }

    private static string[] Estimated(string name, double value, double total, Estimate? estimate) =>
        [
            name,
            Figure.Of(value, beside: total),
            Figure.Percent(value / total),
            Figure.Interval(estimate, x => Figure.Of(x, beside: total)),
            estimate?.BeyondNoise == false ? "within noise" : "",
        ];
}
