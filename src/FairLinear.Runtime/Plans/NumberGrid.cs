using System.Runtime.CompilerServices;

namespace FairLinear;

/// <summary>
/// The pieces into which knots or bands cut a number. A curve has a piece from each knot to the next, and a flat one from
/// the last knot on. Bands are flat pieces.
/// </summary>
internal sealed class NumberGrid
{
    private readonly SortedEdges _edges;
    private readonly (double Start, double Width)[] _pieces;

    private NumberGrid(double[] edges, (double Start, double Width)[] pieces)
    {
        Edges = edges;
        _edges = new(edges);
        _pieces = pieces;
    }

    /// <summary>Where each piece but the first starts. The first takes all smaller values.</summary>
    public double[] Edges { get; }

    /// <summary>A flat piece has an infinite width, so that a value never gets any of the way across it.</summary>
    public IReadOnlyList<(double Start, double Width)> Pieces => _pieces;

    public static NumberGrid Of(RecordField feature) => feature.Bands is { } bands ? Of(bands) : Of([.. feature.Knots]);

    public static NumberGrid Of(Bands bands) =>
        new([.. bands.Cuts], [.. bands.Labels.Select(_ => (0.0, double.PositiveInfinity))]);

    public static NumberGrid Of(double[] knots)
    {
        var ends = knots.Skip(1).Append(double.PositiveInfinity);
        return new(knots[1..], [.. knots.Zip(ends, (start, end) => (start, end - start))]);
    }

    /// <summary>A value's piece, and the share of the way from that piece's knot to the next.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (int Piece, double Share) Locate(double x)
    {
        int piece = _edges.CountUpTo(x);
        var (start, width) = _pieces[piece];
        return (piece, double.MaxNative(x - start, 0) / width);
    }
}
