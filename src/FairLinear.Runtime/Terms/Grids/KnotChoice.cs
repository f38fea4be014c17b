namespace FairLinear;

/// <summary>Places a curve's knots, and a pair's cuts, at quantiles of a number.</summary>
internal static class KnotChoice
{
    public const int MostKnots = 33;

    // The knots at these shares from either end keep a long tail from bending the bulk.
    private const double Tail = 0.01;

    // Fitting takes the cube of the columns. So many curves share about this many, though each keeps a few.
    private const int KnotsInAll = 1200;
    private const int FewestKnots = 9;

    // A value is wild if the gap before it is this many times as wide as the range of all the values nearer the middle.
    private const double WildGap = 20;

    /// <summary>The most knots that each of a model's curves may have.</summary>
    public static int MostForEach(int curves) => Math.Clamp(KnotsInAll / Math.Max(curves, 1), FewestKnots, MostKnots);

    /// <summary>Every value if they are few. Otherwise the ends, a point in each tail, and evenly spaced quantiles.</summary>
    /// <param name="values">The distinct values, in rising order.</param>
    /// <param name="shares">Each one's share of the rows.</param>
    /// <param name="most">The most knots.</param>
    public static double[] KnotsOf(double[] values, double[] shares, int most)
    {
        if (values.Length <= most)
            return values is [] ? [0] : values;

        // The last ordinary values are knots too, so that the way out to a wild one is a piece of its own.
        var (least, greatest) = OrdinaryRange(values);
        double[] ends = [.. new[] { values[0], least, greatest, values[^1] }.Distinct()];
        int stretches = most - ends.Length - 1;
        double[] inner = Quantiles(values, shares, stretches, [Tail, .. EvenShares(stretches), 1 - Tail]);
        return [.. ends.Union(inner).Order()];
    }

    /// <summary>The starts of up to so many bands of about equal weight, less the first band's.</summary>
    public static double[] CutsOf(double[] values, double[] shares, int bands) =>
        values.Length <= bands
            ? [.. values.Skip(1)]
            : [.. Quantiles(values, shares, bands, EvenShares(bands)).Select(value => Next(values, value)).Distinct()];

    /// <summary>The least and the greatest of some rising values that are not wild. The middle half never are.</summary>
    public static (double Least, double Most) OrdinaryRange(double[] values)
    {
        int low = values.Length / 4;
        int high = values.Length - 1 - low;
        bool IsNear(int inner, int outer) =>
            outer >= 0
            && outer < values.Length
            && Math.Abs(values[outer] - values[inner]) <= WildGap * (values[high] - values[low]);
        while (true)
        {
            if (IsNear(high, high + 1))
                high++;
            else if (IsNear(low, low - 1))
                low--;
            else
                return (values[low], values[high]);
        }
    }

    private static double[] EvenShares(int stretches) =>
        [.. Enumerable.Range(1, stretches - 1).Select(k => (double)k / stretches)];

    private static double Next(double[] values, double value) =>
        values[Math.Min(Array.BinarySearch(values, value) + 1, values.Length - 1)];

    /// <summary>No value counts for more than one stretch, so that a number which is mostly 0 keeps its knots for the rest.</summary>
    private static double[] Quantiles(double[] values, double[] shares, int stretches, double[] at)
    {
        // Sums that differ only by their order of addition must pick the same value.
        const double rounding = 1e-9;
        double cap = CapOf(shares, stretches);
        var upTo = new double[values.Length];
        for (int i = 0; i < upTo.Length; i++)
            upTo[i] = (i == 0 ? 0 : upTo[i - 1]) + Math.Min(shares[i], cap);
        return Array.ConvertAll(at, share =>
            values[Array.FindIndex(upTo, sum => sum >= (share - rounding) * upTo[^1])]
        );
    }

    /// <summary>The weight to cap each value at, for a capped value to be exactly one stretch of what is left.</summary>
    private static double CapOf(double[] shares, int stretches)
    {
        double[] heaviestFirst = [.. shares.OrderDescending()];
        for (int capped = 0; ; capped++)
        {
            double cap = heaviestFirst.Skip(capped).Sum() / (stretches - capped);
            if (heaviestFirst[capped] <= cap)
                return cap;
        }
    }
}
