namespace FairLinear.Reports;

/// <summary>How unfair the scores are, to whom, and through what.</summary>
internal sealed class UnfairnessSentences(Findings findings)
{
    // A smaller share would be printed as 0%.
    private const double LeastShare = 0.005;
    private const int MostParts = 2;
    private const int MostFeatures = 3;

    private readonly double _total = findings.Before.Unfairness.Total;
    private readonly bool _hasShares = NamedPart.HaveShares(findings);

    /// <summary>Whether nothing at all stands out from noise. Large parts can cancel, and a small group can be far off.</summary>
    private bool IsAllNoise
    {
        get
        {
            Estimate?[] others =
            [
                .. NamedPart.AllOf(findings).Select(part => part.Estimate),
                .. findings.Gaps.SelectMany(gap => new[] { gap.Total, gap.Unexplained }),
                .. findings.Before.Distances.Select(group => group.Distance),
            ];
            return findings.Total?.BeyondNoise == false && others.All(estimate => estimate?.BeyondNoise != true);
        }
    }

    public string Total()
    {
        string subject = findings.Subject switch
        {
            Subject.Fit => $"{findings.Words?.Model ?? "A linear model"} fitted here (to audit your own, "
                + "use --score) has an unfairness of",
            Subject.Saved => "Before adjustment, its unfairness is",
            _ => "Its unfairness is",
        };
        string distance = Figure.Of(Math.Sqrt(findings.Before.InScores.Total));
        string meaning = findings.Words is { } words
            ? $". In {words.Scores} it is {Figure.Of(findings.Before.InScores.Total)}: "
                + $"a typical {words.Score} lies {distance} from parity"
            : $": a typical score lies {distance} from parity";
        string noise = IsAllNoise
            ? " That is within sampling noise: identical groups of these sizes could show as much."
            : "";
        return $"{subject} {Figure.Of(_total)}{findings.InLinks}{GroupToMention.IntervalOf(findings.Total)}{meaning}.{noise}";
    }

    public string? Worst()
    {
        AuditedScores scores = findings.Audited;
        var (worst, proviso) = GroupToMention.Greatest(scores.Distances, GroupToMention.ReliabilityOf, group =>
            group.Distance.Value
        );
        if (worst is null || scores.Distances.Length < 2)
            return null;
        string distance = Figure.Of(worst.Distance.Value, beside: scores.Groups.Max(group => group.Deviation));
        if (distance == "0")
            return "Every group is at parity.";
        string noise = worst.Distance.BeyondNoise == false && !IsAllNoise ? ", which could be noise" : "";
        string rows = Figure.Count(worst.Rows, "row");
        return $"The group farthest from parity{proviso} is '{worst.Key}' ({rows}), at {distance}{noise}.";
    }

    public string? Unaware() =>
        findings.Unaware is { Groups.Length: > 1 } unaware
            ? $"The unaware model, which does not read {findings.Attributes}, "
                + $"has an unfairness of {Figure.Of(unaware.Unfairness.Total, beside: _total)}{findings.InLinks}."
            : null;

    /// <summary>Shares of noise would be read as findings.</summary>
    public string? Sources()
    {
        NamedPart[] parts = NamedPart.AllOf(findings);
        if (parts.All(part => part.Value == 0) || IsAllNoise)
            return null;
        if (!_hasShares)
        {
            string largest = parts.MaxBy(part => part.Value)!.Meaning;
            return $"The parts of the total offset each other, so they have no shares. The largest is from {largest}.";
        }

        var visible = parts
            .Where(part => part.Value >= LeastShare * _total)
            .OrderByDescending(part => part.Value)
            .Take(MostParts);
        string Describe(NamedPart part, int rank) =>
            $"{ShareOf(part)} {(rank == 0 ? "comes from" : "from")} {part.Meaning}";
        return $"Of the total{findings.InLinks}, {Wording.List(visible.Select(Describe))}.";
    }

    public string? Features()
    {
        if (findings.Attribution is null || _total == 0 || IsAllNoise || !_hasShares)
            return null;
        bool hasShares = NamedPart.FeaturesHaveShares(findings);
        var clear = NamedPart
            .OfFeatures(findings)
            .Where(feature => feature.Value >= LeastShare * _total && feature.Estimate?.BeyondNoise != false);
        string Describe(NamedPart feature) => hasShares ? $"{feature.Name} ({ShareOf(feature)})" : feature.Name;
        return clear.Take(MostFeatures).Select(Describe).ToArray() switch
        {
            [] => "No one feature carries a part of it that stands out from noise.",
            [string only] => $"The feature that carries most is {only}.",
            var top => $"The features that carry most are {Wording.List(top)}.",
        };
    }

    private string ShareOf(NamedPart part) => Figure.Percent(part.Value / _total, "0");
}
