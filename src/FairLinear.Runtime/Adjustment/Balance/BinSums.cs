namespace FairLinear;

/// <summary>Σ w·dᵏ for k = 0 to 3, where d is a value's distance from the centre of its bin, whose width is 1.</summary>
internal readonly record struct BinSums(double Weight, double First, double Second, double Third)
{
    // Less variance than this is rounding, and its skew would be too.
    private const double LeastVariance = 1e-11;

    public static BinSums operator +(BinSums a, BinSums b) =>
        new(a.Weight + b.Weight, a.First + b.First, a.Second + b.Second, a.Third + b.Third);

    public static BinSums Of(double d, double w) => new(w, w * d, w * d * d, w * d * d * d);

    /// <summary>Gauss's rule: the two points that have these four sums. Over them, a smooth function errs only in its fourth derivative.</summary>
    public IEnumerable<(double Distance, double Weight)> Points()
    {
        if (Weight <= 0)
            return [];
        double mean = First / Weight;
        double variance = (Second / Weight) - (mean * mean);
        if (variance < LeastVariance)
            return [(mean, Weight)];

        double third = (Third / Weight) - (3 * mean * variance) - (mean * mean * mean);
        double lean = third / variance / 2;
        double reach = Math.Sqrt((lean * lean) + variance);
        double upperShare = (reach - lean) / (2 * reach);
        return [(mean + lean - reach, Weight * (1 - upperShare)), (mean + lean + reach, Weight * upperShare)];
    }
}

/// <summary>The rows of one group whose value on one line rounds to one whole number.</summary>
/// <param name="Line">The line's position among those of the pass.</param>
/// <param name="Group">The group.</param>
/// <param name="IsLabelled">Whether these rows have a target.</param>
/// <param name="Centre">The whole number.</param>
/// <param name="Rows">The sums under the rows' weights.</param>
/// <param name="Targets">The sums under their weights times their targets.</param>
internal sealed record LinkBin(int Line, GroupKey Group, bool IsLabelled, double Centre, BinSums Rows, BinSums Targets);
