using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace FairLinear;

/// <summary>
/// One buffer's sums of products when there are curves. A row touches two neighbouring columns of each curve, so two curves
/// meet in a 2×2 patch of the matrix, however many knots they have. The columns lie between 0 and 1, and need no shift.
/// </summary>
/// <param name="block">The buffer.</param>
internal sealed class SpotSums(Block block)
{
    // A column's sums start with its weight and its product with the target.
    private const int Sides = 2;

    // For each slot that a row has touched: the sides, its products with the block's numbers, and those with the slots up to itself.
    private double[]?[] _sums = [];

    private int FirstSlot => Sides + block.Numbers;

    /// <summary>Adds the block. The shift must have been taken off its numbers and targets already.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add()
    {
        // A row has a spot for each term but a line, and may have one for a line's gap.
        Span<int> slots = stackalloc int[block.IndicatorsOf(0).Length + block.Numbers];
        Span<Vector128<double>> values = stackalloc Vector128<double>[slots.Length];
        for (int r = 0; r < block.Count; r++)
        {
            int count = InOrder(block.IndicatorsOf(r), block.SharesOf(r), slots, values);
            for (int a = 0; a < count; a++)
                AddSpot(r, slots[..(a + 1)], values);
        }
    }

    public void MoveShift(ReadOnlySpan<double> step, double ofTarget)
    {
        foreach (double[] sums in _sums.OfType<double[]>())
        {
            sums[1] -= sums[0] * ofTarget;
            Vectors.AddScaled(sums.AsSpan(Sides, block.Numbers), -sums[0], step);
        }
    }

    /// <summary>All columns in full: the numbers, the slots that are returned, and the target.</summary>
    /// <param name="dense">The moments of the numbers and the target.</param>
    /// <param name="offsets">How far the mean of each of those is from its shift.</param>
    /// <param name="weight">The total weight.</param>
    public (FullColumns Columns, int[] Slots) Complete(FullColumns dense, double[] offsets, double weight)
    {
        int[] slots = [.. Enumerable.Range(0, _sums.Length).Where(slot => _sums[slot] is [> 0, ..])];
        int numbers = block.Numbers;
        int size = dense.Count + slots.Length;
        int[] ofDense = [.. Enumerable.Range(0, numbers), size - 1];
        var matrix = new RawMoments(size, weight);
        for (int j = 0; j < ofDense.Length; j++)
        {
            matrix.Sums[ofDense[j]] = weight * offsets[j];
            for (int k = 0; k <= j; k++)
                matrix[ofDense[j], ofDense[k]] = dense.Row(j)[k] + (weight * offsets[j] * offsets[k]);
        }
        foreach (var (s, slot) in slots.Index())
        {
            double[] sums = _sums[slot]!;
            matrix.Sums[numbers + s] = sums[0];
            matrix[size - 1, numbers + s] = sums[1];
            for (int j = 0; j < numbers; j++)
                matrix[numbers + s, j] = sums[Sides + j];
            for (int t = 0; t <= s; t++)
                matrix[numbers + s, numbers + t] = sums[FirstSlot + slots[t]];
        }

        FullColumns all = matrix.Centred();
        for (int j = 0; j < ofDense.Length; j++)
            all.Mean[ofDense[j]] = dense.Mean[j];
        return (all, slots);
    }

    /// <summary>Sorts a row's spots by slot, each with its values in its own column and the next. They are nearly in order already.</summary>
    private static int InOrder(
        ReadOnlySpan<int> slots,
        ReadOnlySpan<double> shares,
        Span<int> sorted,
        Span<Vector128<double>> values
    )
    {
        for (int i = 0; i < slots.Length; i++)
        {
            int at = i;
            for (; at > 0 && sorted[at - 1] > slots[i]; at--)
                (sorted[at], values[at]) = (sorted[at - 1], values[at - 1]);
            (sorted[at], values[at]) = (slots[i], Vector128.Create(1 - shares[i], shares[i]));
        }
        return slots.Length;
    }

    /// <summary>Adds the products of a row's last spot with all before it, and with itself.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddSpot(int row, ReadOnlySpan<int> slots, ReadOnlySpan<Vector128<double>> values)
    {
        int slot = slots[^1];
        Vector128<double> weighted = block.Weights[row] * values[slots.Length - 1];
        AddColumn(SumsOf(slot), weighted[0], row, slots, values);
        if (weighted[1] != 0)
            AddColumn(SumsOf(slot + 1), weighted[1], row, slots, values);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddColumn(
        double[] sums,
        double weight,
        int row,
        ReadOnlySpan<int> slots,
        ReadOnlySpan<Vector128<double>> values
    )
    {
        sums[0] += weight;
        sums[1] += weight * block.Targets[row];
        if (block.Numbers > 0)
            Vectors.AddScaled(sums.AsSpan(Sides, block.Numbers), weight, block[row]);

        // No slot is past the column's own, and its sums have room for one more, so no index needs a check.
        ref double products = ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(sums), FirstSlot);
        for (int b = 0; b < slots.Length; b++)
        {
            nuint at = (uint)slots[b];
            (Vector128.LoadUnsafe(ref products, at) + (weight * values[b])).StoreUnsafe(ref products, at);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double[] SumsOf(int slot) => (slot < _sums.Length ? _sums[slot] : null) ?? NewSums(slot);

    private double[] NewSums(int slot)
    {
        if (slot >= _sums.Length)
            Array.Resize(ref _sums, 2 * (slot + 1));
        return _sums[slot] = new double[FirstSlot + slot + 2];
    }
}
