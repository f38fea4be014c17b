using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace FairLinear;

/// <summary>
/// Gives a line's value for the rows in one buffer, whose features are columns by then. It serves the rounds of a fit, and is no
/// scorer. The slopes are arranged again whenever a new level or a number's first value appears.
/// </summary>
internal sealed class SlotLine(LinkLine line, GroupKey group, IndicatorSlots slots)
{
    private double[]? _fills;
    private double[] _ofNumbers = [];
    private double[] _ofSlots = [];
    private double[] _toNextSlot = [];
    private double _atTheFills;

    /// <summary>Writes each row's value. The numbers are measured from their fills, so that a large offset costs no digits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Score(Block block, Span<double> results)
    {
        if (_fills is null || _ofSlots.Length != slots.Count || !_fills.AsSpan().StartsWith(block.Fills))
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
            ReadOnlySpan<double> shares = block.SharesOf(r);
            for (int i = 0; i < shares.Length; i++)
                sum += shares[i] * _toNextSlot[block.IndicatorsOf(r)[i]];
            results[r] = sum + _atTheFills;
        }
    }

    private void Arrange(double[] fills)
    {
        var (scale, intercept) = line.For(group);
        ColumnLayout layout = slots.Layout(fills, Enumerable.Range(0, slots.Count));
        double[] slopes = Vectors.Scaled(scale, layout.SlopesFor(line.Rules));
        var padding = new double[-fills.Length & (Vector256<double>.Count - 1)];
        _fills = [.. fills, .. padding];
        _ofNumbers = [.. slopes[..fills.Length], .. padding];
        _ofSlots = slopes[fills.Length..];
        _toNextSlot = slots.HasShares ? [.. _ofSlots.Skip(1).Zip(_ofSlots, (next, own) => next - own), 0] : [];
        _atTheFills = Vectors.Dot(fills, slopes) + intercept;
    }
}
