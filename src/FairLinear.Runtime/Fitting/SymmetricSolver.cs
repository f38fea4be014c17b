using MathNet.Numerics.Providers.LinearAlgebra;

namespace FairLinear;

/// <summary>
/// Solves a positive semi-definite system, scaled to unit diagonal. A column that follows
/// from earlier ones is left out and gets 0, so the solution is finite and the fit is the same.
/// </summary>
internal sealed class SymmetricSolver
{
    // Moments are good to about 1e-15 of the diagonal, so a smaller eigenvalue than this is mostly rounding.
    private const double SmallestEigenvalue = 1e-13;

    private readonly double[] _scales;
    private readonly double[] _factor;

    private SymmetricSolver(double[] scales, double[] factor, int[] kept, double condition)
    {
        _scales = scales;
        _factor = factor;
        Kept = kept;
        Condition = condition;
    }

    /// <summary>The columns that do not follow from earlier ones.</summary>
    public int[] Kept { get; }

    /// <summary>An estimate of the kept columns' condition number: the trace of the scaled matrix's inverse.</summary>
    public double Condition { get; }

    /// <summary>Factors the first rows and columns of a matrix, of which only the lower triangle is read.</summary>
    public static SymmetricSolver Factor(double[][] matrix, int size)
    {
        double[] scales = [.. Enumerable.Range(0, size).Select(j => Math.Sqrt(matrix[j][j]))];
        double Scaled(int j, int k) =>
            scales[j] * scales[k] > 0 ? matrix[Math.Max(j, k)][Math.Min(j, k)] / scales[j] / scales[k] : 0;

        var (kept, condition) = SelectColumns(Scaled, size);
        double[] factor = [.. kept.SelectMany(j => kept.Select(k => Scaled(j, k)))];
        if (kept.Length > 0)
            ManagedLinearAlgebraProvider.Instance.CholeskyFactor(factor, kept.Length);
        return new SymmetricSolver(scales, factor, kept, condition);
    }

    public double[] Solve(ReadOnlySpan<double> right)
    {
        double[] kept = new double[Kept.Length];
        double[] solution = new double[_scales.Length];
        for (int i = 0; i < Kept.Length; i++)
            kept[i] = right[Kept[i]] / _scales[Kept[i]];
        if (Kept.Length > 0)
            ManagedLinearAlgebraProvider.Instance.CholeskySolveFactored(_factor, Kept.Length, kept, 1);
        for (int i = 0; i < Kept.Length; i++)
            solution[Kept[i]] = kept[i] / _scales[Kept[i]];
        return solution;
    }

    /// <summary>
    /// Math.NET has no rank-revealing Cholesky, so this goes through the columns in order. With z the regression of a
    /// column on those kept, pivot / (1 + ‖z‖²) bounds the smallest eigenvalue that keeping the column would bring.
    /// </summary>
    private static (int[] Kept, double Condition) SelectColumns(Func<int, int, double> matrix, int size)
    {
        List<int> kept = [];
        List<double[]> lower = [];
        double condition = 0;
        for (int j = 0; j < size; j++)
        {
            int n = kept.Count;
            var row = new double[n + 1];
            for (int i = 0; i < n; i++)
                row[i] = (matrix(j, kept[i]) - Vectors.Dot(lower[i].AsSpan(0, i), row)) / lower[i][i];
            double pivot = matrix(j, j) - Vectors.Dot(row, row);

            double[] z = SolveTransposed(lower, row[..n]);
            double eigenvalue = pivot / (1 + Vectors.Dot(z, z));
            if (!(eigenvalue > SmallestEigenvalue))
                continue;

            row[n] = Math.Sqrt(pivot);
            lower.Add(row);
            kept.Add(j);
            condition += 1 / eigenvalue;
        }

        return ([.. kept], condition);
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
