namespace FairLinear;

/// <summary>One score from any model, with what is known of its row.</summary>
/// <param name="Score">The score.</param>
/// <param name="Group">The row's group. Rows without one are counted, and otherwise left out.</param>
/// <param name="Target">The true value, if it is known.</param>
/// <param name="Weight">The row's weight.</param>
public readonly record struct ScoredRow(double Score, GroupKey? Group, double? Target = null, double Weight = 1)
{
    /// <summary>How many more people than one the row stands for. The weight is that of all of them.</summary>
    internal long Others { get; init; }
}
