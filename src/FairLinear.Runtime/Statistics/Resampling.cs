using MathNet.Numerics.Random;

namespace FairLinear;

/// <summary>The bootstrap over shards. Rows fall into shards at random, so drawing shards again stands for drawing rows again.</summary>
internal static class Resampling
{
    public const int Shards = 200;

    /// <summary>The figures of a group with fewer rows or clusters than this are noisy.</summary>
    public const int SmallGroup = 30;

    /// <summary>Fewer clusters than this give no interval: their resamples are nearly all the same.</summary>
    public const int FewestClusters = 5;

    public static Random Seeded(int seed) => new MersenneTwister(seed, threadSafe: false);

    /// <summary>Each resample's shards, from another stream than the one that filled them.</summary>
    public static int[][] Draw(int shards, int resamples, int seed)
    {
        Random random = Seeded(~seed);
        int[] OneResample() => [.. Enumerable.Range(0, shards).Select(_ => random.Next(shards))];
        return [.. Enumerable.Range(0, resamples).Select(_ => OneResample())];
    }

    public static int CheckCount(int resamples) =>
        Argument.Checked(
            resamples,
            resamples is >= 0 and <= 100_000,
            nameof(resamples),
            "There may be 0 to 100,000 resamples."
        );

    /// <summary>
    /// The resamples that have every group. Many tiny groups leave hardly any of those, and must not take the intervals
    /// from the large ones. Then all resamples are used, and a group that one has lost stays in it as it was observed.
    /// </summary>
    public static List<TResample> Usable<TResample>(
        IReadOnlyCollection<TResample> resamples,
        Func<TResample, bool> hasEveryGroup
    )
    {
        List<TResample> whole = [.. resamples.Where(hasEveryGroup)];
        return 2 * whole.Count >= resamples.Count ? whole : [.. resamples];
    }

    /// <summary>‖e‖²: the variance, over groups, of how far a resample moves one figure of each.</summary>
    public static double Noise(Shares shares, IEnumerable<double> resampled, IEnumerable<double> original) =>
        shares.Variance(resampled.Zip(original, (a, b) => a - b));
}
