namespace FairLinear;

/// <summary>What a model's scores themselves are like on the fitted rows.</summary>
/// <param name="Lowest">The lowest score.</param>
/// <param name="Highest">The highest.</param>
/// <param name="Unfairness">The unfairness of the scores, and not of their links.</param>
internal sealed record ScoreOutcome(double Lowest, double Highest, double Unfairness)
{
    /// <summary>The outcome of a family's links, and the variance of all their scores together.</summary>
    public static (ScoreOutcome Outcome, double Variance) Of(
        WeightedSum[][] linksByGroup,
        double shift,
        Likelihood family
    )
    {
        double Score(double link) => Math.Min(family.Score(link + shift), Limits.Magnitude);

        Spread[] groups = [.. linksByGroup.Select(links => WeightedSum.SpreadOf(links, Score))];
        var shares = new Shares(groups.Select(group => group.Weight));
        var means = groups.Select(group => group.Mean);
        double unfairness = FairLinear.Unfairness.Of(shares, means, groups.Select(group => group.Deviation)).Total;
        double variance = shares.Variance(means) + shares.Mean(groups.Select(group => group.Variance));

        double lowest = linksByGroup.Min(links => links.Min(link => link.Sum));
        double highest = linksByGroup.Max(links => links.Max(link => link.Sum));
        return (new(Score(lowest), Score(highest), unfairness), variance);
    }

    /// <summary>The outcome a share of the way to another. Gaps between groups move in a line, so unfairness moves by its root.</summary>
    public ScoreOutcome Towards(ScoreOutcome other, double share)
    {
        double distance = double.Lerp(Math.Sqrt(Unfairness), Math.Sqrt(other.Unfairness), share);
        return new(
            double.Lerp(Lowest, other.Lowest, share),
            double.Lerp(Highest, other.Highest, share),
            distance * distance
        );
    }
}
