namespace FairLinear;

/// <summary>Coordinate descent on the normal equations, so that the rows are not needed again.</summary>
internal static class Lasso
{
    public const int MostSweeps = 20_000;

    // The tolerance on the optimality conditions, in units where a column and the target have length 1.
    private const double Tolerance = 1e-11;

    public static (double[] Slopes, bool Converged) Solve(NormalEquations equations, double[] penalties)
    {
        double[][] gram = equations.Gram;
        double[] slopes = new double[equations.Columns];
        double[] correlations = equations.Moment;
        for (int sweep = 0; sweep < MostSweeps; sweep++)
        {
            double largestStep = 0;
            for (int j = 0; j < slopes.Length; j++)
            {
                if (gram[j][j] == 0)
                    continue;
                double free = correlations[j] + (gram[j][j] * slopes[j]);
                double slope = SoftThreshold(free, penalties[j]) / gram[j][j];
                double step = slope - slopes[j];
                if (step == 0)
                    continue;
                slopes[j] = slope;
                Vectors.AddScaled(correlations, -step, gram[j]);
                largestStep = Math.Max(largestStep, Math.Abs(step) * Math.Sqrt(gram[j][j]));
            }

            if (largestStep <= Tolerance * Math.Sqrt(gram[^1][^1]))
                return (slopes, true);
        }

        return (slopes, false);
    }

    private static double SoftThreshold(double value, double threshold) =>
        Math.Sign(value) * Math.Max(Math.Abs(value) - threshold, 0);
}
