namespace FairLinear;

/// <summary>
/// A place on a path of polynomial pieces, as Lagrange's weights on the evenly spaced values of its piece. A piece has
/// the length 1. Only arithmetic goes into it, so its bits are the same on every machine.
/// </summary>
internal readonly record struct PathPoint(int First, double[] Weights)
{
    /// <param name="position">From 0 to the number of pieces.</param>
    /// <param name="degree">The degree of each piece.</param>
    public static PathPoint At(double position, int degree)
    {
        int piece = Math.Max((int)Math.Ceiling(position) - 1, 0);
        return Among(piece * degree, (position - piece) * degree, degree);
    }

    /// <summary>The knots of a path of slopes, with the points half-way between them.</summary>
    public static IEnumerable<PathPoint> KnotsAndMiddles(int knots)
    {
        const int degree = BlindGaussianMethod.Degree;
        for (int half = 0; half < (2 * knots) - 1; half++)
        {
            int first = Math.Max(half - 1, 0) / (2 * degree) * degree;
            yield return Among(first, (half / 2.0) - first, degree);
        }
    }

    public double Of(Func<int, double> value)
    {
        double sum = 0;
        for (int k = 0; k < Weights.Length; k++)
            sum += Weights[k] * value(First + k);
        return sum;
    }

    public double[] Of(IReadOnlyList<double[]> vectors)
    {
        var sum = new double[vectors[First].Length];
        for (int k = 0; k < Weights.Length; k++)
            Vectors.AddScaled(sum, Weights[k], vectors[First + k]);
        return sum;
    }

    private static PathPoint Among(int first, double steps, int degree)
    {
        var weights = new double[degree + 1];
        for (int k = 0; k <= degree; k++)
        {
            weights[k] = 1;
            for (int other = 0; other <= degree; other++)
                weights[k] *= other == k ? 1 : (steps - other) / (k - other);
        }

        return new(first, weights);
    }
}
