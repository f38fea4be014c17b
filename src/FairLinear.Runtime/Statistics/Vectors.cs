using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace FairLinear;

/// <summary>Vector arithmetic whose bits are the same on every processor.</summary>
internal static class Vectors
{
    /// <summary>The inner product over the length of <paramref name="a"/>.</summary>
    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        double sum = 0;
        for (int i = 0; i < a.Length; i++)
            sum += a[i] * b[i];
        return sum;
    }

    /// <summary>The same in four running sums, which is faster for long vectors, and rounds otherwise.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double DotInLanes(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        var left = MemoryMarshal.Cast<double, Vector256<double>>(a);
        var right = MemoryMarshal.Cast<double, Vector256<double>>(b)[..left.Length];
        Vector256<double> sums = default;
        for (int i = 0; i < left.Length; i++)
            sums += left[i] * right[i];
        int done = left.Length * Vector256<double>.Count;
        return sums[0] + sums[1] + (sums[2] + sums[3]) + Dot(a[done..], b[done..]);
    }

    /// <summary>The inner product with values that stand at some positions. Those past the end of <paramref name="a"/> add nothing.</summary>
    public static double DotAt(ReadOnlySpan<double> a, int[] positions, double[] values)
    {
        double sum = 0;
        for (int i = 0; i < positions.Length && positions[i] < a.Length; i++)
            sum += a[positions[i]] * values[i];
        return sum;
    }

    public static void AddAt(double[] sum, int[] positions, ReadOnlySpan<double> values)
    {
        for (int i = 0; i < positions.Length; i++)
            sum[positions[i]] += values[i];
    }

    /// <summary>The values at some rising positions, and 0 past their end.</summary>
    public static double[] AtOrZero(ReadOnlySpan<double> values, int[] positions)
    {
        var picked = new double[positions.Length];
        for (int i = 0; i < positions.Length && positions[i] < values.Length; i++)
            picked[i] = values[positions[i]];
        return picked;
    }

    /// <summary>The values at some positions.</summary>
    public static double[] At(this double[] values, int[] positions) => Array.ConvertAll(positions, j => values[j]);

    public static double[] Scaled(double factor, double[] values)
    {
        var scaled = new double[values.Length];
        for (int i = 0; i < values.Length; i++)
            scaled[i] = factor * values[i];
        return scaled;
    }

    /// <summary>Writes the products of the entries, and returns that part of the result.</summary>
    public static Span<double> Multiply(ReadOnlySpan<double> a, ReadOnlySpan<double> b, Span<double> result)
    {
        for (int i = 0; i < a.Length; i++)
            result[i] = a[i] * b[i];
        return result[..a.Length];
    }

    public static double Distance(double[] a, double[] b) => Math.Sqrt(a.Zip(b, (x, y) => (x - y) * (x - y)).Sum());

    /// <summary>Adds a multiple of a − b. All three are a whole number of vectors long.</summary>
    public static void AddScaledGap(Span<double> sum, double factor, ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        var sums = MemoryMarshal.Cast<double, Vector<double>>(sum);
        var left = MemoryMarshal.Cast<double, Vector<double>>(a);
        var right = MemoryMarshal.Cast<double, Vector<double>>(b);
        for (int i = 0; i < sums.Length; i++)
            sums[i] += factor * (left[i] - right[i]);
    }

    /// <summary>Adds a multiple of <paramref name="values"/>, over the length of <paramref name="sum"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddScaled(Span<double> sum, double factor, ReadOnlySpan<double> values)
    {
        var sums = MemoryMarshal.Cast<double, Vector<double>>(sum);
        var terms = MemoryMarshal.Cast<double, Vector<double>>(values)[..sums.Length];
        for (int i = 0; i < sums.Length; i++)
            sums[i] += factor * terms[i];
        for (int i = sums.Length * Vector<double>.Count; i < sum.Length; i++)
            sum[i] += factor * values[i];
    }

    /// <summary>Adds a·x and then b·y in one pass, which is faster for short vectors.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddTwoScaled(
        Span<double> sum,
        double a,
        ReadOnlySpan<double> x,
        double b,
        ReadOnlySpan<double> y
    )
    {
        var sums = MemoryMarshal.Cast<double, Vector256<double>>(sum);
        var xs = MemoryMarshal.Cast<double, Vector256<double>>(x)[..sums.Length];
        var ys = MemoryMarshal.Cast<double, Vector256<double>>(y)[..sums.Length];
        for (int i = 0; i < sums.Length; i++)
            sums[i] = sums[i] + (a * xs[i]) + (b * ys[i]);
        for (int i = sums.Length * Vector256<double>.Count; i < sum.Length; i++)
            sum[i] = sum[i] + (a * x[i]) + (b * y[i]);
    }
}
