namespace FairLinear;

/// <summary>
/// Minimises θᵀAθ / 2 − θᵀc over θ ≥ 0, by the block pivoting of Júdice and Pires. It guesses which coefficients are above 0,
/// solves for those, and changes every guess that proved wrong. When that stops helping, it changes one at a time.
/// </summary>
internal static class NonNegative
{
    private const int Patience = 3;
    private const int RoundsForEach = 20;

    // A pull away from 0 that is this much weaker than the strongest at the start is rounding.
    private const double Rounding = 1e-11;

    /// <param name="matrix">A.</param>
    /// <param name="right">c.</param>
    /// <param name="isAbove">The first guess, which is changed.</param>
    public static double[] Solve(double[][] matrix, double[] right, bool[] isAbove)
    {
        int[] varying = [.. Enumerable.Range(0, right.Length).Where(j => matrix[j][j] > 0)];
        double strongest = varying.Select(j => Math.Abs(right[j]) / Math.Sqrt(matrix[j][j])).DefaultIfEmpty().Max();
        int fewestWrong = int.MaxValue;
        int triesLeft = Patience;
        for (int round = 0; ; round++)
        {
            double[] values = SolveFor([.. varying.Where(j => isAbove[j])], matrix, right);
            bool IsPulledUp(int j) =>
                right[j] - Vectors.DotInLanes(values, matrix[j]) > Rounding * strongest * Math.Sqrt(matrix[j][j]);
            int[] wrong = [.. varying.Where(j => isAbove[j] ? values[j] < 0 : IsPulledUp(j))];
            if (wrong is [] || round > RoundsForEach * varying.Length)
                return Array.ConvertAll(values, value => Math.Max(value, 0));

            triesLeft = wrong.Length < fewestWrong ? Patience : triesLeft - 1;
            fewestWrong = Math.Min(fewestWrong, wrong.Length);
            foreach (int j in triesLeft >= 0 ? wrong : wrong[^1..])
                isAbove[j] = !isAbove[j];
        }
    }

    private static double[] SolveFor(int[] above, double[][] matrix, double[] right)
    {
        var factor = SymmetricSolver.Factor([.. above.Select(j => matrix[j].At(above))], above.Length);
        var values = new double[right.Length];
        Vectors.AddAt(values, above, factor.Solve(right.At(above)));
        return values;
    }
}
