using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace FairLinear;

/// <summary>A line for one buffer's rows. It is arranged again when a level or a number's first value appears.</summary>
internal sealed class SlotLine(LinkLine line, GroupKey group, IndicatorSlots encoder)
{
    private double[]? _fills;
    private double[] _ofNumbers = [];
    private double[] _ofSlots = [];
    private double _atTheFills;

    /// <summary>Writes each row's value. The numbers are measured from their fills, so that a large offset costs no digits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Score(Block block, Span<double> results)
    {
        if (_fills is null || _ofSlots.Length != encoder.Slots || !_fills.AsSpan().StartsWith(block.Fills))
            Arrange(block.Fills);

        var fills = MemoryMarshal.Cast<double, Vector256<double>>(_fills.AsSpan());
        var slopes = MemoryMarshal.Cast<double, Vector256<double>>(_ofNumbers.AsSpan());
        for (int r = 0; r < block.Count; r++)
        {
            var row = MemoryMarshal.Cast<double, Vector256<double>>(block[r]);
            Vector256<double> terms = default;
            for (int v = 0; v < slopes.Length; v++)
                terms = Vector256.MultiplyAddEstimate(slopes[v], row[v] - fills[v], terms);
            double sum = Vector256.Sum(terms);
            foreach (int slot in block.IndicatorsOf(r))
                sum += _ofSlots[slot];
            results[r] = sum + _atTheFills;
        }
    }

    private void Arrange(double[] fills)
    {
        var (scale, intercept) = line.For(group);
        ColumnLayout layout = encoder.Layout(fills, Enumerable.Range(0, encoder.Slots));
        double[] slopes = Vectors.Scaled(scale, [.. layout.SlopesLike(line.Layout, line.Slopes)]);
        var padding = new double[-fills.Length & (Vector256<double>.Count - 1)];
        _fills = [.. fills, .. padding];
        _ofNumbers = [.. slopes[..fills.Length], .. padding];
        _ofSlots = slopes[fills.Length..];
        _atTheFills = Vectors.Dot(fills, slopes) + intercept;
    }
}
