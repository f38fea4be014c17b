using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FairLinear;

/// <summary>An increasing map through up to 257 knots, which goes on in a straight line beyond both ends.</summary>
internal sealed class PiecewiseLinear
{
    private const int Block = SortedEdges.Block;

    // The knots after the first, padded with infinity to whole blocks; and the last of each block.
    private readonly double[] _bounds;
    private readonly double[] _pivots;
    private readonly Piece[] _pieces;
    private readonly double _first;

    public PiecewiseLinear(ReadOnlySpan<double> inputs, ReadOnlySpan<double> outputs, double outerSlope)
    {
        _first = inputs[0];
        _pieces = PiecesBetween(inputs, outputs, outerSlope);
        _bounds = PaddedToBlocks(inputs[1..]);
        _pivots = LastOfEachBlock(_bounds);
    }

    /// <summary>One piece before the first knot, and one from each knot on.</summary>
    public ReadOnlySpan<Piece> Pieces => _pieces;

    public PiecewiseLinear Shifted(double shift)
    {
        Piece[] knots = _pieces[1..];
        return new(
            [.. knots.Select(knot => knot.Input)],
            [.. knots.Select(knot => knot.Output + shift)],
            _pieces[0].Slope
        );
    }

    /// <summary>The search is two counts of sixteen, which have no branch to mispredict. NaN and infinity pass through.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public double At(double x)
    {
        if (!double.IsFinite(x))
            return x;

        // A finite x never passes a pivot of infinity, so it lands in a block that exists.
        int start = Block * SortedEdges.CountInBlock(x, ref MemoryMarshal.GetArrayDataReference(_pivots));
        int within = SortedEdges.CountInBlock(
            x,
            ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(_bounds), (uint)start)
        );
        ref readonly Piece piece = ref _pieces[start + within + (x >= _first ? 1 : 0)];
        return double.MinNative(piece.Output + (piece.Slope * (x - piece.Input)), piece.Ceiling);
    }

    private static Piece[] PiecesBetween(ReadOnlySpan<double> inputs, ReadOnlySpan<double> outputs, double outerSlope)
    {
        var pieces = new Piece[inputs.Length + 1];
        pieces[0] = new Piece(inputs[0], outputs[0], outerSlope, outputs[0]);
        for (int k = 1; k < inputs.Length; k++)
        {
            double slope = Math.Min((outputs[k] - outputs[k - 1]) / (inputs[k] - inputs[k - 1]), double.MaxValue);
            pieces[k] = new Piece(inputs[k - 1], outputs[k - 1], slope, outputs[k]);
        }

        pieces[^1] = new Piece(inputs[^1], outputs[^1], outerSlope, double.PositiveInfinity);
        return pieces;
    }

    private static double[] PaddedToBlocks(ReadOnlySpan<double> knots) =>
        [.. knots, .. Enumerable.Repeat(double.PositiveInfinity, Block - (knots.Length % Block))];

    private static double[] LastOfEachBlock(double[] bounds) =>
        [.. Enumerable.Range(1, Block).Select(blocks => bounds[Math.Min(blocks * Block, bounds.Length) - 1])];

    /// <summary>The ceiling is the next knot's output. It stops rounding from putting two scores out of order.</summary>
    public readonly record struct Piece(double Input, double Output, double Slope, double Ceiling);
}
