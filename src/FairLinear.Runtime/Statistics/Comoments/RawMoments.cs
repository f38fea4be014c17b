namespace FairLinear;

/// <summary>Sums and sums of products that are not centred. That serves columns between 0 and 1, and others that were shifted.</summary>
/// <param name="size">How many columns there are.</param>
/// <param name="weight">The total weight.</param>
internal sealed class RawMoments(int size, double weight)
{
    // A scatter this much smaller than its sum of squares is what rounding left of a constant column.
    private const double Cancelled = 1e-10;

    private readonly double[] _products = new double[size * size];

    /// <summary>Σ w x, for each column.</summary>
    public double[] Sums { get; } = new double[size];

    /// <summary>Σ w x_j x_k, in either order.</summary>
    public ref double this[int j, int k] => ref _products[j >= k ? (j * size) + k : (k * size) + j];

    /// <summary>The moments about the means. They take over the sums' memory.</summary>
    public FullColumns Centred()
    {
        double[] means = Array.ConvertAll(Sums, sum => sum / weight);
        for (int j = 0; j < size; j++)
        {
            double squares = this[j, j];
            Vectors.AddScaled(_products.AsSpan(j * size, j + 1), -means[j], Sums);
            if (this[j, j] <= Cancelled * squares)
                this[j, j] = 0;
        }
        return new([.. Enumerable.Range(0, size)], means, FullColumns.Consistent(_products, size));
    }
}
