namespace FairLinear;

/// <summary>One line of a table: the cells that have its labels.</summary>
internal sealed class ResampledGroup(GroupKey key, ResampledCell[] cells)
{
    public GroupKey Key => key;

    public ResampledCell[] Cells => cells;

    public Tally Observed { get; } = Tally.Total(cells.Select(cell => cell.Observed));

    public long People { get; } = cells.Sum(cell => cell.Cell.People);

    /// <summary>Null if no row is in a cluster. A person without one counts as a cluster.</summary>
    public long? Clusters { get; } = Cell.ClustersIn([.. cells.Select(cell => cell.Cell)]);

    /// <summary>How many independent units the group has: its clusters, or else its people.</summary>
    public long Units => Clusters ?? People;

    public bool IsSmall => Units < Resampling.SmallGroup;

    public double Rate => Observed.Rate;

    /// <summary>The rate in each resample, with the noise of any fit. It is NaN in one that has lost the group.</summary>
    public double[] Rates => field ??= RatesOf((cell, b) => cell.FavouredIn(b));

    /// <summary>The same with the noise of the rows alone.</summary>
    public double[] RatesOfRows => field ??= RatesOf((cell, b) => cell.Resamples[b].Favoured);

    public (double Mean, double Deviation) Moments()
    {
        var p = new Shares(cells.Select(cell => cell.Observed.Weight));
        double[] means = [.. cells.Select(cell => cell.Mean)];
        double variance = p.Mean(cells.Select(cell => cell.Deviation * cell.Deviation)) + p.Variance(means);
        return (p.Mean(means), Math.Sqrt(variance));
    }

    private double[] RatesOf(Func<ResampledCell, int, double> favoured)
    {
        double Rate(int b) => cells.Sum(cell => favoured(cell, b)) / cells.Sum(cell => cell.Resamples[b].Weight);
        return [.. Enumerable.Range(0, cells[0].Resamples.Length).Select(Rate)];
    }
}
