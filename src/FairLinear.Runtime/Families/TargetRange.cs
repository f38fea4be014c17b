namespace FairLinear;

/// <summary>The values that a family's target can have, for each unit of exposure.</summary>
internal readonly record struct TargetRange(double Least, double Most, string Rule)
{
    public static TargetRange Of(Family family) =>
        family switch
        {
            Family.Logistic => new(0, 1, "A logistic target must be 0 or 1, or a share between."),
            Family.Gamma => new(double.Epsilon, Limits.Magnitude, "A Gamma target must be above 0. Tweedie allows 0."),
            Family.LeastSquares => new(-Limits.Magnitude, Limits.Magnitude, ""),
            _ => new(0, Limits.Magnitude, $"A {family} target cannot be negative."),
        };

    /// <summary>The same for another model's scores, which must have a link.</summary>
    public static TargetRange OfScores(Family family) =>
        family switch
        {
            Family.LeastSquares => Of(family),
            Family.Logistic => new(0, 1, "The scores are probabilities, which are between 0 and 1."),
            _ => new(
                double.Epsilon,
                Limits.Magnitude,
                "The scores are adjusted by their logarithms, so they must be above 0."
            ),
        };

    public bool Holds(double target) => target >= Least && target <= Most;

    /// <summary>Why a value is not held.</summary>
    public string RuleFor(double value) => Limits.IsTooLarge(value) && Most > 1 ? Limits.WhyNoLarger : Rule;
}
