namespace FairLinear;

/// <summary>
/// Indicators that are 0 in most rows. Their own block of co-moments is Σ w x xᵀ less W·μμᵀ, and only the pairs that
/// share a row are held of the former. The arrays are never written after construction.
/// </summary>
/// <param name="Positions">Where they stand among all columns, in rising order.</param>
/// <param name="Mean">Their shares.</param>
/// <param name="Squares">Σ w x² of each.</param>
/// <param name="WithFull">For each, its centred co-moments with the full columns.</param>
/// <param name="Pairs">Σ w x_j x_k, where it is not 0.</param>
internal sealed record RareColumns(int[] Positions, double[] Mean, double[] Squares, double[] WithFull, PairSum[] Pairs)
{
    /// <summary>Up to this share, taking off W·μμᵀ cancels no digit. Above it, a full column is also the faster one to sum.</summary>
    public const double LargestShare = 0.125;

    public static RareColumns None { get; } = new([], [], [], [], []);

    public int Count => Positions.Length;

    private int FullCount => WithFull.Length / Count;

    private Dictionary<ColumnPair, double> ByPair =>
        field ??= Pairs.ToDictionary(pair => pair.Columns, pair => pair.Sum);

    /// <summary>Negative for a column that is not among them.</summary>
    public int IndexOf(int column) => Positions.AsSpan().BinarySearch(column);

    public ReadOnlySpan<double> RowWithFull(int index) => WithFull.AsSpan(index * FullCount, FullCount);

    public double ScatterWithFull(int column, int indexOfFull) =>
        IndexOf(column) is >= 0 and int r ? RowWithFull(r)[indexOfFull] : 0;

    public double OwnScatter(int index, double weight) => Math.Max(Squares[index] - RankOne(index, index, weight), 0);

    public double Scatter(int j, int k, double weight)
    {
        int r = IndexOf(j);
        int s = IndexOf(k);
        if (r < 0 || s < 0)
            return 0;
        return r == s ? OwnScatter(r, weight) : ByPair.GetValueOrDefault(new(j, k)) - RankOne(r, s, weight);
    }

    public void AddScatterTo(double[][] matrix, int[] full, double weight)
    {
        for (int r = 0; r < Count; r++)
        {
            double[] row = matrix[Positions[r]];
            double diagonal = row[Positions[r]];
            TakeRankOne(row, Mean[r], weight);
            row[Positions[r]] = diagonal + OwnScatter(r, weight);

            ReadOnlySpan<double> withFull = RowWithFull(r);
            Vectors.AddAt(row, full, withFull);
            for (int a = 0; a < full.Length; a++)
                matrix[full[a]][Positions[r]] += withFull[a];
        }

        foreach (var ((j, k), sum) in Pairs)
        {
            matrix[j][k] += sum;
            matrix[k][j] += sum;
        }
    }

    /// <summary>Adds these columns' part of the scatter times some slopes.</summary>
    /// <param name="slopes">By position.</param>
    /// <param name="ofFull">Those of the full columns.</param>
    /// <param name="weight">W.</param>
    /// <param name="withFull">Takes the full columns' entries.</param>
    /// <param name="result">Takes these columns' entries, by position.</param>
    public void AddScatterWith(
        ReadOnlySpan<double> slopes,
        double[] ofFull,
        double weight,
        double[] withFull,
        double[] result
    )
    {
        double total = weight * Vectors.DotAt(slopes, Positions, Mean);
        for (int r = 0; r < Count; r++)
        {
            double slope = slopes[Positions[r]];
            Vectors.AddScaled(withFull, slope, RowWithFull(r));
            result[Positions[r]] += Vectors.Dot(ofFull, RowWithFull(r)) + (slope * Squares[r]) - (Mean[r] * total);
        }

        foreach (var ((j, k), sum) in Pairs)
        {
            result[j] += sum * slopes[k];
            result[k] += sum * slopes[j];
        }
    }

    public RareColumns Reweighted(double factor) =>
        new(
            Positions,
            Mean,
            Vectors.Scaled(factor, Squares),
            Vectors.Scaled(factor, WithFull),
            [.. Pairs.Select(pair => pair with { Sum = factor * pair.Sum })]
        );

    private void TakeRankOne(double[] row, double mean, double weight)
    {
        var (positions, means) = (Positions, Mean);
        for (int s = 0; s < positions.Length; s++)
            row[positions[s]] -= weight * (mean * means[s]);
    }

    private double RankOne(int r, int s, double weight) => weight * (Mean[r] * Mean[s]);
}
