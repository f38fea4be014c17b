namespace FairLinear.Reports;

/// <summary>The few plain paragraphs that an audit opens with, the most important first.</summary>
internal static class AuditSentences
{
    public static IEnumerable<string> Of(Findings findings)
    {
        var unfairness = new UnfairnessSentences(findings);
        var rates = new RateSentences(findings);
        string?[][] ofScores = findings.Subject switch
        {
            Subject.Fit =>
            [
                [GapSentences.InTarget(findings)],
                [unfairness.Total(), unfairness.Worst(), unfairness.Unaware()],
                [unfairness.Sources(), unfairness.Features()],
                CostSentences.Of(findings),
            ],
            Subject.Saved =>
            [
                [GapSentences.InScores(findings), unfairness.Worst()],
                CostSentences.Of(findings),
                [unfairness.Total(), unfairness.Sources(), unfairness.Features()],
            ],
            _ =>
            [
                [GapSentences.InScores(findings), GapSentences.LeftOut(findings)],
                [unfairness.Total(), unfairness.Worst(), unfairness.Sources()],
            ],
        };
        string?[][] paragraphs = [.. ofScores, [rates.Lowest(), rates.Within()], [rates.Errors()]];
        return paragraphs.Select(sentences => string.Join(' ', sentences.OfType<string>())).Where(text => text != "");
    }
}
