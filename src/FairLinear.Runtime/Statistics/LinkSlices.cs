namespace FairLinear;

/// <summary>One group's rows, sliced by their link. Each slice's mean columns say how far other slopes would move that slice.</summary>
/// <param name="mean">The group's mean link.</param>
/// <param name="deviation">The deviation of its links.</param>
/// <param name="columns">How many columns the model has.</param>
internal sealed class LinkSlices(double mean, double deviation, int columns)
{
    private const int Count = 20;

    // In deviations. The first and the last slice are open.
    private const double Width = 0.25;

    // Σ w·x, and then Σ w.
    private readonly double[][] _sums = [.. Enumerable.Range(0, Count).Select(_ => new double[columns + 1])];

    // Σ w·z, where z is the link in deviations from the mean.
    private readonly double[] _positions = new double[Count];

    /// <summary>Adds a row, given its columns that are not 0 and a constant after them.</summary>
    public void Add(double link, double weight, List<(int Column, double Value)> row)
    {
        double position = deviation > 0 ? (link - mean) / deviation : 0;
        int slice = (int)Math.Clamp((position / Width) + (Count / 2), 0, Count - 1);
        _positions[slice] += weight * position;
        foreach (var (column, value) in row)
            _sums[slice][column] += weight * value;
    }

    /// <summary>
    /// How far a change of slopes moves the link at a position, beyond a shift and a stretch. Both are in deviations. It is null if
    /// the slices are too few to show that.
    /// </summary>
    public Func<double, double>? BendUnder(double[] change)
    {
        int[] used = [.. Enumerable.Range(0, Count).Where(slice => _sums[slice][^1] > 0)];
        if (used.Length < 3)
            return null;

        double[] weights = Array.ConvertAll(used, slice => _sums[slice][^1]);
        double[] positions = [.. _positions.At(used).Zip(weights, (sum, weight) => sum / weight)];
        double MoveOf(int slice, double weight) =>
            Vectors.Dot(change, _sums[slice].AsSpan(0, columns)) / weight / deviation;
        double[] moves = [.. used.Zip(weights, MoveOf)];

        // The positions have a mean of 0.
        var shares = new Shares(weights);
        double shift = shares.Mean(moves);
        double stretch =
            shares.Mean(positions.Zip(moves, (position, move) => position * move)) / shares.Variance(positions);
        double[] bends = [.. positions.Zip(moves, (position, move) => move - shift - (stretch * position))];
        return new GridRule(NumberGrid.Of(positions), bends, WhenMissing: 0, Average: 0).At;
    }
}
