using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace FairLinear;

/// <summary>Asks for memory before it is needed, so that fetching it overlaps with arithmetic.</summary>
internal static class Prefetch
{
    private const int Distance = 4096;
    private const int CacheLine = 64;

    /// <summary>A hint never faults, so the address may be past the span's end, or stale after a collection.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe void After<T>(in T row)
    {
        if (!Sse.IsSupported || !typeof(T).IsValueType)
            return;
        byte* ahead = (byte*)Unsafe.AsPointer(in row) + Distance;
        for (int offset = 0; offset < Unsafe.SizeOf<T>(); offset += CacheLine)
            Sse.Prefetch0(ahead + offset);
    }

    public static unsafe void All(ReadOnlySpan<double> values)
    {
        if (!Sse.IsSupported)
            return;
        for (int i = 0; i < values.Length; i += CacheLine / sizeof(double))
            Sse.Prefetch1(Unsafe.AsPointer(in values[i]));
    }
}
