namespace FairLinear;

/// <summary>
/// Follows the best <see cref="PenalisedSlopes"/> as λ grows, and lays polynomial pieces along it. The place on the way is
/// about 1 / (1 + λ), in which the slopes are smooth up to parity at 0. Where the best line jumps, a straight piece bridges that.
/// </summary>
internal static class SlopePath
{
    private const int Degree = BlindGaussianMethod.Degree;

    // λ·U is at most the unaware scores' variance, so this leaves under 1e-11 of that, and usually about its square.
    private const double MostLambda = 1e11;

    // A longer stride in λ could leave the valley that the path follows.
    private const double LongestStride = 8;

    // How far a piece may stray from the best slopes, in deviations of the unaware scores. A long path loosens it.
    private const double Tolerance = 1e-8;
    private const int UsualPieces = 24;
    private const int PiecesToLoosen = 6;

    // The narrowest piece, as a share of the path that is left. If even that strays, the best slopes jump within it.
    private const double Narrowest = 1.0 / 64;

    // Scores with less of the unaware ones' deviation than this are what a finite λ leaves of a constant.
    private const double Constant = 1e-4;

    /// <summary>The slopes at each knot, from parity to the unaware model.</summary>
    public static double[][] Trace(SlopeSpace space)
    {
        if (space.Count == 0)
            return [.. Enumerable.Repeat(space.UnawareSlopes, Degree + 1)];

        List<double[]> knots = Knots(space);
        if (Math.Sqrt(Vectors.Dot(knots[^1], knots[^1])) < Constant)
            knots[^1] = new double[space.Room];
        return [.. knots.Skip(1).Reverse().Select(space.SlopesOf), space.UnawareSlopes];
    }

    private static List<double[]> Knots(SlopeSpace space)
    {
        List<double[]> knots =
        [
            [1, .. new double[space.Room - 1]],
        ];
        double from = 1;
        double width = 1.0 / 4;
        while (from > 0)
        {
            int pieces = knots.Count / Degree;
            bool isLast = pieces == BlindGaussianMethod.MostPieces - 1;
            width = isLast ? from : Math.Min(width, from);
            double tolerance = Tolerance * Math.Pow(10, Math.Max(pieces - UsualPieces, 0) / PiecesToLoosen);

            Piece piece = PieceThrough(Solutions(space, knots[^1], from, width));
            if (piece.Error > tolerance && width > Narrowest * from && !isLast)
            {
                width /= 2;
                continue;
            }

            knots.AddRange(piece.Knots.Skip(1));
            from -= width;

            // The error of a smooth piece grows with this power of its width.
            if (piece.Error * Math.Pow(2, Degree + 1) < tolerance)
                width *= 2;
        }

        return knots;
    }

    /// <summary>The best lines at a piece's knots and half-way between them, each found from the one before.</summary>
    private static double[][] Solutions(SlopeSpace space, double[] start, double from, double width)
    {
        List<double[]> solutions = [start];
        double lambda = LambdaAt(from);
        for (int half = 1; half <= 2 * Degree; half++)
        {
            double aim = LambdaAt(from - (width * (half / (2.0 * Degree))));
            double[] point = solutions[^1];
            do
            {
                lambda = Math.Min(LongestStride * (1 + lambda), aim);
                point = PenalisedSlopes.Best(space, lambda, point);
            } while (lambda < aim);
            solutions.Add(point);
        }

        return [.. solutions];
    }

    private static double LambdaAt(double place) => (1 - place) / (place + (1 / MostLambda));

    /// <summary>The polynomial through every other solution, or the straight line if that is nearer to them all.</summary>
    private static Piece PieceThrough(double[][] solutions)
    {
        Piece Measured(IEnumerable<double[]> through)
        {
            double[][] knots = [.. through];
            var points = PathPoint.KnotsAndMiddles(knots.Length).Select(point => point.Of(knots));
            return new(knots, points.Zip(solutions, Vectors.Distance).Max());
        }

        double[][] ends = [solutions[0], solutions[^1]];
        Piece curved = Measured(solutions.Where((_, half) => half % 2 == 0));
        Piece straight = Measured(
            Enumerable.Range(0, Degree + 1).Select(k => PathPoint.At((double)k / Degree, 1).Of(ends))
        );
        return curved.Error <= straight.Error ? curved : straight;
    }

    private sealed record Piece(double[][] Knots, double Error);
}
