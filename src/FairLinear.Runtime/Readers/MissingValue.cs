using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace FairLinear;

/// <summary>Null among plain doubles: a NaN with a payload that arithmetic never makes, so a user's NaN is still refused.</summary>
internal static class MissingValue
{
    private const long Bits = 0x7FF8_0000_4E55_4C4C;

    public static double Mark => BitConverter.Int64BitsToDouble(Bits);

    public static bool Is(double value) => BitConverter.DoubleToInt64Bits(value) == Bits;

    /// <summary>Sets every bit of the lanes that are missing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<double> Among(Vector256<double> values) =>
        Vector256.Equals(values.AsInt64(), Vector256.Create(Bits)).AsDouble();
}
