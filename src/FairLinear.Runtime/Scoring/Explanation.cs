namespace FairLinear;

/// <summary>What one member adds to a score, against that member's average over the fitted rows.</summary>
public sealed record MemberShare(string Name, double Value);

/// <summary>One score in parts, which add up to its <see cref="Link"/>.</summary>
/// <param name="Score">The score.</param>
/// <param name="Average">The score of a row that is average in every member, before any group's term.</param>
/// <param name="Members">Each feature's share, in the record's order, and then each pair's under both of its names.</param>
/// <param name="GroupEffect">The group's own term in the base model; 0 for a model that does not read the group.</param>
/// <param name="Adjustment">What the fair model adds to the base score for this row's group; 0 for a model that does not read the group.</param>
public sealed record Explanation(
    double Score,
    double Average,
    ImmutableArray<MemberShare> Members,
    double GroupEffect,
    double Adjustment
)
{
    /// <summary>What the parts add up to: the log-odds of a probability, the logarithm of a rate or a cost, or else the score.</summary>
    public double Link => LinkOfAFamily ?? Score;

    internal double? LinkOfAFamily { get; init; }

    /// <summary>The score, and the parts that add up to it.</summary>
    public override string ToString()
    {
        MemberShare[] parts =
        [
            new("average", Average),
            .. Members,
            new("group", GroupEffect),
            new("adjustment", Adjustment),
        ];
        var terms = parts.Select(part => $"{part.Name} {Figure.Of(part.Value, beside: Link, digits: 4)}");
        string link = LinkOfAFamily is null ? "" : $", whose link is {Figure.Score(Link)}";
        return $"Score {Figure.Score(Score)}{link}: {string.Join(", ", terms)}";
    }
}
