using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FairLinear;

/// <summary>
/// One level, or one number's gaps, in one buffer. While it is rare, it has the sums of the rows in which it is 1.
/// Those take a term for each row, not for each block, so they are compensated.
/// </summary>
internal sealed class Indicator(int slot, int stride)
{
    private CompensatedSum _weight;
    private CompensatedSum _target;

    // The sums of the columns, and then what rounding has added to each.
    private double[] _sums = new double[2 * stride];

    public int Slot => slot;

    /// <summary>The weight of the rows that have the indicator, including those of the block that is not folded yet.</summary>
    public double WeightSeen { get; set; }

    /// <summary>Its column in the block, once it is common.</summary>
    public int? Column { get; set; }

    public double Weight => _weight.Value;

    public double Target => _target.Value;

    /// <summary>The weighted sum of each of the block's columns, over the rows that have the indicator.</summary>
    public Span<double> Columns => _sums.AsSpan(0, _sums.Length / 2);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(ReadOnlySpan<double> row, double target, double weight)
    {
        _weight.Add(weight);
        AddScaled(weight, row, target);
    }

    public void MoveShift(ReadOnlySpan<double> step, double ofTarget) => AddScaled(-Weight, step, ofTarget);

    public void Widen(int length)
    {
        var wider = new double[2 * length];
        Columns.CopyTo(wider);
        _sums.AsSpan(Columns.Length).CopyTo(wider.AsSpan(length));
        _sums = wider;
    }

    /// <summary>Adds a multiple of a row to the sums, and compensates each column as <see cref="CompensatedSum"/> does.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddScaled(double factor, ReadOnlySpan<double> row, double target)
    {
        _target.Add(factor * target);
        var terms = MemoryMarshal.Cast<double, Vector<double>>(row);
        var both = MemoryMarshal.Cast<double, Vector<double>>(_sums.AsSpan());
        for (int v = 0; v < terms.Length; v++)
        {
            ref Vector<double> excess = ref both[terms.Length + v];
            Vector<double> corrected = (factor * terms[v]) - excess;
            Vector<double> sum = both[v] + corrected;
            excess = sum - both[v] - corrected;
            both[v] = sum;
        }
    }
}
