using System.Runtime.CompilerServices;

namespace FairLinear;

/// <summary>The scatter of several parts together is that within each, and that of their means.</summary>
internal static class Merging
{
    /// <summary>A part that is given several times, as in a resample, is read once.</summary>
    public static Moments Of(Moments[] given)
    {
        double weight = given.Sum(part => part.Weight);
        int[] positions = FullAmong(given, weight);
        Part[] parts = [.. given.CountBy(part => part).Select(c => new Part(c.Key.WithFull(positions), c.Value))];
        var (mean, gaps) = MeanAndGaps(parts, weight);

        var full = new FullColumns(positions, mean, Scatter(parts, gaps));
        double squaredShares = given.Sum(part => Math.Pow(part.Weight / weight, 2) / part.EffectiveRows);
        return new Moments(given.Sum(part => part.Rows), weight, full, Rare(parts, gaps, weight))
        {
            EffectiveRows = 1 / squaredShares,
        };
    }

    /// <summary>A column that is not full in some part is an indicator, and stays full only if it is common.</summary>
    private static int[] FullAmong(Moments[] parts, double weight)
    {
        int[] first = parts[0].Full.Positions;
        if (Array.TrueForAll(parts, part => part.Full.Positions.AsSpan().SequenceEqual(first)))
            return first;

        bool IsCommon(int column) =>
            parts.Sum(part => part.Weight * part.MeanAt(column)) > RareColumns.LargestShare * weight;
        var counts = parts.SelectMany(part => part.Full.Positions).CountBy(column => column);
        return [.. counts.Where(c => c.Value == parts.Length || IsCommon(c.Key)).Select(c => c.Key).Order()];
    }

    /// <summary>Means are measured from the heaviest part's, so that a large offset costs the gaps no digits.</summary>
    private static (double[] Mean, double[][] Gaps) MeanAndGaps(Part[] parts, double weight)
    {
        double[] mean = [.. parts.MaxBy(part => part.Weight)!.Once.Full.Mean];
        double[][] gaps = Array.ConvertAll(parts, part => part.Once.Full.Mean.ToArray());
        var offset = new double[mean.Length];
        for (int p = 0; p < parts.Length; p++)
        {
            Vectors.AddScaled(gaps[p], -1, mean);
            Vectors.AddScaled(offset, parts[p].Weight / weight, gaps[p]);
        }

        Array.ForEach(gaps, gap => Vectors.AddScaled(gap, -1, offset));
        Vectors.AddScaled(mean, 1, offset);
        return (mean, gaps);
    }

    private static double[] Scatter(Part[] parts, double[][] gaps)
    {
        int n = gaps[0].Length;
        var scatter = new double[n * n];
        for (int p = 0; p < parts.Length; p++)
        {
            double[] gap = Vectors.Scaled(Math.Sqrt(parts[p].Weight), gaps[p]);
            Vectors.AddScaled(scatter, parts[p].Times, parts[p].Once.Full.Scatter);
            for (int a = 0; a < n; a++)
                Vectors.AddScaled(scatter.AsSpan(a * n, n), gap[a], gap);
        }

        return scatter;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static RareColumns Rare(Part[] parts, double[][] gaps, double weight)
    {
        if (Array.TrueForAll(parts, part => part.Once.Rare.Count == 0))
            return RareColumns.None;

        int n = gaps[0].Length;
        var sums = new double[parts[0].Once.Size];
        var squares = new double[sums.Length];
        var withFull = new double[sums.Length][];
        for (int p = 0; p < parts.Length; p++)
        {
            RareColumns rare = parts[p].Once.Rare;
            double times = parts[p].Times;
            double ownWeight = parts[p].Weight;
            for (int r = 0; r < rare.Count; r++)
            {
                int column = rare.Positions[r];
                double sum = ownWeight * rare.Mean[r];
                sums[column] += sum;
                squares[column] += times * rare.Squares[r];
                Vectors.AddTwoScaled(withFull[column] ??= new double[n], times, rare.RowWithFull(r), sum, gaps[p]);
            }
        }

        int[] positions = [.. Enumerable.Range(0, sums.Length).Where(column => withFull[column] is not null)];
        double[] mean = Array.ConvertAll(positions, column => sums[column] / weight);
        PairSum[] pairs = PairSums.Together(Array.ConvertAll(parts, p => (p.Once.Rare.Pairs, p.Times)), sums.Length);
        return new(positions, mean, squares.At(positions), [.. positions.SelectMany(j => withFull[j])], pairs);
    }

    private sealed record Part(Moments Once, int Times)
    {
        public double Weight => Times * Once.Weight;
    }
}
