namespace FairLinear;

/// <summary>One cell's figures on the rows themselves, and on each resample of them.</summary>
/// <param name="Cell">The rows.</param>
/// <param name="Mean">Their mean score, which the tallies are measured from.</param>
/// <param name="Deviation">Their deviation.</param>
/// <param name="Observed">Their tally.</param>
/// <param name="Resamples">The tally of each resample.</param>
/// <param name="Moves">What refitting does to the scores in each resample, if they come from a fit.</param>
internal sealed record ResampledCell(
    Cell Cell,
    double Mean,
    double Deviation,
    Tally Observed,
    Tally[] Resamples,
    ScoreMove[]? Moves
)
{
    /// <summary>What refitting adds to the rate in each resample.</summary>
    private double[]? RateChanges { get; init; }

    public static ResampledCell[] Of(Cell[] cells, CutoffRule cut, ScoreAuditOptions options, FitNoise? fit)
    {
        var picker = new ShardPicker(Resampling.Shards, options.Seed);
        int[][] draws = Resampling.Draw(Resampling.Shards, options.Resamples, options.Seed);
        ResampledCell Resample(Cell cell)
        {
            var (mean, deviation) = cell.Moments;
            Tally[] shards = Tally.Shard(cell, mean, cut, picker);
            Tally[] resamples = [.. draws.Select(drawn => Tally.Total(drawn.Select(k => shards[k])))];
            return new(cell, mean, deviation, Tally.Total(shards), resamples, fit?.MovesOf(cell.Labels, draws.Length));
        }

        ResampledCell[] all = [.. cells.Select(Resample)];
        if (fit is null)
            return all;
        var links = all.Select(cell => cell.Cell.Scores.MomentsOf(score => fit.Family?.Link(score) ?? score)).ToList();
        double MedianIn(int b) =>
            all.Any(cell => cell.Moves![b].Bend is not null)
                ? CutoffThatKeepsTheRate(all, cut, b)
                : (MoveOfAll(all, links, b) with { Family = fit.Family }).Apply(cut.At);
        double CutoffIn(int b) => cut.IsMedian ? MedianIn(b) : cut.At;
        double[] cutoffs = [.. Enumerable.Range(0, draws.Length).Select(CutoffIn)];
        return [.. all.Select(cell => cell with { RateChanges = cell.ChangesInRate(cut, cutoffs) })];
    }

    /// <summary>The favoured weight in a resample, with the noise of the fit.</summary>
    public double FavouredIn(int b) =>
        Math.Clamp(Resamples[b].Favoured + (Resamples[b].Weight * (RateChanges?[b] ?? 0)), 0, Resamples[b].Weight);

    /// <summary>The cell's tally in a resample. If the resample has none of its rows, the observed tally stands in.</summary>
    public Tally KeptIn(int b) => Resamples[b].Weight > 0 ? Resamples[b] : Observed;

    /// <summary>The mean and the deviation in a resample, with the noise of the fit.</summary>
    public (double Mean, double Deviation) MomentsIn(int b)
    {
        Tally tally = KeptIn(b);
        ScoreMove move = Moves?[b] ?? ScoreMove.None;
        return (move.Apply(Mean + tally.Offset), move.StretchAt(Mean) * tally.Deviation);
    }

    /// <summary>How a refit moves all the scores together, and so their median.</summary>
    private static ScoreMove MoveOfAll(ResampledCell[] cells, List<(double Mean, double Deviation)> links, int b)
    {
        var p = new Shares(cells.Select(cell => cell.Observed.Weight));
        (double Mean, double Variance) Overall(Func<ResampledCell, ScoreMove> move)
        {
            double[] means = [.. cells.Zip(links, (cell, link) => move(cell).OnTheLine(link.Mean))];
            double within = p.Mean(cells.Zip(links, (cell, link) => Math.Pow(move(cell).Stretch * link.Deviation, 2)));
            return (p.Mean(means), within + p.Variance(means));
        }

        var before = Overall(_ => ScoreMove.None);
        var after = Overall(cell => cell.Moves![b]);
        return new ScoreMove(
            before.Mean,
            after.Mean - before.Mean,
            before.Variance > 0 ? Math.Sqrt(after.Variance / before.Variance) : 1
        );
    }

    /// <summary>Bent scores do not move as one. This is the middle of the cut-offs that favour as many of them as were favoured.</summary>
    private static double CutoffThatKeepsTheRate(ResampledCell[] cells, CutoffRule cut, int b)
    {
        const double hair = 1e-9;
        var p = new Shares(cells.Select(cell => cell.Observed.Weight));
        double MoreBelow(double cutoff) =>
            (cut.LowIsFavorable ? 1 : -1) * p.Mean(cells.Select(cell => cell.ChangeInRate(cut, cutoff, b)));
        double least = cells.Min(cell => cell.Moves![b].Apply(cell.Cell.Scores.Values[0]));
        double most = cells.Max(cell => cell.Moves![b].Apply(cell.Cell.Scores.Values[^1]));
        double Reaching(double share) => CutoffRule.LeastThatReaches(least, most, cutoff => MoreBelow(cutoff) >= share);
        return (Reaching(-hair) + Reaching(hair)) / 2;
    }

    private double[] ChangesInRate(CutoffRule cut, double[] cutoffs) =>
        [.. cutoffs.Select((cutoff, b) => ChangeInRate(cut, cutoff, b))];

    private double ChangeInRate(CutoffRule cut, double cutoff, int b) =>
        cut.RateAt(Moves![b].Undo(cutoff), Cell.Scores) - Observed.Rate;
}
