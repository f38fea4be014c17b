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

    public SymmetricSolver(double[][] matrix, int size)
    {
        _scales = [.. Enumerable.Range(0, size).Select(j => Math.Sqrt(matrix[j][j]))];
        (Kept, Condition) = SelectColumns(Scaled, size);
        _factor = [.. Kept.SelectMany(j => Kept.Select(k => Scaled(j, k)))];
        if (Kept.Length > 0)
            ManagedLinearAlgebraProvider.Instance.CholeskyFactor(_factor, Kept.Length);

        double Scaled(int j, int k) =>
            _scales[j] * _scales[k] > 0 ? matrix[Math.Max(j, k)][Math.Min(j, k)] / _scales[j] / _scales[k] : 0;
    }

    /// <summary>The columns that do not follow from earlier ones.</summary>
    public int[] Kept { get; }

    /// <summary>An estimate of the kept columns' condition number: the trace of the scaled matrix's inverse.</summary>
    public double Condition { get; }

    public double[] Solve(ReadOnlySpan<double> right)
    {
        double[] kept = new double[Kept.Length],
            solution = new double[_scales.Length];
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

            double[] z = row[..n];
            for (int i = n - 1; i >= 0; i--)
                Vectors.AddScaled(z.AsSpan(0, i), -(z[i] /= lower[i][i]), lower[i]);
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
}
