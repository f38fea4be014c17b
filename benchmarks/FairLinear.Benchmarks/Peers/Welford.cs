namespace FairLinear.Benchmarks;

/// <summary>The textbook update of each group's mean and the lower triangle of its co-moments, one row at a time.</summary>
internal static class Welford
{
    public static double[][] Accumulate<T>(T[] rows, int groups)
        where T : unmanaged
    {
        int size = Data.Doubles(ref rows[0]).Length;
        double[] counts = new double[groups],
            before = new double[size],
            after = new double[size];
        double[][] means = [.. counts.Select(_ => new double[size])],
            comoments = [.. counts.Select(_ => new double[size * size])];
        foreach (ref T row in rows.AsSpan())
        {
            int group = Data.GroupOf(ref row);
            Span<double> x = Data.Doubles(ref row);
            double[] mean = means[group];
            double share = 1 / ++counts[group];
            for (int j = 0; j < size; j++)
            {
                before[j] = x[j] - mean[j];
                mean[j] += before[j] * share;
                after[j] = x[j] - mean[j];
            }

            for (int j = 0; j < size; j++)
            {
                Span<double> line = comoments[group].AsSpan(j * size, j + 1);
                double factor = before[j];
                for (int k = 0; k < line.Length; k++)
                    line[k] += factor * after[k];
            }
        }

        return comoments;
    }
}
