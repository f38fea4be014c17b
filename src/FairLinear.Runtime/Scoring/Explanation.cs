namespace FairLinear;

/// <summary>What one member adds to a score, against that member's average over the fitted rows.</summary>
public sealed record MemberShare(string Name, double Value);

/// <summary>One score in parts, which add up to it.</summary>
/// <param name="Score">The score.</param>
/// <param name="Average">The score of a row that is average in every member, before any group's term.</param>
/// <param name="Members">Each feature's share, in the record's order.</param>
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
        var terms = parts.Select(part => $"{part.Name} {Figure.Of(part.Value, beside: Score, digits: 4)}");
        return $"Score {Figure.Score(Score)}: {string.Join(", ", terms)}";
    }
}
