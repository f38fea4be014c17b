namespace FairLinear;

/// <summary>The words for what a model that does not read the group cannot deliver.</summary>
internal static class BlindWarnings
{
    // Groups that differ by a millionth of their scores' deviation are equal but for rounding.
    private const double LeastUnfairness = 1e-12;

    public static bool IsBeyondRounding(double unfairness, BaseScores scores) =>
        unfairness > LeastUnfairness * scores.VarianceWithinGroups;

    public static FairLinearNotice Constant(string constraints) =>
        new(
            NoticeCode.ConstantScores,
            [],
            $"{constraints} leave nothing but a constant: everyone gets the same score.",
            "Add features, use fewer groups, or raise epsilon."
        );

    public static FairLinearNotice MoreThanEpsilon(double epsilon, Unfairness left, double unaware, string advice)
    {
        string outcome =
            left.Total > unaware
                ? $"raises the unaware model's unfairness from {Figure.Of(unaware)} to {Figure.Of(left.Total)}"
                : $"leaves {Figure.Of(100 * left.Total / unaware)}% of the unaware model's unfairness: "
                    + $"{Figure.Of(left.Total)} of {Figure.Of(unaware)}";
        string cause = $"At ε = {Figure.Exact(epsilon)}, the blind model {outcome}.";
        return new(NoticeCode.MoreThanEpsilon, [], cause, advice) { Value = left.Total / unaware };
    }

    public static FairLinearNotice Shrunk(double epsilon, double spreadLeft)
    {
        string cause =
            $"At ε = {Figure.Exact(epsilon)}, the bound is met mostly by drawing all scores towards their mean: "
            + $"{Figure.Of(100 * spreadLeft)}% of their spread is left. That changes little in who is ranked first.";
        return new(NoticeCode.ShrunkScores, [], cause, "Add features, or use fewer groups.") { Value = spreadLeft };
    }
}
