namespace FairLinear.Reports;

/// <summary>The tables of parts and features that the text and the page share.</summary>
internal static class PartTables
{
    private static readonly string[] PartsHeader = ["Part", "Value", "Share", "95% interval", "Flag"];

    public static ReportTable OfParts(Findings findings)
    {
        double total = findings.Before.Unfairness.Total;
        int drawn = findings.Intervals?.Resamples ?? findings.Before.Audit?.Resamples ?? 0;
        string usable = drawn > 0 ? $" {findings.Total!.Resamples} of {drawn} resamples were usable." : "";
        string direct = findings.Subject == Subject.Fit ? $" The direct part is {NamedPart.UnexplainedGap}." : "";
        bool hasShares = NamedPart.HaveShares(findings);
        string offset = hasShares ? "" : " The parts offset each other, so they have no shares.";
        NamedPart[] parts = [.. NamedPart.AllOf(findings), new("Total", "", total, findings.Total)];
        return ReportTable.Of(
            "Where the unfairness comes from",
            $"In {UnitsOf(findings)}, squared.{direct}{offset}{usable}",
            PartsHeader,
            parts.Select(part => RowOf(part, total, hasShares)),
            endsInText: true
        );
    }

    /// <summary>The parts in the scores' own units, or null unless the model has a family.</summary>
    public static ReportTable? OfPartsInScores(Findings findings)
    {
        if (findings.Words is not { } words || NamedPart.InScores(findings) is not [.., var total] parts)
            return null;
        bool hasShares = parts.All(part => part.IsShareOf(total.Value));
        return ReportTable.Of(
            $"The same in {words.Scores}",
            $"In {words.Scores}{findings.PerExposure}, squared. ε is exact in {words.Links}, and these are measured.",
            PartsHeader,
            parts.Select(part => RowOf(part, total.Value, hasShares))
        );
    }

    /// <summary>The features' contributions, or null for a column of scores.</summary>
    public static ReportTable? OfFeatures(Findings findings, int most)
    {
        if (findings.Attribution is not { } attribution)
            return null;
        NamedPart[] features = NamedPart.OfFeatures(findings);
        bool hasShares = NamedPart.FeaturesHaveShares(findings);
        string cut = ReportTable.NoteOnCut("largest", most, features.Length);
        return ReportTable.Of(
            "What each feature carries",
            $"They add up to the total less the direct part{findings.InLinks}. "
                + $"A negative one makes the model fairer.{cut}",
            ["Feature", "Contribution", "Share", "95% interval", "Flag"],
            features.Take(most).Select(feature => RowOf(feature, attribution.Unfairness.Total, hasShares)),
            endsInText: true
        );
    }

    private static string UnitsOf(Findings findings) =>
        findings.Words?.Links ?? $"units of {findings.Unit}{findings.PerExposure}";

    private static string[] RowOf(NamedPart part, double total, bool hasShare) =>
        [
            part.Name,
            Figure.Of(part.Value, beside: total),
            hasShare ? Figure.Percent(part.Value / total) : "",
            Figure.Interval(part.Estimate, end => Figure.Of(end, beside: total)),
            ReportTable.NoiseFlag(part.Estimate),
        ];
}
