namespace FairLinear;

/// <summary>
/// A distribution in bounded memory. It is exact up to 4,096 distinct values. Past that, neighbours are replaced by their
/// weighted mean, in runs of at most a 1,024th of the weight and shorter ones in the tails, so a heavy tie stays a tie.
/// </summary>
internal sealed class ScoreSketch
{
    private const int MostExact = 4096;
    private const int Room = 2 * MostExact;
    private const double LongestRun = 1.0 / 1024;

    private double[] _values = new double[4];
    private double[] _weights = new double[4];
    private int _count;

    public void Add(double value, double weight)
    {
        if (_count == Room)
            Compress();
        if (_count == _values.Length)
        {
            Array.Resize(ref _values, 2 * _count);
            Array.Resize(ref _weights, 2 * _count);
        }

        Append(value, weight);
    }

    public void Add(Distribution other)
    {
        for (int i = 0; i < other.Count; i++)
            Add(other.Values[i], other.Weight * other.ShareAt(i));
    }

    public Distribution ToDistribution() => Distribution.Of(_values.AsSpan(0, _count), _weights.AsSpan(0, _count));

    /// <summary>The most weight that a run between these two shares may stand for. It shrinks towards both tails.</summary>
    private static double LongestRunBetween(double start, double end) =>
        Math.Min(LongestRun, (Math.Min(start, 1 - end) / 8) + 1e-9);

    private void Append(double value, double weight)
    {
        _values[_count] = value;
        _weights[_count] = weight;
        _count++;
    }

    private void Compress()
    {
        // It is built in these arrays, and read ahead of where they are written, so a long pass allocates nothing.
        var all = Distribution.InPlace(_values.AsMemory(0, _count), _weights.AsMemory(0, _count));
        double start = 0;
        double below = 0;
        var run = default(Spread);
        _count = 0;
        for (int i = 0; i < all.Count; i++)
        {
            double value = all.Values[i];
            double upTo = all.Cumulative[i];
            double longest = all.Count <= MostExact ? 0 : LongestRunBetween(start, upTo);
            if (run.Weight > 0 && upTo - start > longest)
            {
                Append(run.Mean, run.Weight);
                run = default;
                start = below;
            }

            run.Add(value, all.Weight * (upTo - below));
            below = upTo;
        }

        if (run.Weight > 0)
            Append(run.Mean, run.Weight);
    }
}
