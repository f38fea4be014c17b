namespace FairLinear.Reports;

/// <summary>The few plain paragraphs that a search opens with, the finding first.</summary>
internal static class SearchSentences
{
    public static IEnumerable<string> Of(SearchFindings findings)
    {
        string?[] paragraphs =
        [
            Finding(findings),
            Caveats(findings),
            OtherCandidates(findings),
            Unaware(findings),
            Method(findings),
        ];
        return paragraphs.OfType<string>();
    }

    private static string Name(SearchFindings findings, Alternative candidate) =>
        $"candidate {findings.NumberOf(candidate)} ({candidate})";

    private static string Signed(double? value, Func<double, string> format) =>
        value is { } x ? (x > 0 ? "+" : "") + format(x) : Figure.Undefined;

    private static string WithInterval(Estimate estimate, Func<double, string> format)
    {
        string interval = Figure.Interval(estimate, end => Signed(end, format));
        return $"{Signed(estimate.Value, format)} ({(interval == "" ? "no interval" : $"95% interval {interval}")})";
    }

    private static string Finding(SearchFindings findings)
    {
        Alternatives search = findings.Search;
        string none = $"No candidate within {findings.Budget} of extra loss is";
        if (search.Fairest == findings.Unaware)
            return $"{none} fairer than the unaware model on the rows for choosing.";

        string chosen = Name(findings, search.Fairest);
        string verdict = search.IsImprovement
            ? $"There is a less discriminatory alternative: {chosen} was the fairest within {findings.Budget} of extra loss."
            : $"{none} shown to be fairer than the unaware model beyond noise. The rows for choosing picked {chosen}.";
        string gain = search.RatioGain is { } ratio ? $", a change of {WithInterval(ratio, x => Figure.Ratio(x))}" : "";
        string cost = search.ExtraLoss is { } loss
            ? $" Its loss changes by {WithInterval(loss, share => Figure.Percent(share))}."
            : "";
        string overrun =
            search.ExtraLoss?.Value > search.Options.MaxExtraLoss
                ? " It met the budget on the rows for choosing, and is over it on these."
                : "";
        return $"{verdict} It takes the lowest impact ratio from {Figure.Ratio(findings.Unaware.ImpactRatio)} "
            + $"to {Figure.Ratio(search.Fairest.ImpactRatio)}{gain}.{cost}{overrun}";
    }

    /// <summary>The warnings that must be quoted together with the finding.</summary>
    private static string? Caveats(SearchFindings findings)
    {
        Alternatives search = findings.Search;
        var ofChosen = search.Fairest.Model.Notices.Where(notice =>
            notice.Code is NoticeCode.ProxyForGroup or NoticeCode.ShrunkScores
        );
        var leftOut = search.Notices.Where(notice => notice.Code == NoticeCode.GroupsNotCompared);
        string[] sentences =
        [
            .. ofChosen.Select(notice =>
                $"Candidate {findings.NumberOf(search.Fairest)} has a warning: {notice.Cause}"
            ),
            .. leftOut.Select(notice => $"The ratios leave out {Figure.Count(notice.Names.Length, "small group")}."),
        ];
        return sentences is [] ? null : string.Join(' ', sentences);
    }

    /// <summary>A reader who is told of no alternative must not conclude that there is none.</summary>
    private static string? OtherCandidates(SearchFindings findings)
    {
        Alternatives search = findings.Search;
        double? reached = new[] { search.Fairest.ImpactRatio, findings.Unaware.ImpactRatio }.Max();
        var isWithin = search.Candidates.Where(c => c.ImpactRatio > reached).ToLookup(c => c.Loss <= findings.MostLoss);

        List<string> sentences = search.IsImprovement ? [] : ["That is no proof that there is no alternative."];
        if (isWithin[true].MaxBy(candidate => candidate.ImpactRatio) is { } rival)
        {
            sentences.Add(
                $"Within the budget, {Name(findings, rival)} looks fairer in the table, but lost on the rows for choosing. "
                    + "Only more rows can tell."
            );
        }

        if (isWithin[false].Count(candidate => candidate.OnFrontier) is > 0 and int dearer)
        {
            string candidates = Figure.Count(dearer, "candidate");
            sentences.Add($"Over the budget, the frontier has {candidates} with a higher ratio.");
        }

        return sentences is [] ? null : string.Join(' ', sentences);
    }

    private static string Unaware(SearchFindings findings)
    {
        string standing = findings.Unaware is { LeastFavored: { } group, ImpactRatio: var ratio }
            ? $"Under the unaware model, on every feature, '{group}' is favoured least, at {Figure.Ratio(ratio)} of the highest rate."
            : "The unaware model has no impact ratio, since it gives everyone one score.";
        return $"{standing} {WhoIsFavoured(findings.Search)}";
    }

    private static string WhoIsFavoured(Alternatives search)
    {
        ScoreAuditOptions scores = search.Options.Scores;
        string rows = $"of the rows that it scores {(scores.LowIsFavorable ? "lowest" : "highest")}";
        if (scores.Cutoff is not { } cutoff)
            return $"Each candidate favours the half {rows}.";
        return $"Each candidate favours the {Figure.Percent(search.FavoredShare)} {rows}. "
            + $"The unaware model does that at the cut-off of {Figure.Exact(cutoff)}, and another needs a cut-off of its own.";
    }

    private static string Method(SearchFindings findings)
    {
        Alternatives search = findings.Search;
        return $"None of the {search.Candidates.Length} candidates reads {findings.Attributes}. "
            + $"They were fitted on {Figure.Count(search.FittedRows, "row")} and chosen on {Figure.Count(search.ChoosingRows)} more. "
            + $"Every figure is of another {Figure.Count(search.ReportedRows)}, so searching does not flatter it.";
    }
}
