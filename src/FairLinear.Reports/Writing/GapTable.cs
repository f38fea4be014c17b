namespace FairLinear.Reports;

/// <summary>Each group's gap to the reference, with its parts below it.</summary>
internal static class GapTable
{
    private const string Explained =
        " The explained part follows from differences in the features, which may be unfair themselves.";

    /// <summary>The table, or null if there is only one group.</summary>
    public static ReportTable? Of(Findings findings)
    {
        if (findings.Gaps is not [var first, ..] gaps)
            return null;

        var (measure, note) = findings.Words is { } words
            ? (FamilyWords.Capitalised(words.Ratio), NoteOnRatios(findings, first, words))
            : ("Gap", NoteOnDifferences(findings, first));
        string[] headings = ["Group", "Part", measure, "Percent", "95% interval", "Flag"];
        return ReportTable.Of($"Gaps in {findings.Unit}", note, headings, gaps.SelectMany(RowsOf), endsInText: true);
    }

    private static string NoteOnDifferences(Findings findings, GroupGap first)
    {
        string of = findings.Subject switch
        {
            Subject.Fit => $"mean {findings.Unit}{findings.PerExposure}",
            Subject.Saved => "mean score before adjustment",
            _ => "mean score",
        };
        string parts = first.Explained is null ? "" : Explained;
        return $"Each group's {of} less that of '{first.Reference}', which is {Figure.Score(first.ReferenceMean)}.{parts}";
    }

    private static string NoteOnRatios(Findings findings, GroupGap first, FamilyWords words)
    {
        string when = findings.Subject == Subject.Saved ? " before adjustment" : "";
        return $"Each group against '{first.Reference}'{when}. "
            + $"The total is from the groups' mean {words.Links}, and the two parts multiply to it.{Explained}";
    }

    private static string[][] RowsOf(GroupGap gap)
    {
        double scale = Math.Max(Math.Abs(gap.Total.Value), Math.Abs(gap.Unexplained?.Value ?? 0));
        string Amount(double? figure) =>
            figure is { } link && gap.Ratio(link) is { } ratio
                ? Figure.Of(ratio)
                : Figure.Of(figure, beside: scale, digits: 4);
        string[] Row(string group, string name, Estimate part) =>
            [
                group,
                name,
                Amount(part.Value),
                gap.Percent(part.Value) is { } percent ? Figure.Percent(percent / 100) : "",
                Figure.Interval(part, Amount),
                ReportTable.NoiseFlag(part),
            ];
        if (gap is not { Explained: { } explained, Unexplained: { } unexplained })
            return [Row($"{gap.Key}", "", gap.Total)];
        return
        [
            Row($"{gap.Key}", "total", gap.Total),
            Row("", "explained", explained),
            Row("", "unexplained", unexplained),
        ];
    }
}
