namespace FairLinear;

/// <summary>What adjusted scores are held against.</summary>
/// <param name="Range">The range that they should stay in.</param>
/// <param name="Before">The unfairness of the base model's scores.</param>
/// <param name="Negligible">Groups whose unfairness is under this are as good as equal.</param>
internal sealed record ScoreStandard(ScoreRange Range, double Before, double Negligible)
{
    // Groups nearer than this share of the scores' deviation are as good as equal, whichever way they moved.
    private const double LeastDistance = 0.1;

    public static ScoreStandard Of(ScoreRange range, double before, double variance) =>
        new(range, before, LeastDistance * LeastDistance * variance);

    /// <summary>At ε = 0, any failure to improve counts. Towards 1, where little is to change, the scores must be clearly worse.</summary>
    public bool IsLessFair(ScoreOutcome scores, double epsilon) =>
        scores.Unfairness > Math.Max(Before + (epsilon * Negligible), Negligible) && Negligible > 0;

    public bool IsOutOfRange(ScoreOutcome scores) => !Range.Holds(scores.Lowest, scores.Highest);

    public bool IsFailedBy(ScoreOutcome scores, double epsilon) => IsLessFair(scores, epsilon) || IsOutOfRange(scores);
}
