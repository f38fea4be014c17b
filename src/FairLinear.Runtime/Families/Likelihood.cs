using System.Numerics;
using System.Runtime.CompilerServices;

namespace FairLinear;

/// <summary>
/// A family's formulas. A row's score is μ = h(η), and its loss is Base(η) − y·Gain(η). Poisson and Gamma are the
/// powers 1 and 2 of the variance, and Tweedie is between them.
/// </summary>
internal sealed record Likelihood(bool IsLogistic, double Power)
{
    /// <summary>A fit takes η to be at most this large, so that a wild row in an early round leaves its sums finite.</summary>
    public const double LargestLink = 250;

    // The doubles next to 0 and 1.
    private const double LeastScore = double.Epsilon;
    private const double MostProbability = 1 - 1.1102230246251565e-16;

    private static readonly Likelihood Logistic = new(true, 0);
    private static readonly Likelihood Poisson = new(false, 1);
    private static readonly Likelihood Gamma = new(false, 2);

    /// <summary>Null for least squares.</summary>
    public static Likelihood? Of(RecordSchema schema) => Of(schema.Scored);

    /// <summary>The family of a target or of another model's score. Null for least squares.</summary>
    public static Likelihood? Of(RecordField? scored) =>
        scored?.Family switch
        {
            Family.Logistic => Logistic,
            Family.Poisson => Poisson,
            Family.Gamma => Gamma,
            Family.Tweedie => new(false, scored.Power!.Value),
            _ => null,
        };

    /// <summary>h(η). An η that is not finite passes through, since the logistic function would hide that fault.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Score(double link)
    {
        if (!(Math.Abs(link) <= Exponential.Largest))
            return ScoreOfAWildRow(link);
        double exp = Exponential.Of(IsLogistic ? -link : link);
        return IsLogistic ? 1 / (1 + exp) : exp;
    }

    public Vector<double> Scores(Vector<double> links) =>
        IsLogistic ? Vector<double>.One / (Vector<double>.One + Vector.Exp(-links)) : Vector.Exp(links);

    /// <summary>h⁻¹(μ). It is finite even for a score that has rounded to an end of its range.</summary>
    public double Link(double score)
    {
        double inside = Math.Clamp(score, LeastScore, IsLogistic ? MostProbability : double.MaxValue);
        return Math.Log(IsLogistic ? inside / (1 - inside) : inside);
    }

    /// <summary>V(μ).</summary>
    public double Variance(double score) => IsLogistic ? score * (1 - score) : Math.Pow(score, Power);

    /// <summary>h′(η).</summary>
    public double Slope(double score) => IsLogistic ? score * (1 - score) : score;

    /// <summary>Whether no finite η has this score, to within a tolerance.</summary>
    public bool IsAtAnEnd(double score, double tolerance = 0) =>
        score <= tolerance || (IsLogistic && score >= 1 - tolerance);

    public double Base(double link)
    {
        if (IsLogistic)
            return Math.Max(link, 0) + Math.Log(1 + Math.Exp(-Math.Abs(link)));
        return Power == 2 ? link : Math.Exp((2 - Power) * link) / (2 - Power);
    }

    public double Gain(double link) => IsLogistic || Power == 1 ? link : Math.Exp((1 - Power) * link) / (1 - Power);

    /// <summary>The loss of a score that is the target itself.</summary>
    public double LeastLoss(double target) => IsAtAnEnd(target) ? 0 : Loss(target, Link(target));

    public double Deviance(double target, double score) => 2 * (Loss(target, Link(score)) - LeastLoss(target));

    /// <summary>A row's y − μ and its working weight, both on the scale of η. Pearson's squared residual is Residual² / Weight.</summary>
    public (double Residual, double Weight) Working(double target, double link)
    {
        double bounded = Math.Clamp(link, -LargestLink, LargestLink);
        if (IsLogistic)
            return (target - Score(bounded), Score(bounded) * Score(-bounded));

        double expected = Exponential.Of((2 - Power) * bounded);
        return ((target * Exponential.Of((1 - Power) * bounded)) - expected, expected);
    }

    /// <summary>Some rows' losses, with the first derivative in η negated, and the second.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (Vector<double> Loss, Vector<double> Descent, Vector<double> Curvature) Expand(
        Vector<double> y,
        Vector<double> link
    )
    {
        Vector<double> one = Vector<double>.One;
        if (IsLogistic)
        {
            // The two chances are found apart, so that the smaller keeps its digits.
            Vector<double> odds = Vector.Exp(-Vector.Abs(link));
            Vector<double> larger = one / (one + odds);
            Vector<double> smaller = odds * larger;
            Vector<double> descent = Vector.ConditionalSelect(Vector.IsNegative(link), y - smaller, y - one + smaller);
            Vector<double> softPlus = Vector.MaxNative(link, Vector<double>.Zero) - Vector.Log(larger);
            return (softPlus - (y * link), descent, smaller * larger);
        }

        Vector<double> actual = Power == 1 ? y : y * Vector.Exp((1 - Power) * link);
        Vector<double> expected = Power == 2 ? one : Vector.Exp((2 - Power) * link);
        Vector<double> gain = Power == 1 ? y * link : actual / (1 - Power);
        Vector<double> loss = (Power == 2 ? link : expected / (2 - Power)) - gain;
        return (loss, actual - expected, ((2 - Power) * expected) + ((Power - 1) * actual));
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private double ScoreOfAWildRow(double link)
    {
        if (!double.IsFinite(link))
            return link;
        return IsLogistic && link > 0 ? 1 : Math.Exp(link);
    }

    private double Loss(double target, double link) => Base(link) - (target == 0 ? 0 : target * Gain(link));
}
