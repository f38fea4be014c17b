using System.Runtime.CompilerServices;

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

    // The rows of the factor L, for the kept columns. Only the entries up to the diagonal mean anything.
    private readonly List<double[]> _lower;

    private SymmetricSolver(double[] scales, List<double[]> lower, int[] kept, double condition)
    {
        _scales = scales;
        _lower = lower;
        Kept = kept;
        Condition = condition;
    }

    /// <summary>The rows of L⁻¹, if they were asked for.</summary>
    private List<double[]>? Inverse { get; init; }

    /// <summary>The columns that do not follow from earlier ones.</summary>
    public int[] Kept { get; }

    /// <summary>An estimate of the kept columns' condition number: the trace of the scaled matrix's inverse.</summary>
    public double Condition { get; }

    /// <summary>
    /// Factors the first rows and columns of a matrix, of which only the lower triangle is read. With z the regression of a
    /// column on those kept before it, pivot / (1 + ‖z‖²) bounds the smallest eigenvalue that keeping the column would bring.
    /// </summary>
    public static SymmetricSolver Factor(double[][] matrix, int size, bool keepsInverse = false)
    {
        double[] scales = [.. Enumerable.Range(0, size).Select(j => Math.Sqrt(matrix[j][j]))];
        int[] varying = [.. Enumerable.Range(0, size).Where(j => scales[j] > 0)];

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        double Scaled(int j, int k) => matrix[j][k] / scales[j] / scales[k];

        // Each column's row of L, as far as the columns kept so far.
        double[][] rows = [.. Enumerable.Range(0, size).Select(j => new double[j + 1])];
        List<int> kept = [];
        List<double[]> inverse = [];
        double condition = 0;
        foreach (var (place, j) in varying.Index())
        {
            int rank = kept.Count;
            ReadOnlySpan<double> row = rows[j].AsSpan(0, rank);
            double pivot = Scaled(j, j) - Vectors.DotInLanes(row, row);
            double[] z = TransposedTimes(inverse, row);
            double eigenvalue = pivot / (1 + Vectors.DotInLanes(z, z));
            if (!(eigenvalue > SmallestEigenvalue))
                continue;

            // A column of L at a time, because its entries do not wait for each other as those of a row do.
            double root = Math.Sqrt(pivot);
            rows[j][rank] = root;
            foreach (int later in varying.AsSpan(place + 1))
                rows[later][rank] = (Scaled(later, j) - Vectors.DotInLanes(row, rows[later])) / root;

            inverse.Add(RowOfInverse(z, root));
            kept.Add(j);
            condition += 1 / eigenvalue;
        }

        List<double[]> lower = kept.ConvertAll(j => rows[j]);
        return new SymmetricSolver(scales, lower, [.. kept], condition) { Inverse = keepsInverse ? inverse : null };
    }

    /// <summary>One entry of the inverse, which the factor must have kept. It is 0 for a column that was left out.</summary>
    public double InverseAt(int j, int k)
    {
        int a = Array.BinarySearch(Kept, j);
        int b = Array.BinarySearch(Kept, k);
        if (a < 0 || b < 0)
            return 0;

        double sum = 0;
        for (int row = Math.Max(a, b); row < Kept.Length; row++)
            sum += Inverse![row][a] * Inverse[row][b];
        return sum / _scales[j] / _scales[k];
    }

    public double[] Solve(ReadOnlySpan<double> right)
    {
        double[] kept = new double[Kept.Length];
        double[] solution = new double[_scales.Length];
        for (int i = 0; i < Kept.Length; i++)
            kept[i] = right[Kept[i]] / _scales[Kept[i]];
        SolveLower(kept);
        SolveTransposed(kept);
        for (int i = 0; i < Kept.Length; i++)
            solution[Kept[i]] = kept[i] / _scales[Kept[i]];
        return solution;
    }

    /// <summary>The row that L⁻¹ gains with a column, and a 0 after it, so that it can be added together with the next.</summary>
    private static double[] RowOfInverse(double[] z, double root)
    {
        var row = new double[z.Length + 2];
        Vectors.AddScaled(row.AsSpan(0, z.Length), -1 / root, z);
        row[z.Length] = 1 / root;
        return row;
    }

    /// <summary>Mᵀy, for the rows of a lower triangle M.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double[] TransposedTimes(List<double[]> triangle, ReadOnlySpan<double> y)
    {
        var product = new double[y.Length];
        for (int i = 1; i < y.Length; i += 2)
            Vectors.AddTwoScaled(product.AsSpan(0, i + 1), y[i - 1], triangle[i - 1], y[i], triangle[i]);
        if (y.Length % 2 == 1)
            Vectors.AddScaled(product, y[^1], triangle[^1]);
        return product;
    }

    /// <summary>Solves L·y = b in place, by forward substitution.</summary>
    private void SolveLower(double[] y)
    {
        for (int i = 0; i < y.Length; i++)
            y[i] = (y[i] - Vectors.DotInLanes(y.AsSpan(0, i), _lower[i])) / _lower[i][i];
    }

    /// <summary>Solves Lᵀz = b in place, by back substitution.</summary>
    private void SolveTransposed(double[] z)
    {
        for (int i = z.Length - 1; i >= 0; i--)
        {
            z[i] /= _lower[i][i];
            Vectors.AddScaled(z.AsSpan(0, i), -z[i], _lower[i]);
        }
    }
}
