using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace FairLinear;

/// <summary>
/// Adds XᵀX to the lower triangle of a matrix, in tiles of four rows by two vectors. Each entry is summed in row
/// order at every width, so processors differ only in whether they fuse the multiplication and the addition.
/// </summary>
internal static class GramKernel
{
    /// <summary>The widest tile. It may read this far past a block's last row; those lanes land outside the triangle.</summary>
    public const int Overhang = 16;

    /// <summary>The distance between the rows of the matrix that goes with a block.</summary>
    public static int MatrixStride(int stride) => (stride + Overhang - 1) / Overhang * Overhang;

    public static void Add(ReadOnlySpan<double> block, int rows, int stride, int width, Span<double> matrix)
    {
        // The tiles do not check bounds, so these slices do.
        ref double x = ref MemoryMarshal.GetReference(block[..((rows * stride) + Overhang)]);
        ref double sum = ref MemoryMarshal.GetReference(matrix[..(stride * MatrixStride(stride))]);
        if (Vector512.IsHardwareAccelerated)
            Add<WideLanes, Vector512<double>>(ref x, rows, stride, width, ref sum);
        else
            Add<PortableLanes, Vector<double>>(ref x, rows, stride, width, ref sum);
    }

    private static void Add<TLanes, TVector>(ref double block, int rows, int stride, int width, ref double matrix)
        where TLanes : ILanes<TVector>
        where TVector : struct
    {
        int matrixStride = MatrixStride(stride);
        for (int j = 0; j < width; j += 2 * TLanes.Count)
        {
            for (int i = j; i < width; i += 4)
                Tile<TLanes, TVector>(ref Unsafe.Add(ref block, i), ref Unsafe.Add(ref block, j), rows, (nuint)stride, ref Unsafe.Add(ref matrix, (i * matrixStride) + j), (nuint)matrixStride);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Tile<TLanes, TVector>(ref double left, ref double top, int rows, nuint stride, ref double sum, nuint sumStride)
        where TLanes : ILanes<TVector>
        where TVector : struct
    {
        nuint lanes = (nuint)TLanes.Count;
        TVector a0 = default, a1 = default, b0 = default, b1 = default, c0 = default, c1 = default, d0 = default, d1 = default;
        for (; rows > 0; rows--, left = ref Unsafe.Add(ref left, stride), top = ref Unsafe.Add(ref top, stride))
        {
            TVector low = TLanes.Load(ref top, 0), high = TLanes.Load(ref top, lanes);
            TVector a = TLanes.Broadcast(left), b = TLanes.Broadcast(Unsafe.Add(ref left, 1));
            TVector c = TLanes.Broadcast(Unsafe.Add(ref left, 2)), d = TLanes.Broadcast(Unsafe.Add(ref left, 3));
            a0 = TLanes.MultiplyAdd(a, low, a0);
            a1 = TLanes.MultiplyAdd(a, high, a1);
            b0 = TLanes.MultiplyAdd(b, low, b0);
            b1 = TLanes.MultiplyAdd(b, high, b1);
            c0 = TLanes.MultiplyAdd(c, low, c0);
            c1 = TLanes.MultiplyAdd(c, high, c1);
            d0 = TLanes.MultiplyAdd(d, low, d0);
            d1 = TLanes.MultiplyAdd(d, high, d1);
        }

        TLanes.AddTo(ref sum, 0, a0);
        TLanes.AddTo(ref sum, lanes, a1);
        TLanes.AddTo(ref sum, sumStride, b0);
        TLanes.AddTo(ref sum, sumStride + lanes, b1);
        TLanes.AddTo(ref sum, 2 * sumStride, c0);
        TLanes.AddTo(ref sum, (2 * sumStride) + lanes, c1);
        TLanes.AddTo(ref sum, 3 * sumStride, d0);
        TLanes.AddTo(ref sum, (3 * sumStride) + lanes, d1);
    }
}
