namespace FairLinear;

/// <summary>Changes which columns are held in full. The moments stay the same.</summary>
internal static class Reshaping
{
    // A sum this much smaller than its terms is what rounding left of two columns that share no row.
    private const double CancelledPair = 1e-14;

    /// <param name="moments">The moments.</param>
    /// <param name="positions">The columns to hold in full, in rising order. They include every number, and the target.</param>
    public static Moments WithFull(this Moments moments, int[] positions)
    {
        if (moments.Full.Positions.AsSpan().SequenceEqual(positions))
            return moments;

        int[] demoted = [.. moments.Full.Positions.Except(positions).Where(column => moments.MeanAt(column) != 0)];
        int[] rare = [.. moments.Rare.Positions.Except(positions).Concat(demoted).Order()];
        var full = new FullColumns(
            positions,
            Array.ConvertAll(positions, moments.MeanAt),
            Block(moments, positions, positions)
        );

        double[] means = Array.ConvertAll(rare, moments.MeanAt);
        double[] squares = Array.ConvertAll(rare, column => Uncentred(moments, column, column));
        PairSum[] pairs = [.. KeptPairs(moments, positions), .. NewPairs(moments, demoted, rare)];
        return moments.In(full, new RareColumns(rare, means, squares, Block(moments, rare, positions), pairs));
    }

    private static double[] Block(Moments moments, int[] rows, int[] columns)
    {
        var block = new double[rows.Length * columns.Length];
        int[] amongFull = Array.ConvertAll(columns, moments.Full.IndexOf);
        int next = 0;
        foreach (int j in rows)
        {
            ReadOnlySpan<double> withFull = moments.ScatterWithFull(j);
            for (int c = 0; c < columns.Length; c++)
                block[next++] = amongFull[c] >= 0 ? withFull[amongFull[c]] : moments.Scatter(j, columns[c]);
        }

        return block;
    }

    private static IEnumerable<PairSum> KeptPairs(Moments moments, int[] full)
    {
        bool StaysRare(PairSum pair)
        {
            var (j, k) = pair.Columns;
            return !full.Contains(j) && !full.Contains(k);
        }

        return moments.Rare.Pairs.Where(StaysRare);
    }

    private static IEnumerable<PairSum> NewPairs(Moments moments, int[] demoted, int[] rare)
    {
        foreach (int j in demoted)
        {
            foreach (int k in rare.Where(k => k < j || moments.Full.IndexOf(k) < 0))
            {
                double sum = Uncentred(moments, j, k);
                if (Math.Abs(sum) > CancelledPair * Math.Abs(moments.Scatter(j, k)))
                    yield return new(new(j, k), sum);
            }
        }
    }

    private static double Uncentred(Moments moments, int j, int k) =>
        moments.Scatter(j, k) + (moments.Weight * (moments.MeanAt(j) * moments.MeanAt(k)));
}
