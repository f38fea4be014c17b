using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace FairLinear;

/// <summary>Up to 64 rows of one group, as they lie before they are folded into its moments.</summary>
/// <param name="values">The rows, one after another, each padded with zeros to the length of the origin.</param>
/// <param name="origin">What each slot is measured from. A missing number stands there too.</param>
/// <param name="weights">Each row's weight.</param>
/// <param name="width">How many slots are in use.</param>
internal readonly ref struct RowBlock(Span<double> values, Span<double> origin, Span<double> weights, int width)
{
    public const int MostRows = 64;

    private readonly Span<double> _values = values;

    public Span<double> Origin { get; } = origin;

    public Span<double> Weights { get; } = weights;

    public int Width { get; } = width;

    public ref double this[int row, int slot] => ref _values[(row * Origin.Length) + slot];

    /// <summary>Writes each row's ⟨slopes, x − origin⟩ plus a constant. The slopes are as long as the origin.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Multiply(double[] slopes, double constant, Span<double> results)
    {
        for (int r = 0; r < Weights.Length; r++)
        {
            ref double row = ref this[r, 0];
            Vector256<double> sum = default;
            for (nuint j = 0; j < (nuint)Width; j += 4)
            {
                var centred = Vector256.LoadUnsafe(ref row, j) - Vector256.LoadUnsafe(ref Origin[0], j);
                sum = Vector256.MultiplyAddEstimate(Vector256.LoadUnsafe(ref slopes[0], j), centred, sum);
            }

            results[r] = Vector256.Sum(sum) + constant;
        }
    }
}
