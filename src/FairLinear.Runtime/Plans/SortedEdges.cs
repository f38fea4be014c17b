using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace FairLinear;

/// <summary>Rising values among which a number is placed by counting, which has no branch to mispredict.</summary>
internal readonly struct SortedEdges(ReadOnlySpan<double> edges)
{
    public const int Block = 16;

    // The padding is NaN, which is never counted. There is at least one block.
    private readonly double[] _padded =
    [
        .. edges,
        .. Enumerable.Repeat(double.NaN, edges.IsEmpty ? Block : -edges.Length & (Block - 1)),
    ];

    /// <summary>How many of the edges are at or below a value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int CountUpTo(double x)
    {
        double[] padded = _padded;
        ref double first = ref MemoryMarshal.GetArrayDataReference(padded);
        int count = CountInBlock(x, ref first);
        for (int start = Block; start < padded.Length; start += Block)
            count += CountInBlock(x, ref Unsafe.Add(ref first, (uint)start));
        return count;
    }

    /// <summary>The same for sixteen values in memory.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int CountInBlock(double x, ref double first)
    {
        if (Vector512.IsHardwareAccelerated)
        {
            var wide = Vector512.Create(x);
            ulong low = Vector512.LessThanOrEqual(Vector512.LoadUnsafe(ref first), wide).ExtractMostSignificantBits();
            ulong high = Vector512
                .LessThanOrEqual(Vector512.LoadUnsafe(ref first, 8), wide)
                .ExtractMostSignificantBits();
            return BitOperations.PopCount(low) + BitOperations.PopCount(high);
        }

        var all = Vector256.Create(x);
        return BitOperations.PopCount(
            Reached(ref first, 0, all)
                | Reached(ref first, 4, all)
                | Reached(ref first, 8, all)
                | Reached(ref first, 12, all)
        );

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        static uint Reached(ref double first, int offset, Vector256<double> x) =>
            Vector256.LessThanOrEqual(Vector256.LoadUnsafe(ref first, (nuint)offset), x).ExtractMostSignificantBits()
            << offset;
    }
}
