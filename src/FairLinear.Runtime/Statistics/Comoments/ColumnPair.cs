using System.Runtime.InteropServices;

namespace FairLinear;

/// <summary>Two different columns, in either order.</summary>
internal readonly record struct ColumnPair
{
    private const int BitsOfOne = 16;

    private readonly int _both;

    public ColumnPair(int one, int other)
    {
        // With no branch, which would be mispredicted for every other row.
        int gap = one - other;
        int ifNegative = gap & (gap >> 31);
        _both = ((other + ifNegative) << BitsOfOne) | (one - ifNegative);
    }

    /// <summary>Its place in a triangle that lists the pairs by their second column, and then by their first.</summary>
    public int Cell
    {
        get
        {
            var (first, second) = this;
            return ((second * (second - 1)) >> 1) + first;
        }
    }

    /// <summary>The sums at their columns' new positions, less those of a column that has none. It takes over the array.</summary>
    public static PairSum[] MoveInPlace(PairSum[] pairs, int?[] destinations)
    {
        int count = 0;
        foreach (var ((j, k), sum) in pairs)
        {
            if (destinations[j] is int first && destinations[k] is int second)
                pairs[count++] = new(new(first, second), sum);
        }

        Array.Resize(ref pairs, count);
        return pairs;
    }

    public void Deconstruct(out int first, out int second)
    {
        first = _both >> BitsOfOne;
        second = (ushort)_both;
    }
}

/// <summary>Σ w x_j x_k. For two indicators, it is the weight of the rows that have both.</summary>
[StructLayout(LayoutKind.Sequential, Pack = sizeof(int))]
internal readonly record struct PairSum(ColumnPair Columns, double Sum);
