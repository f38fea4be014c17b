namespace FairLinear.Reports;

/// <summary>One part of the unfairness, with the words for it.</summary>
internal sealed record NamedPart(string Name, string Meaning, double Value, Estimate? Estimate)
{
    /// <summary>The direct part of a model that the audit fitted itself, which says nothing of the user's.</summary>
    public const string UnexplainedGap = "a gap in outcomes that the features do not explain";

    // Parts that offset each other by more than this have shares that no longer read as shares.
    private const double LeastShare = -0.02;
    private const double MostShare = 1.005;

    /// <summary>A model has four. A column of scores has only its means and its spreads.</summary>
    public static NamedPart[] AllOf(Findings findings)
    {
        if (findings.Attribution?.Unfairness is not { } parts)
        {
            Unfairness unfairness = findings.Before.Unfairness;
            return
            [
                new("Means", "unequal means", unfairness.Mean, null),
                new("Structural", "unequal spread", unfairness.Structural, null),
            ];
        }

        UnfairnessIntervals? intervals = findings.Intervals;
        string direction = parts.Interaction < 0 ? "offsetting each other" : "pulling the same way";
        string direct = findings.Subject == Subject.Fit ? UnexplainedGap : "the group's own term in the model";
        string forShort = findings.Subject == Subject.Fit ? "the unexplained gap" : "the group's term";
        return
        [
            new("Direct", direct, parts.Direct, intervals?.Direct),
            new(
                "Indirect mean",
                "features whose means differ between groups",
                parts.IndirectMean,
                intervals?.IndirectMean
            ),
            new("Interaction", $"{forShort} and the features {direction}", parts.Interaction, intervals?.Interaction),
            new("Structural", "unequal spread", parts.Structural, intervals?.Structural),
        ];
    }

    /// <summary>For a family, the same four parts of the scores themselves, and then their total. Otherwise none.</summary>
    public static NamedPart[] InScores(Findings findings)
    {
        if (findings.Before.Output?.BaseUnfairness is not { } parts)
            return [];
        double[] values = [parts.Direct, parts.IndirectMean, parts.Interaction, parts.Structural];
        return
        [
            .. AllOf(findings).Zip(values, (part, value) => part with { Value = value, Estimate = null }),
            new("Total", "", parts.Total, null),
        ];
    }

    /// <summary>The features' contributions, the largest in size first.</summary>
    public static NamedPart[] OfFeatures(Findings findings)
    {
        var ranked = (findings.Attribution?.Features ?? []).OrderByDescending(feature => Math.Abs(feature.Total));
        return [.. ranked.Select(f => new NamedPart(f.Name, f.Name, f.Total, findings.Intervals?.Features[f.Name]))];
    }

    /// <summary>Whether the parts add up without offsetting each other, so that their shares mean something.</summary>
    public static bool HaveShares(Findings findings) =>
        AllOf(findings).All(part => part.IsShareOf(findings.Before.Unfairness.Total));

    /// <summary>Features may well be negative, but one that passes the total is offset by others.</summary>
    public static bool FeaturesHaveShares(Findings findings) =>
        HaveShares(findings)
        && OfFeatures(findings).All(feature => Math.Abs(feature.Value) <= MostShare * findings.Before.Unfairness.Total);

    public bool IsShareOf(double total) => Value >= LeastShare * total && Value <= MostShare * total;
}
