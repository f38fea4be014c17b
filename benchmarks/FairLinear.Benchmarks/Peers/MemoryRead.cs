using System.Numerics;
using System.Runtime.InteropServices;

namespace FairLinear.Benchmarks;

/// <summary>The floor for any pass over rows: loads every byte with vector instructions, and does next to nothing with it.</summary>
internal static class MemoryRead
{
    public static long All<T>(T[] rows)
        where T : unmanaged
    {
        Vector<long> sum = default;
        foreach (Vector<long> some in MemoryMarshal.Cast<T, Vector<long>>(rows.AsSpan()))
            sum ^= some;
        return Vector.Sum(sum);
    }
}
