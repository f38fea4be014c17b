using System.Runtime.CompilerServices;

namespace FairLinear;

/// <summary>
/// The vector arithmetic on a block of rows. Every sum runs in row order at every width, so processors differ only in
/// whether they fuse a multiplication with an addition. Nothing here checks bounds: the arrays leave room for <see cref="Kernel.Reach"/>.
/// </summary>
internal static class BlockKernel<TLanes>
    where TLanes : struct, ILanes<TLanes>
{
    /// <summary>Does the work of <see cref="Kernel.AddSides"/>, on a strip of two vectors' columns at a time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddSides(
        Block block,
        double[] shift,
        ReadOnlySpan<double> weightedTargets,
        ref double matrix,
        int matrixStride
    )
    {
        for (int j = 0; j < block.Width; j += 2 * TLanes.Count)
            Strip(block, j, ref shift[j], weightedTargets, ref Unsafe.Add(ref matrix, j), (nuint)matrixStride);
    }

    /// <summary>Does the work of <see cref="Kernel.AddGram"/>, in tiles of four rows by two vectors. Spare lanes fall outside the triangle.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddGram(Block block, ref double matrix, int matrixStride)
    {
        for (int j = 0; j < block.Width; j += 2 * TLanes.Count)
        {
            ref double top = ref Unsafe.Add(ref block.Start, j);
            for (int i = j; i < block.Width; i += 4)
            {
                ref double left = ref Unsafe.Add(ref block.Start, i);
                ref double corner = ref Unsafe.Add(ref matrix, (i * matrixStride) + j);
                Tile(ref left, ref top, block.Count, (nuint)block.Stride, ref corner, (nuint)matrixStride);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void Strip(
        Block block,
        int column,
        ref double shift,
        ReadOnlySpan<double> weightedTargets,
        ref double sum,
        nuint sumStride
    )
    {
        // Where a row has only one vector left, it stands for both, and its second sums land past the stride.
        nuint lanes = (nuint)TLanes.Count;
        nuint second = column + TLanes.Count < block.Stride ? lanes : 0;
        TLanes lowShift = TLanes.Load(ref shift, 0);
        TLanes highShift = TLanes.Load(ref shift, second);
        TLanes a0 = default;
        TLanes a1 = default;
        TLanes b0 = default;
        TLanes b1 = default;
        ReadOnlySpan<double> weights = block.Weights;
        ref double row = ref Unsafe.Add(ref block.Start, column);
        for (int r = 0, stride = block.Stride; r < weights.Length; r++)
        {
            TLanes low = TLanes.Load(ref row, 0) - lowShift;
            TLanes high = TLanes.Load(ref row, second) - highShift;
            TLanes.Store(low, ref row, 0);
            TLanes.Store(high, ref row, second);
            TLanes a = TLanes.All(weights[r]);
            TLanes b = TLanes.All(weightedTargets[r]);
            a0 = TLanes.MultiplyAdd(a, low, a0);
            a1 = TLanes.MultiplyAdd(a, high, a1);
            b0 = TLanes.MultiplyAdd(b, low, b0);
            b1 = TLanes.MultiplyAdd(b, high, b1);
            row = ref Unsafe.Add(ref row, stride);
        }

        AddTo(ref sum, 0, a0);
        AddTo(ref sum, lanes, a1);
        AddTo(ref sum, sumStride, b0);
        AddTo(ref sum, sumStride + lanes, b1);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void Tile(ref double left, ref double top, int rows, nuint stride, ref double sum, nuint sumStride)
    {
        nuint lanes = (nuint)TLanes.Count;
        TLanes a0 = default;
        TLanes a1 = default;
        TLanes b0 = default;
        TLanes b1 = default;
        TLanes c0 = default;
        TLanes c1 = default;
        TLanes d0 = default;
        TLanes d1 = default;
        for (nuint at = 0, end = (nuint)rows * stride; at < end; at += stride)
        {
            TLanes low = TLanes.Load(ref top, at);
            TLanes high = TLanes.Load(ref top, at + lanes);
            ref double four = ref Unsafe.Add(ref left, at);
            TLanes a = TLanes.All(four);
            TLanes b = TLanes.All(Unsafe.Add(ref four, 1));
            TLanes c = TLanes.All(Unsafe.Add(ref four, 2));
            TLanes d = TLanes.All(Unsafe.Add(ref four, 3));
            a0 = TLanes.MultiplyAdd(a, low, a0);
            a1 = TLanes.MultiplyAdd(a, high, a1);
            b0 = TLanes.MultiplyAdd(b, low, b0);
            b1 = TLanes.MultiplyAdd(b, high, b1);
            c0 = TLanes.MultiplyAdd(c, low, c0);
            c1 = TLanes.MultiplyAdd(c, high, c1);
            d0 = TLanes.MultiplyAdd(d, low, d0);
            d1 = TLanes.MultiplyAdd(d, high, d1);
        }

        AddTo(ref sum, 0, a0);
        AddTo(ref sum, lanes, a1);
        AddTo(ref sum, sumStride, b0);
        AddTo(ref sum, sumStride + lanes, b1);
        AddTo(ref sum, 2 * sumStride, c0);
        AddTo(ref sum, (2 * sumStride) + lanes, c1);
        AddTo(ref sum, 3 * sumStride, d0);
        AddTo(ref sum, (3 * sumStride) + lanes, d1);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddTo(ref double sum, nuint offset, TLanes value) =>
        TLanes.Store(TLanes.Load(ref sum, offset) + value, ref sum, offset);
}
