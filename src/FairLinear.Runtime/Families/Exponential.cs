using System.Runtime.CompilerServices;

namespace FairLinear;

/// <summary>
/// eˣ to about the last bit, by Tang's method. <see cref="Math.Exp"/> calls the system's library, which costs a scorer more than
/// all its features do, and gives other bits on other machines.
/// </summary>
internal static class Exponential
{
    /// <summary>Up to this size of x, the result is far from overflow and underflow.</summary>
    public const double Largest = 700;

    private const int StepBits = 5;
    private const int Steps = 1 << StepBits;
    private const int FractionBits = 52;
    private const double StepsInOne = 46.16624130844683;

    // A step is ln 2 / 32. Its first part ends in zeros, so that a multiple of it is exact.
    private const double StepHigh = 0.021660849390173098;
    private const double StepLow = 2.325192846878874e-12;

    // 1.5 × 2⁵². Adding it rounds a number, and leaves that in the low bits.
    private const double Rounder = 6755399441055744;

    /// <summary>2^(j / 32).</summary>
    private static ReadOnlySpan<double> Powers =>
        [
            1.0,
            1.0218971486541166,
            1.0442737824274138,
            1.0671404006768237,
            1.0905077326652577,
            1.1143867425958924,
            1.1387886347566916,
            1.1637248587775775,
            1.189207115002721,
            1.215247359980469,
            1.241857812073484,
            1.2690509571917332,
            1.2968395546510096,
            1.3252366431597413,
            1.3542555469368927,
            1.383909881963832,
            1.4142135623730951,
            1.4451808069770467,
            1.4768261459394993,
            1.5091644275934228,
            1.5422108254079407,
            1.5759808451078865,
            1.6104903319492543,
            1.645755478153965,
            1.681792830507429,
            1.718619298122478,
            1.7562521603732995,
            1.7947090750031072,
            1.8340080864093424,
            1.8741676341103,
            1.9152065613971474,
            1.9571441241754002,
        ];

    /// <summary>With x = k steps + r, eˣ = 2^(k / 32)·eʳ, and r is so small that six terms of its series are enough.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Of(double x)
    {
        double rounded = (x * StepsInOne) + Rounder;
        long k = BitConverter.DoubleToInt64Bits(rounded);
        double steps = rounded - Rounder;
        double r = x - (steps * StepHigh) - (steps * StepLow);

        long ofFraction = BitConverter.DoubleToInt64Bits(Powers[(int)k & (Steps - 1)]);
        double power = BitConverter.Int64BitsToDouble(ofFraction + ((k >> StepBits) << FractionBits));

        double square = r * r;
        double lowTerms = (1.0 / 2) + (r * (1.0 / 6));
        double highTerms = (1.0 / 24) + (r * (1.0 / 120)) + (square * (1.0 / 720));
        return power + (power * (r + (square * (lowTerms + (square * highTerms)))));
    }
}
