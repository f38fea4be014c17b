namespace FairLinear;

/// <summary>
/// Solves a positive semi-definite system, scaled to unit diagonal. A column that follows from earlier ones is left out
/// and gets 0, so the solution is finite and the fit is the same. Math.NET has no such rank-revealing Cholesky factor.
/// </summary>
internal sealed class SymmetricSolver
{
    // Moments are good to about 1e-15 of the diagonal, so a smaller eigenvalue than this is mostly rounding.
    private const double SmallestEigenvalue = 1e-13;

    private readonly double[] _scales;

    // The rows of the factor L, for the kept columns.
    private readonly List<double[]> _lower;

    private SymmetricSolver(double[] scales, List<double[]> lower, int[] kept, double condition)
    {
        _scales = scales;
        _lower = lower;
        Kept = kept;
        Condition = condition;
    }

    /// <summary>The columns that do not follow from earlier ones.</summary>
    public int[] Kept { get; }

    /// <summary>An estimate of the kept columns' condition number: the trace of the scaled matrix's inverse.</summary>
    public double Condition { get; }

    /// <summary>
    /// Factors the first rows and columns of a matrix, of which only the lower triangle is read. With z the regression of a
    /// column on those kept before it, pivot / (1 + ‖z‖²) bounds the smallest eigenvalue that keeping the column would bring.
    /// </summary>
    public static SymmetricSolver Factor(double[][] matrix, int size)
    {
        double[] scales = [.. Enumerable.Range(0, size).Select(j => Math.Sqrt(matrix[j][j]))];
        List<int> kept = [];
        List<double[]> lower = [];
        double condition = 0;
        foreach (int j in Enumerable.Range(0, size).Where(j => scales[j] > 0))
        {
            var row = new double[kept.Count];
            for (int i = 0; i < row.Length; i++)
                row[i] = matrix[j][kept[i]] / scales[j] / scales[kept[i]];
            SolveLower(lower, row);
            double pivot = (matrix[j][j] / scales[j] / scales[j]) - Vectors.DotInLanes(row, row);

            double[] z = SolveTransposed(lower, [.. row]);
            double eigenvalue = pivot / (1 + Vectors.DotInLanes(z, z));
            if (!(eigenvalue > SmallestEigenvalue))
                continue;

            lower.Add([.. row, Math.Sqrt(pivot)]);
            kept.Add(j);
            condition += 1 / eigenvalue;
        }

        return new SymmetricSolver(scales, lower, [.. kept], condition);
    }

    public double[] Solve(ReadOnlySpan<double> right)
    {
        double[] kept = new double[Kept.Length];
        double[] solution = new double[_scales.Length];
        for (int i = 0; i < Kept.Length; i++)
            kept[i] = right[Kept[i]] / _scales[Kept[i]];
        SolveTransposed(_lower, SolveLower(_lower, kept));
        for (int i = 0; i < Kept.Length; i++)
            solution[Kept[i]] = kept[i] / _scales[Kept[i]];
        return solution;
    }

    /// <summary>Solves L·y = b in place, by forward substitution.</summary>
    private static double[] SolveLower(List<double[]> lower, double[] y)
    {
        for (int i = 0; i < y.Length; i++)
            y[i] = (y[i] - Vectors.DotInLanes(y.AsSpan(0, i), lower[i])) / lower[i][i];
        return y;
    }

    /// <summary>Solves Lᵀz = b in place, by back substitution.</summary>
    private static double[] SolveTransposed(List<double[]> lower, double[] z)
    {
        for (int i = z.Length - 1; i >= 0; i--)
        {
            z[i] /= lower[i][i];
            Vectors.AddScaled(z.AsSpan(0, i), -z[i], lower[i]);
        }

        return z;
    }
}
