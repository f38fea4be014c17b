namespace FairLinear.Reports;

/// <summary>A search as text, as JSON and as a page.</summary>
internal static class SearchWriter
{
    // If the unaware model fits exactly, any other loss is a percentage of thirty digits, so the figure is capped.
    private const double MostShownExtraLoss = 1000;

    public static string Text(SearchFindings findings, int width, bool ansi) =>
        TextReport.Write(SearchSentences.Of(findings), [Table(findings)], findings.Notices, width, ansi);

    public static string Json(SearchFindings findings)
    {
        Alternatives search = findings.Search;
        static object? Difference(Estimate? estimate) =>
            estimate is null ? null : new { estimate.Value, Interval = JsonReport.Interval(estimate) };

        return JsonReport.Serialize(
            new
            {
                Rows = new
                {
                    Fitted = search.FittedRows,
                    Choosing = search.ChoosingRows,
                    Reported = search.ReportedRows,
                },
                Family = JsonReport.Keyword(findings.Unaware.Model.Family),
                Sensitive = findings.Schema.Sensitive.Select(member => member.ColumnName),
                Target = findings.Schema.Target!.ColumnName,
                Favorable = search.Options.Scores.LowIsFavorable ? "low" : "high",
                search.Options.Scores.Cutoff,
                search.FavoredShare,
                search.Options.Scores.Seed,
                search.Options.MaxExtraLoss,
                Fairest = new
                {
                    Number = findings.NumberOf(search.Fairest),
                    search.IsImprovement,
                    RatioGain = Difference(search.RatioGain),
                    ExtraLoss = Difference(search.ExtraLoss),
                },
                search.DropOrder,
                Candidates = search.Candidates.Select(Candidate),
                Warnings = findings.Notices.Warnings(),
                Notes = findings.Notices.Remarks(),
            }
        );
    }

    public static string Html(SearchFindings findings)
    {
        Alternatives search = findings.Search;
        var page = new HtmlPage(
            $"Alternatives for {findings.Schema.Target!.ColumnName} that never read {findings.Attributes}",
            findings.Input,
            [.. SearchSentences.Of(findings)],
            [.. findings.Notices.Warnings()],
            [.. findings.Notices.Remarks()],
            [
                .. HtmlPage.FactsOfInput(findings.Input, findings.Sha256),
                ["Model", findings.Schema.ToString()],
                ["Seed", Figure.Exact(search.Options.Scores.Seed)],
            ]
        );
        var chart = new
        {
            findings.LossName,
            findings.MostLoss,
            Fairest = findings.NumberOf(search.Fairest),
            Candidates = search.Candidates.Select(Candidate),
        };
        return page.Write("alternatives", kind: "search", chart, new { Candidates = Table(findings) });
    }

    private static object Candidate(Alternative candidate, int index) =>
        new
        {
            Number = index + 1,
            Name = candidate.ToString(),
            candidate.Features,
            candidate.Dropped,
            Method = candidate.Method == FairMethod.Baseline ? "unaware" : candidate.Method.AsKeyword(),
            candidate.Epsilon,
            candidate.Loss,
            candidate.Unfairness,
            candidate.ImpactRatio,
            LeastFavored = candidate.LeastFavored?.ToString(),
            candidate.OnFrontier,
        };

    private static ReportTable Table(SearchFindings findings)
    {
        Alternative unaware = findings.Unaware;
        string[] RowOf(Alternative candidate, int index)
        {
            string[] marks =
            [
                candidate == findings.Search.Fairest ? "chosen" : "",
                candidate.OnFrontier ? "frontier" : "",
            ];
            return
            [
                $"{index + 1}. {ShortName(candidate)}",
                Figure.Score(candidate.Loss),
                unaware.Loss > 0 ? ExtraLoss((candidate.Loss / unaware.Loss) - 1) : "",
                Figure.Of(candidate.Unfairness, beside: unaware.Unfairness),
                Figure.Ratio(candidate.ImpactRatio),
                candidate.LeastFavored?.ToString() ?? "",
                string.Join(", ", marks.Where(mark => mark != "")),
            ];
        }

        string links = findings.Words is { } words ? $" Unfairness is in {words.Links}." : "";
        return ReportTable.Of(
            "Every candidate that was tried",
            $"Loss is the {findings.LossName.ToLowerInvariant()}.{links} "
                + "Each \"and also\" drops one more feature than the step before it on the greedy path. "
                + "No candidate beats one on the frontier in both loss and impact ratio.",
            ["Candidate", "Loss", "Extra loss", "Unfairness", "Impact ratio", "Least favoured", "Mark"],
            findings.Search.Candidates.Select(RowOf),
            endsInText: true
        );
    }

    private static string ExtraLoss(double share) =>
        share > MostShownExtraLoss ? $"over {Figure.Percent(MostShownExtraLoss, "#,0")}" : Figure.Percent(share);

    private static string ShortName(Alternative candidate) =>
        candidate.Dropped.Length > 2 ? $"and also without {candidate.Dropped[^1]}" : candidate.ToString();
}
