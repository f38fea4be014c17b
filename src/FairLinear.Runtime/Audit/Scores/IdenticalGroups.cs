using System.Runtime.CompilerServices;

namespace FairLinear;

/// <summary>
/// Draws groups of given sizes from all the scores together. Resampling a group from its own rows misses the rare
/// large scores that it happens to lack, and so takes skewed groups to differ when they do not.
/// </summary>
internal static class IdenticalGroups
{
    private const int MostPooled = 50_000;

    // A draw has about this many rows. A larger group is drawn at a smaller size, and its errors are scaled down.
    private const int RowsInADraw = 4000;

    /// <summary>For each draw, how far each group's mean and deviation fall from those of all the scores.</summary>
    public static (double[] Means, double[] Deviations)[] Errors(ResampledGroup[] groups, int draws, int seed)
    {
        double[] pool = CentredPool(groups);
        double deviation = Math.Sqrt(pool.Average(score => score * score));
        int mostDrawn = Math.Max(RowsInADraw / groups.Length, Resampling.SmallGroup);
        Random random = Resampling.Seeded(seed + 1);

        (double Mean, double Deviation) ErrorsOf(ResampledGroup group)
        {
            double rows = group.IsSmall
                ? Math.Min(group.Units, group.Observed.EffectiveRows)
                : group.Observed.EffectiveRows;
            int drawn = (int)Math.Clamp(Math.Round(rows), 1, mostDrawn);
            var (mean, variance) = Draw(pool, drawn, random);
            double scale = Math.Sqrt(drawn / rows);
            return (scale * mean, scale * (Math.Sqrt(variance) - deviation));
        }

        var all = Enumerable.Range(0, draws).Select(_ => groups.Select(ErrorsOf).ToList());
        return [.. all.Select(draw => (draw.Select(e => e.Mean).ToArray(), draw.Select(e => e.Deviation).ToArray()))];
    }

    /// <summary>The pool is centred, so plain sums lose no digit that matters beside its deviation.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (double Mean, double Variance) Draw(double[] pool, int rows, Random random)
    {
        double sum = 0;
        double squares = 0;
        for (int i = 0; i < rows; i++)
        {
            double score = pool[(int)(random.NextDouble() * pool.Length)];
            sum += score;
            squares += score * score;
        }

        double mean = sum / rows;
        return (mean, Math.Max((squares / rows) - (mean * mean), 0));
    }

    /// <summary>Evenly spaced quantiles of each group, as many as its share. For a few thousand equal rows, these are the rows.</summary>
    private static double[] CentredPool(ResampledGroup[] groups)
    {
        double size = Math.Min(groups.Sum(group => group.People), MostPooled);
        double weight = groups.Sum(group => group.Observed.Weight);
        List<double> pool = [];
        foreach (Distribution scores in groups.SelectMany(group => group.Cells).Select(cell => cell.Cell.Scores))
        {
            int count = (int)Math.Round(size * scores.Weight / weight);
            pool.AddRange(
                Enumerable.Range(0, count).Select(i => scores.Values[scores.IndexOfShare((i + 0.5) / count)])
            );
        }

        double mean = pool.Average();
        return [.. pool.Select(score => score - mean)];
    }
}
