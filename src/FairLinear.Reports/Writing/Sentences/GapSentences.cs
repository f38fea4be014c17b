namespace FairLinear.Reports;

/// <summary>The gap between two groups, in the units that people think in.</summary>
internal static class GapSentences
{
    /// <summary>The gap in the target that matters most, and how much of it the features leave unexplained.</summary>
    public static string InTarget(Findings findings)
    {
        static bool IsClear(GroupGap gap) => gap.Total.BeyondNoise == true || gap.Unexplained!.BeyondNoise == true;
        static double Size(GroupGap gap) => Math.Max(Math.Abs(gap.Total.Value), Math.Abs(gap.Unexplained!.Value));
        var notable = Notable.Among(findings.Gaps, gap => IsClear(gap) || Notable.Is(gap.Key, findings.Before));
        if (Notable.Among(notable, IsClear).MaxBy(Size) is not { Unexplained: { } unexplained } widest)
            return InScores(findings);

        string Amount(Estimate part) => AmountOf(part, widest, Size(widest));
        string among =
            findings.Gaps.Length > 1 ? $", the gap that stands out most among {findings.Gaps.Length + 1} groups" : "";
        bool isNoise = widest.Total.BeyondNoise == false && !IsClear(widest);
        string total =
            $"On average, {findings.Unit} is {Amount(widest.Total)} for '{widest.Key}' than for '{widest.Reference}'{among}.";
        string rest = $"At equal features it is {Amount(unexplained)}{Bounds(unexplained, Size(widest))}";
        bool isHidden = Math.Abs(widest.Total.Value) < Math.Abs(unexplained.Value) / 2;
        string finding = $": {Part.UnexplainedGap}{(isHidden ? ", and that differences in them hide" : "")}";
        string verdict = unexplained.BeyondNoise == false ? ", which could be noise" : finding;
        return isNoise ? $"{total} {rest}. Both could be noise." : $"{total} {rest}{verdict}.";
    }

    /// <summary>The highest and the lowest mean of the audited scores.</summary>
    public static string InScores(Findings findings)
    {
        AuditedScores scores = findings.Audited;
        var groups = scores.Audit?.Metrics.Groups ?? scores.Groups;
        string scorer = findings.Subject switch
        {
            Subject.Fit => $"A linear model of {findings.Unit}",
            Subject.Saved => "The saved model",
            _ => $"The column {findings.Unit}",
        };
        if (groups is [var only])
            return $"{scorer} scores one group, '{only.Key}', so there is nothing to compare.";

        GroupMetrics[] notable = Notable.Among(groups, group => Notable.Is(group.Key, scores), fewest: 2);
        GroupMetrics low = notable.MinBy(group => group.Mean)!;
        GroupMetrics high = notable.Where(group => group != low).MaxBy(group => group.Mean)!;
        string means = $"'{high.Key}' {Figure.Score(high.Mean)} on average and '{low.Key}' {Figure.Score(low.Mean)}";
        string gap = Figure.Of(high.Mean - low.Mean, beside: high.Deviation);
        bool passesOver = groups.Any(group => group.Mean < low.Mean || group.Mean > high.Mean);
        string among = groups.Length > 2 ? $", the widest among {groups.Length} groups" : "";
        return $"{scorer} scores {means}: a gap of {gap} in units of {findings.Unit}{among}{(passesOver ? ", small ones aside" : "")}.";
    }

    /// <summary>Such as "1.94 (19.4%) lower".</summary>
    private static string AmountOf(Estimate part, GroupGap gap, double scale)
    {
        double size = Math.Abs(part.Value);
        string share = gap.Percent(size) is { } percent ? $" ({Figure.Percent(percent / 100)})" : "";
        return $"{Figure.Of(size, beside: scale, digits: 4)}{share} {(part.Value < 0 ? "lower" : "higher")}";
    }

    /// <summary>The interval of the amount, which has no sign of its own.</summary>
    private static string Bounds(Estimate part, double scale)
    {
        Estimate amount = part.Value < 0 ? part with { Low = -part.High, High = -part.Low } : part;
        return Notable.IntervalOf(amount, end => Figure.Of(end, beside: scale, digits: 4));
    }
}
