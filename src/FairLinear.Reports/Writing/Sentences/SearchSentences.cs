namespace FairLinear.Reports;

/// <summary>The few plain paragraphs that a search opens with, the finding first.</summary>
internal static class SearchSentences
{
    public static IEnumerable<string> Of(SearchFindings findings)
    {
        string?[] paragraphs = [Finding(findings), BeyondTheBudget(findings), Unaware(findings), Method(findings)];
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
        string budget = $"within {findings.Budget} of extra loss";
        if (search.Fairest == findings.Unaware)
            return $"No candidate {budget} is fairer than the unaware model on the rows for choosing.";

        string verdict = search switch
        {
            { IsImprovement: true } =>
                $"There is a less discriminatory alternative: {Name(findings, search.Fairest)} is the fairest {budget}.",
            { RatioGain.Low: null } or { RatioGain: null } =>
                $"The fairest {budget} is {Name(findings, search.Fairest)}, but nothing shows that its gain is beyond noise.",
            _ =>
                $"No candidate {budget} is fairer than the unaware model beyond noise. The best that was found is {Name(findings, search.Fairest)}.",
        };
        string gain = search.RatioGain is { } ratio ? $", a change of {WithInterval(ratio, x => Figure.Ratio(x))}" : "";
        string cost = search.ExtraLoss is { } loss
            ? $" Its loss changes by {WithInterval(loss, share => Figure.Percent(share))}."
            : "";
        string overrun =
            search.ExtraLoss?.Value > search.Options.MaxExtraLoss
                ? " That is over the budget, which it met on the rows for choosing."
                : "";
        return $"{verdict} It takes the lowest impact ratio from {Figure.Ratio(findings.Unaware.ImpactRatio)} "
            + $"to {Figure.Ratio(search.Fairest.ImpactRatio)}{gain}.{cost}{overrun}";
    }

    /// <summary>A reader who is told of no alternative must not conclude that a larger budget has none either.</summary>
    private static string? BeyondTheBudget(SearchFindings findings)
    {
        double mostLoss = (1 + findings.Search.Options.MaxExtraLoss) * findings.Unaware.Loss;
        int dearer = findings.Search.Candidates.Count(candidate => candidate.OnFrontier && candidate.Loss > mostLoss);
        return dearer == 0
            ? null
            : $"The frontier has {Figure.Count(dearer, "candidate")} over the budget, with a higher ratio than any within it.";
    }

    private static string Unaware(SearchFindings findings)
    {
        ScoreAuditOptions scores = findings.Search.Options.Scores;
        string side = (scores.Inclusive ? "at or " : "") + (scores.LowIsFavorable ? "below" : "above");
        string cutoff = scores.Cutoff is { } given ? Figure.Exact(given) : "its model's median";
        string favoured = $"A score {side} {cutoff} counts as favoured.";
        return findings.Unaware is { LeastFavored: { } group, ImpactRatio: var ratio }
            ? $"The unaware model, on every feature, favours '{group}' at {Figure.Ratio(ratio)} of the highest rate. {favoured}"
            : $"The unaware model has no impact ratio, since it favours no one or gives everyone one score. {favoured}";
    }

    private static string Method(SearchFindings findings)
    {
        Alternatives search = findings.Search;
        return $"None of the {search.Candidates.Length} candidates reads {findings.Attributes}. "
            + $"They were fitted on {Figure.Count(search.FittedRows, "row")} and chosen on {Figure.Count(search.ChoosingRows)} more. "
            + $"Every figure is of another {Figure.Count(search.ReportedRows)}, so searching does not flatter it.";
    }
}
