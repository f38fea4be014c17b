namespace FairLinear;

/// <summary>A weighted empirical distribution: its distinct values in order, and the share of the weight up to and with each.</summary>
internal sealed class Distribution
{
    private readonly Memory<double> _values;
    private readonly Memory<double> _cumulative;

    private Distribution(Memory<double> values, Memory<double> cumulative, double weight)
    {
        _values = values;
        _cumulative = cumulative;
        Weight = weight;
    }

    public double Weight { get; }

    public int Count => _values.Length;

    public ReadOnlySpan<double> Values => _values.Span;

    /// <summary>F at each value. The last is exactly 1.</summary>
    public ReadOnlySpan<double> Cumulative => _cumulative.Span;

    /// <summary>The distribution of a copy of the values. With no weights, every value has weight 1.</summary>
    public static Distribution Of(ReadOnlySpan<double> values, ReadOnlySpan<double> weights) =>
        InPlace(values.ToArray(), weights.ToArray());

    /// <summary>The same, built in the given arrays, which it takes over. There must be a value.</summary>
    public static Distribution InPlace(Memory<double> values, Memory<double> weights)
    {
        bool weighted = !weights.IsEmpty;
        if (weighted)
            values.Span.Sort(weights.Span);
        else
            values.Span.Sort();

        Memory<double> cumulative = weighted ? weights : new double[values.Length];
        int distinct = MergeTies(values.Span, cumulative.Span, weighted);
        double total = cumulative.Span[distinct - 1];
        foreach (ref double share in cumulative.Span[..distinct])
            share /= total;
        return new Distribution(values[..distinct], cumulative[..distinct], total);
    }

    /// <summary>The share of the weight at one of the values.</summary>
    public double ShareAt(int index) => Cumulative[index] - ShareBefore(index);

    /// <summary>The position of the first value at which F reaches a share.</summary>
    public int IndexOfShare(double share)
    {
        int found = Cumulative.BinarySearch(share);
        return found >= 0 ? found : Math.Min(~found, Count - 1);
    }

    /// <summary>F(x).</summary>
    public double ShareUpTo(double x)
    {
        int found = Values.BinarySearch(x);
        return ShareBefore(found < 0 ? ~found : found + 1);
    }

    /// <summary>The share below x, with half the share at it.</summary>
    public double MidRankOf(double x)
    {
        int found = Values.BinarySearch(x);
        return found < 0 ? ShareBefore(~found) : (Cumulative[found] + ShareBefore(found)) / 2;
    }

    /// <summary>The mean and the deviation.</summary>
    public (double Mean, double Deviation) Moments() => MomentsOf(value => value);

    /// <summary>The same of a function of the values.</summary>
    public (double Mean, double Deviation) MomentsOf(Func<double, double> function)
    {
        var moments = default(Spread);
        for (int i = 0; i < Count; i++)
            moments.Add(function(Values[i]), ShareAt(i));
        return (moments.Mean, moments.Deviation);
    }

    private double ShareBefore(int index) => index == 0 ? 0 : Cumulative[index - 1];

    /// <summary>Moves the distinct values to the front, each with the weight up to and with it, and counts them.</summary>
    private static int MergeTies(Span<double> sorted, Span<double> weights, bool weighted)
    {
        double total = 0;
        int last = -1;
        for (int i = 0; i < sorted.Length; i++)
        {
            total += weighted ? weights[i] : 1;
            if (last < 0 || sorted[i] != sorted[last])
                sorted[++last] = sorted[i];
            weights[last] = total;
        }

        return last + 1;
    }
}
