using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace FairLinear;

/// <summary>The quick check that lets most rows pass.</summary>
internal static class NumberCheck
{
    /// <summary>True only if no number is missing, NaN or above <see cref="Limits.Magnitude"/>. Some just under it give false too.</summary>
    /// <remarks>It loads them as generated code stores them, in fours and then singly: a wider load would stall on those stores.</remarks>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool AllAreUsable(ReadOnlySpan<double> numbers)
    {
        ref double values = ref MemoryMarshal.GetReference(numbers);
        nuint count = (uint)numbers.Length;
        Vector256<double> sizes = default;
        nuint j = 0;
        for (nuint inFours = count & ~3u; j < inFours; j += 4)
            sizes += Vector256.Abs(Vector256.LoadUnsafe(ref values, j));
        for (; j < count; j++)
            sizes += Vector256.CreateScalar(Math.Abs(Unsafe.Add(ref values, j)));
        return Vector256.LessThanOrEqualAll(sizes, Vector256.Create(Limits.Magnitude));
    }
}
