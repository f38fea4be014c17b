using System.Runtime.CompilerServices;

namespace FairLinear;

/// <summary>
/// The vector arithmetic on a block of rows. Every sum runs in row order at every width, so processors differ only in
/// whether they fuse a multiplication with an addition. Nothing here checks bounds: <see cref="RunningMoments"/> sizes the arrays.
/// </summary>
internal static class BlockKernel<TLanes>
    where TLanes : struct, ILanes<TLanes>
{
    /// <summary>
    /// Centres the block on its own mean, scales each row by the root of its weight, and moves the running mean. The gap between
    /// the two means is written as one more row, which makes the block's XᵀX the whole update of Chan, Golub and LeVeque.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Centre(
        ref double block,
        nuint stride,
        int width,
        ReadOnlySpan<double> weights,
        ref double origin,
        ref double mean,
        double weightBefore
    )
    {
        Span<double> roots = stackalloc double[weights.Length];
        double weight = 0;
        for (int r = 0; r < weights.Length; r++)
        {
            weight += weights[r];
            roots[r] = weights[r] == 1 ? 1 : Math.Sqrt(weights[r]);
        }

        double share = weight / (weightBefore + weight);
        for (nuint j = 0; j < (nuint)width; j += (nuint)TLanes.Count)
        {
            TLanes from = TLanes.Load(ref origin, j);
            TLanes sum = default;
            nuint at = j;
            foreach (double w in weights)
            {
                sum += TLanes.All(w) * (TLanes.Load(ref block, at) - from);
                at += stride;
            }

            TLanes blockMean = sum / TLanes.All(weight);
            TLanes gap = blockMean - TLanes.Load(ref mean, j);
            at = j;
            foreach (double root in roots)
            {
                TLanes.Store((TLanes.Load(ref block, at) - from - blockMean) * TLanes.All(root), ref block, at);
                at += stride;
            }

            TLanes.Store(gap * TLanes.All(Math.Sqrt(weightBefore * share)), ref block, at);
            AddTo(ref mean, j, gap * TLanes.All(share));
        }

        return weight;
    }

    /// <summary>Adds XᵀX to a matrix's lower triangle, in tiles of four rows by two vectors. A tile's spare lanes land outside the triangle.</summary>
    public static void AddGram(ref double block, nuint stride, int width, int rows, ref double matrix, int matrixStride)
    {
        // The target often makes the width one more than a multiple of four, and a tile would mostly be wasted on it.
        int tiled = width % 4 == 1 ? width - 1 : width;
        for (int j = 0; j < tiled; j += 2 * TLanes.Count)
        {
            for (int i = j; i < tiled; i += 4)
            {
                ref double corner = ref Unsafe.Add(ref matrix, (i * matrixStride) + j);
                Tile(
                    ref Unsafe.Add(ref block, i),
                    ref Unsafe.Add(ref block, j),
                    rows,
                    stride,
                    ref corner,
                    (nuint)matrixStride
                );
            }
        }

        if (tiled == width)
            return;
        for (int j = 0; j < width; j += 4 * TLanes.Count)
        {
            ref double start = ref Unsafe.Add(ref matrix, (tiled * matrixStride) + j);
            Strip(ref Unsafe.Add(ref block, tiled), ref Unsafe.Add(ref block, j), rows, stride, ref start);
        }
    }

    /// <summary>One row by four vectors.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void Strip(ref double left, ref double top, int rows, nuint stride, ref double sum)
    {
        nuint lanes = (nuint)TLanes.Count;
        TLanes a = default;
        TLanes b = default;
        TLanes c = default;
        TLanes d = default;
        for (nuint at = 0, end = (nuint)rows * stride; at < end; at += stride)
        {
            TLanes x = TLanes.All(Unsafe.Add(ref left, at));
            a = TLanes.MultiplyAdd(x, TLanes.Load(ref top, at), a);
            b = TLanes.MultiplyAdd(x, TLanes.Load(ref top, at + lanes), b);
            c = TLanes.MultiplyAdd(x, TLanes.Load(ref top, at + (2 * lanes)), c);
            d = TLanes.MultiplyAdd(x, TLanes.Load(ref top, at + (3 * lanes)), d);
        }

        AddTo(ref sum, 0, a);
        AddTo(ref sum, lanes, b);
        AddTo(ref sum, 2 * lanes, c);
        AddTo(ref sum, 3 * lanes, d);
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
