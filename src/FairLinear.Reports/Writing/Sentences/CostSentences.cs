namespace FairLinear.Reports;

/// <summary>What the adjustment gains, and what it costs.</summary>
internal static class CostSentences
{
    // An error that is at most this share of the error after adjustment means an exact fit. The change is then not
    // given as a percentage, which would mean nothing.
    private const double ExactFit = 1e-6;

    /// <summary>The sentences of one paragraph. A sentence that does not apply is null.</summary>
    public static string?[] Of(Findings findings) => [OfAdjusting(findings), OfScales(findings), ReadsGroup(findings)];

    private static string? OfAdjusting(Findings findings)
    {
        if (findings is not { Model: { } model, After: { } after, Before: var before })
            return null;
        string Unfairness(double figure) => Figure.Of(figure, beside: before.Unfairness.Total);
        bool isSaved = findings.Subject == Subject.Saved;
        string subject = isSaved ? "As saved, the model" : $"The {model.Method.InWords()} method";
        string left = Unfairness(after.Unfairness.Total);
        string original = Unfairness(before.Unfairness.Total);
        bool isWorse = after.Unfairness.Total > before.Unfairness.Total && left != original;
        string worse = isWorse ? $", which is more than the {original} before adjustment" : "";
        string expected = isSaved
            ? ""
            : $" on these rows and an expected {Unfairness(model.ExpectedOnNewRows)} on new ones";
        string error =
            before.Error is { } from && after.Error is { } to
                ? $", and {ChangeInError(findings.ErrorInWords, from, to)}"
                : "";
        string auc =
            before.Auc is null || after.Auc is null
                ? ""
                : $" The AUC goes from {Figure.Ratio(before.Auc)} to {Figure.Ratio(after.Auc)}.";
        string epsilon = Figure.Exact(model.Epsilon);
        return $"{subject} at ε = {epsilon} leaves an unfairness of "
            + $"{left}{findings.InLinks}{expected}{worse}{error}.{auc}";
    }

    private static string? OfScales(Findings findings)
    {
        if (findings is not { Words: { } words, After: { } after, Before.InScores.Total: var before })
            return null;
        string left = Figure.Of(after.InScores.Total, beside: before);
        string promise = findings.Model is { Method: FairMethod.Blind }
            ? $"ε bounds only the gaps in the groups' mean {words.Links}"
            : $"ε is exact in {words.Links}";
        return $"{promise}. In {words.Scores} the unfairness is measured, and goes from {Figure.Of(before)} to {left}.";
    }

    private static string? ReadsGroup(Findings findings) =>
        findings.Model is { ReadsGroup: true }
            ? $"It reads {findings.Attributes} to score a person, which some laws forbid."
            : null;

    private static string ChangeInError(string measure, double from, double to)
    {
        string change = $"takes the {measure} from {Figure.Of(from, beside: to, digits: 4)} to {Figure.Score(to)}";
        if (from <= ExactFit * to)
            return change;
        return $"{change} ({(to >= from ? "+" : "")}{Figure.Percent((to / from) - 1)})";
    }
}
