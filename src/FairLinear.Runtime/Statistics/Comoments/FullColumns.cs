namespace FairLinear;

/// <summary>Columns with all their co-moments, about their means. The arrays are never written after construction.</summary>
/// <param name="Positions">Where they stand among all columns, in rising order.</param>
/// <param name="Mean">Their means.</param>
/// <param name="Scatter">Σ w (x − μ)(x − μ)ᵀ, row by row.</param>
internal sealed record FullColumns(int[] Positions, double[] Mean, double[] Scatter)
{
    public int Count => Positions.Length;

    /// <summary>Negative for a column that is not among them.</summary>
    public int IndexOf(int column) => Positions[^1] == Count - 1 ? column : Positions.AsSpan().BinarySearch(column);

    public ReadOnlySpan<double> Row(int index) => Scatter.AsSpan(index * Count, Count);

    public double[] ScatterWith(double[] slopes)
    {
        var result = new double[Count];
        for (int a = 0; a < Count; a++)
        {
            if (slopes[a] != 0)
                Vectors.AddScaled(result, slopes[a], Row(a));
        }

        return result;
    }

    public void AddScatterTo(double[][] matrix)
    {
        for (int a = 0; a < Count; a++)
            Vectors.AddAt(matrix[Positions[a]], Positions, Row(a));
    }

    /// <summary>Mends sums in which terms have cancelled, which can leave a variance below 0 or a correlation above 1.</summary>
    public static double[] Consistent(double[] scatter, int size)
    {
        var roots = new double[size];
        for (int j = 0; j < size; j++)
        {
            ref double diagonal = ref scatter[(j * size) + j];
            diagonal = Math.Max(diagonal, 0);
            roots[j] = Math.Sqrt(diagonal);
            for (int k = 0; k < j; k++)
            {
                double largest = roots[j] * roots[k];
                scatter[(j * size) + k] = scatter[(k * size) + j] = Math.Clamp(
                    scatter[(j * size) + k],
                    -largest,
                    largest
                );
            }
        }

        return scatter;
    }
}
