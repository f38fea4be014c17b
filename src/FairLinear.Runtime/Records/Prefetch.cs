using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace FairLinear;

/// <summary>Asks for rows before a pass reaches them, so that fetching memory overlaps with arithmetic.</summary>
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
}
