namespace FairLinear;

/// <summary>
/// Estimates φ, the variance of the noise in one unit of weight. Smoothing follows the evidence, and so counts rows and
/// people as an interval does: multiplying every weight by one number changes nothing.
/// </summary>
/// <param name="schema">The rows' fields.</param>
/// <param name="rows">The moments of the labelled rows, or of their target alone.</param>
internal sealed class NoiseLevel(RecordSchema schema, Moments rows)
{
    // However many coefficients there are, this share of the rows is taken to be left to show the noise.
    private const double LeastShareFree = 0.1;

    // On a link, a flexible fit to a few rows can leave Pearson's sum near 0, and would then be smoothed less and less.
    // So the dispersion of the first round counts as this many more rows.
    private const double PriorRows = 10;

    // One claim on a tiny exposure would make up all of Pearson's sum. So a row's working weight counts as at least this share of the average.
    private const double LeastShareOfWeight = 0.01;

    // Beyond this, a few vast weights fix the scores of their own rows, and leave the evidence of the others as it is.
    private const double MostUnevenness = 30;

    public long Rows => rows.Rows;

    public bool HasLink => schema.Family != Family.LeastSquares;

    /// <summary>The noise of an outcome that is 0 or 1 follows from its probability.</summary>
    public bool IsKnown => schema is { Family: Family.Logistic, Exposure: null } && ScoreRange.IsBinary(rows);

    /// <summary>The least working weight of a row in Pearson's sum.</summary>
    public double LeastWeight =>
        Likelihood.Of(schema) is { } family
            ? LeastShareOfWeight * MeanWeight * family.Working(rows.TargetMean, family.Link(rows.TargetMean)).Weight
            : 0;

    private double MeanWeight => rows.Weight / Rows;

    /// <summary>Uneven weights leave fewer effective rows. An exposure is evidence itself, and does not.</summary>
    private double Unevenness => schema.Exposure is null ? Math.Min(Rows / rows.EffectiveRows, MostUnevenness) : 1;

    /// <summary>A row's part of Pearson's sum, from its weighted residual and its working weight.</summary>
    public static double Square(double residual, double weight, double leastWeight) =>
        residual == 0 ? 0 : residual * (residual / Math.Max(weight, leastWeight));

    /// <param name="squares">Pearson's Σ w (y − μ)² / V(μ).</param>
    /// <param name="freedom">How many coefficients were fitted, in effect.</param>
    /// <param name="squaresAtFirst">That sum in a family's first round.</param>
    public double Dispersion(double squares, double freedom, double squaresAtFirst)
    {
        double free = Math.Max(Rows - freedom - 1, LeastShareFree * Rows);
        double prior = HasLink ? PriorRows : 0;
        return Unevenness * (IsKnown ? MeanWeight : (squares + (prior * squaresAtFirst / Rows)) / (free + prior));
    }
}
