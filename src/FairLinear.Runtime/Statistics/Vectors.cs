using System.Numerics;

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

    /// <summary>The values at some positions.</summary>
    public static double[] At(this double[] values, int[] positions) => Array.ConvertAll(positions, j => values[j]);

    public static double[] Scaled(double factor, double[] values) => Array.ConvertAll(values, value => factor * value);

    public static double Distance(double[] a, double[] b) => Math.Sqrt(a.Zip(b, (x, y) => (x - y) * (x - y)).Sum());

    /// <summary>Adds a multiple of <paramref name="values"/>, over the length of <paramref name="sum"/>.</summary>
    public static void AddScaled(Span<double> sum, double factor, ReadOnlySpan<double> values)
    {
        int i = 0;
        for (; i <= sum.Length - Vector<double>.Count; i += Vector<double>.Count)
            (new Vector<double>(sum[i..]) + (factor * new Vector<double>(values[i..]))).CopyTo(sum[i..]);
        for (; i < sum.Length; i++)
            sum[i] += factor * values[i];
    }
}
