namespace FairLinear.Reports;

/// <summary>One part of the unfairness, with the words for it.</summary>
internal sealed record Part(string Name, string Meaning, double Value, Estimate? Estimate)
{
    /// <summary>A model has four. A column of scores has only its means and its spreads.</summary>
    public static Part[] AllOf(Findings findings)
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
        return
        [
            new("Direct", "the group's own term in the model", parts.Direct, intervals?.Direct),
            new(
                "Indirect mean",
                "features whose means differ between groups",
                parts.IndirectMean,
                intervals?.IndirectMean
            ),
            new(
                "Interaction",
                $"the group's term and the features {direction}",
                parts.Interaction,
                intervals?.Interaction
            ),
            new("Structural", "unequal spread", parts.Structural, intervals?.Structural),
        ];
    }

    /// <summary>The features' contributions, the largest in size first.</summary>
    public static Part[] OfFeatures(Findings findings)
    {
        var ranked = (findings.Attribution?.Features ?? []).OrderByDescending(feature => Math.Abs(feature.Total));
        return [.. ranked.Select(f => new Part(f.Name, f.Name, f.Total, findings.Intervals?.Features[f.Name]))];
    }
}
