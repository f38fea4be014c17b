namespace FairLinear;

/// <summary>A weighted empirical distribution: its distinct values in order, and the share of the weight up to and with each.</summary>
internal sealed class Distribution
{
    private readonly Memory<double> _values;
    private readonly Memory<double> _cumulative;

    /// <summary>Takes over the arrays, which must not be empty. Without weights, every value has weight 1.</summary>
    public Distribution(Memory<double> values, Memory<double>? weights)
    {
        Memory<double> cumulative = weights ?? new double[values.Length];
        Span<double> x = values.Span,
            w = cumulative.Span;
        if (weights is null)
            x.Sort();
        else
            x.Sort(w);

        int last = -1;
        for (int i = 0; i < x.Length; i++)
        {
            Weight += weights is null ? 1 : w[i];
            if (last < 0 || x[i] != x[last])
                x[++last] = x[i];
            w[last] = Weight;
        }

        foreach (ref double share in w[..(last + 1)])
            share /= Weight;
        (_values, _cumulative) = (values[..(last + 1)], cumulative[..(last + 1)]);
    }

    public double Weight { get; }

    public int Count => _values.Length;

    public ReadOnlySpan<double> Values => _values.Span;

    /// <summary>F at each value. The last is exactly 1.</summary>
    public ReadOnlySpan<double> Cumulative => _cumulative.Span;

    /// <summary>The distribution of a copy of the values. With no weights, every value has weight 1.</summary>
    public static Distribution Of(ReadOnlySpan<double> values, ReadOnlySpan<double> weights) =>
        new(values.ToArray(), weights.IsEmpty ? default(Memory<double>?) : weights.ToArray());

    /// <summary>The share of the weight at one of the values.</summary>
    public double ShareAt(int index) => Cumulative[index] - (index == 0 ? 0 : Cumulative[index - 1]);

    /// <summary>The position of the first value at which F reaches a share.</summary>
    public int IndexOfShare(double share) =>
        Cumulative.BinarySearch(share) is var found && found >= 0 ? found : Math.Min(~found, Count - 1);

    /// <summary>F(x).</summary>
    public double ShareUpTo(double x)
    {
        int found = Values.BinarySearch(x),
            last = found < 0 ? ~found - 1 : found;
        return last < 0 ? 0 : Cumulative[last];
    }

    /// <summary>The mean and the deviation.</summary>
    public (double Mean, double Deviation) Moments()
    {
        var moments = default(Spread);
        for (int i = 0; i < Count; i++)
            moments.Add(Values[i], ShareAt(i));
        return (moments.Mean, Math.Sqrt(moments.Variance));
    }
}
