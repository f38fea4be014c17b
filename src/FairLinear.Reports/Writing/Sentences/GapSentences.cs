namespace FairLinear.Reports;

/// <summary>The gap between two groups, in the units that people think in.</summary>
internal static class GapSentences
{
    /// <summary>The gap in the target that matters most, and how much of it the features leave unexplained.</summary>
    public static string InTarget(Findings findings)
    {
        var notable = GroupToMention.Among(findings.Gaps, gap =>
            IsClear(gap) || GroupToMention.Is(gap.Key, findings.Before)
        );
        if (GroupToMention.Among(notable, IsClear).MaxBy(SizeOf) is not { } widest)
            return InScores(findings);

        int groups = findings.Gaps.Length + 1;
        string among = groups > 2 ? $", the gap that stands out most among {groups} groups" : "";
        string amount = AmountOf(widest.Total, widest);
        string?[] sentences =
        [
            findings.Words is null
                ? $"On average, {findings.Unit}{findings.PerExposure} is {amount} for "
                    + $"'{widest.Key}' than for '{widest.Reference}'{among}."
                : $"In these rows, {MeansOf(findings, widest)}{among}.",
            $"At equal features {WhatDiffers(findings, widest)} {Unexplained(widest)}",
            OtherUnexplained(findings, widest),
            Restrained(findings, widest),
            Confounded(findings),
            LeftOut(findings),
        ];
        return string.Join(' ', sentences.OfType<string>());
    }

    /// <summary>The highest and the lowest mean of the audited scores.</summary>
    public static string InScores(Findings findings)
    {
        AuditedScores scores = findings.Audited;
        var groups = scores.Audit?.Metrics.Groups ?? scores.Groups;
        string scorer = findings.Subject switch
        {
            Subject.Fit => $"{findings.Words?.Model ?? "A linear model"} of {findings.Unit}",
            Subject.Saved => "The saved model",
            _ => $"The column {findings.Unit}",
        };
        if (groups is [var only])
            return $"{scorer} scores one group, '{only.Key}', so there is nothing to compare.";

        GroupMetrics[] notable = GroupToMention.Among(groups, group => GroupToMention.Is(group.Key, scores), fewest: 2);
        GroupMetrics low = notable.MinBy(group => group.Mean)!;
        GroupMetrics high = notable.Where(group => group != low).MaxBy(group => group.Mean)!;
        string means = $"'{high.Key}' {Figure.Score(high.Mean)} on average and '{low.Key}' {Figure.Score(low.Mean)}";
        string gap = Figure.Of(high.Mean - low.Mean, beside: high.Deviation);
        bool passesOver = groups.Any(group => group.Mean < low.Mean || group.Mean > high.Mean);
        string among = groups.Length > 2 ? $", the widest among {groups.Length} groups" : "";
        string proviso = passesOver ? ", small ones aside" : "";
        if (findings.Words is not null)
            return $"{scorer} {Gives(findings, high, low)}{among}{proviso}.";
        return $"{scorer} scores {means}: "
            + $"a gap of {gap} in units of {findings.Unit}{findings.PerExposure}{among}{proviso}.";
    }

    /// <summary>With several attributes, a gap is between rows that have them all, and those may not be typical.</summary>
    public static string? LeftOut(Findings findings) =>
        findings.Audited.Audit?.Tables.Any(table => table.UnknownRows < findings.RowsWithoutGroup) == true
            ? $"That leaves out {Figure.Count(findings.RowsWithoutGroup, "row")} with a label missing: "
                + "audit one attribute at a time for its gaps."
            : null;

    /// <summary>They are the target's own. A Gamma fit does not keep a group's mean, and neither does one without the group.</summary>
    private static string MeansOf(Findings findings, GroupGap gap)
    {
        string For(GroupKey key) => $"{AsScore(findings, MeanTarget(findings, key))} for '{key}'";

        return $"{findings.Unit}{findings.PerExposure} averages {For(gap.Key)} and {For(gap.Reference)}";
    }

    private static double MeanTarget(Findings findings, GroupKey key)
    {
        var members = findings.Statistics!.Groups.Where(group =>
            key.Members.Contains(group.Key) && group.LabeledRows > 0
        );
        return members.Sum(group => group.Weight * group.TargetMean!.Value) / members.Sum(group => group.Weight);
    }

    private static string AsScore(Findings findings, double mean) =>
        findings.Family == Family.Logistic ? $"{Figure.Of(100 * mean)}%" : Figure.Score(mean);

    private static string? Restrained(Findings findings, GroupGap gap)
    {
        bool HasOneOutcome(GroupKey key) =>
            (findings.Family, MeanTarget(findings, key)) is (not Family.LeastSquares, 0) or (Family.Logistic, 1);

        return Array.Find([gap.Key, gap.Reference], HasOneOutcome) is { } group
            ? $"But '{group}' has only one outcome, so a penalty sets that figure, and the rows do not."
            : null;
    }

    /// <summary>Such as "gives 'a' a mean probability of 28.3%, and 'b' 9.26%".</summary>
    private static string Gives(Findings findings, GroupMetrics first, GroupMetrics second)
    {
        string Score(double mean) => AsScore(findings, mean);
        return $"gives '{first.Key}' a mean {findings.Words!.Score} of {Score(first.Mean)}{findings.PerExposure}, "
            + $"and '{second.Key}' {Score(second.Mean)}";
    }

    private static string WhatDiffers(Findings findings, GroupGap gap) =>
        findings.Words is { } words ? $"for '{gap.Key}' the {words.Compared}" : "it is";

    private static bool IsClear(GroupGap gap) => gap.Total.BeyondNoise == true || gap.Unexplained!.BeyondNoise == true;

    private static double SizeOf(GroupGap gap) => Math.Max(Math.Abs(gap.Total.Value), Math.Abs(gap.Unexplained!.Value));

    private static string Unexplained(GroupGap gap)
    {
        Estimate part = gap.Unexplained!;
        string amount = AmountOf(part, gap) + BoundsOf(part, gap);
        if (part.BeyondNoise == false)
            return IsClear(gap) ? $"{amount}, which could be noise." : $"{amount}. Both could be noise.";
        bool isHidden = Math.Abs(gap.Total.Value) < Math.Abs(part.Value) / 2;
        return $"{amount}: {NamedPart.UnexplainedGap}{(isHidden ? ", and that differences in them hide" : "")}.";
    }

    /// <summary>A wide gap that the features explain must not hide a narrower one that they do not.</summary>
    private static string? OtherUnexplained(Findings findings, GroupGap widest)
    {
        var clear = findings.Gaps.Where(gap => gap.Unexplained!.BeyondNoise == true);
        GroupGap? other = clear.MaxBy(gap => Math.Abs(gap.Unexplained!.Value));
        if (other is null || other == widest)
            return null;
        string subject = findings.Words is { } words ? $"the {words.Compared}" : "it is";
        return $"For '{other.Key}', at equal features, {subject} {Unexplained(other)}";
    }

    private static string? Confounded(Findings findings) =>
        findings.Confounded.IsEmpty
            ? null
            : $"But {Wording.List(findings.Confounded)} cannot be told apart from the group, "
                + "so any effect of that counts as unexplained.";

    /// <summary>Such as "1.94 (19.4%) lower", or for a family "2.02 times as high as for 'b'".</summary>
    private static string AmountOf(Estimate part, GroupGap gap)
    {
        if (gap.Ratio(part.Value) is { } ratio)
            return $"{Figure.Of(ratio)} times as high as for '{gap.Reference}'";
        string share = gap.Percent(Math.Abs(part.Value)) is { } percent ? $" ({Figure.Percent(percent / 100)})" : "";
        return $"{Unsigned(part.Value, gap)}{share} {Direction(part.Value)}";
    }

    private static string BoundsOf(Estimate part, GroupGap gap)
    {
        if (part is not { Low: { } low, High: { } high })
            return "";
        string bounds = (low, high) switch
        {
            _ when gap.Ratio(low) is { } least => $"{Figure.Of(least)} to {Figure.Of(gap.Ratio(high))}",
            (>= 0, _) => $"{Unsigned(low, gap)} to {Unsigned(high, gap)}",
            (_, <= 0) => $"{Unsigned(high, gap)} to {Unsigned(low, gap)}",
            _ => $"{Unsigned(low, gap)} lower to {Unsigned(high, gap)} higher",
        };
        return $" (95% interval {bounds})";
    }

    private static string Unsigned(double amount, GroupGap gap) =>
        Figure.Of(Math.Abs(amount), beside: SizeOf(gap), digits: 4);

    private static string Direction(double amount) => amount < 0 ? "lower" : "higher";
}
