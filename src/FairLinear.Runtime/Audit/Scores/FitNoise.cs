namespace FairLinear;

/// <summary>How one refit moves a group's scores: it stretches them about their centre, and shifts them. For a family, it does that to their links.</summary>
internal readonly record struct ScoreMove(double Centre, double Shift, double Stretch, Likelihood? Family = null)
{
    public static ScoreMove None { get; } = new(0, 0, 1);

    /// <summary>What curves add at a link. It leaves the mean and the deviation alone, and so matters only to rates.</summary>
    public Func<double, double>? Bend { get; init; }

    public double Apply(double score) =>
        Family is null ? OnTheLine(score) : Family.Score(OnTheLine(Family.Link(score)));

    public double OnTheLine(double link) => link + Shift + ((Stretch - 1) * (link - Centre));

    /// <summary>How many times farther apart the scores near this one come to lie.</summary>
    public double StretchAt(double score) =>
        Family?.Slope(score) is > 0 and double slope ? Stretch * Family.Slope(Apply(score)) / slope : Stretch;

    /// <summary>The score that is moved to this one.</summary>
    public double Undo(double moved) =>
        Family is null ? UndoOnTheLine(moved) : Family.Score(UndoOnTheLine(Family.Link(moved)));

    private double UndoOnTheLine(double moved)
    {
        double link = moved + ((((1 - Stretch) * (moved - Centre)) - Shift) / Stretch);
        return Bend is null ? link : link - Bend(link);
    }
}

/// <summary>
/// The noise of a fit, as it shows in the scores of the rows that it was fitted to. Each refit changes a group's mean
/// and deviation, which statistics give exactly. Without curves or pairs, the shape of the group's scores is taken to stay.
/// </summary>
internal sealed class FitNoise(Dictionary<GroupKey, ScoreMove[]> moves, Likelihood? family)
{
    // A refit that leaves a group's scores almost constant still keeps their order.
    private const double LeastStretch = 1e-6;

    public Likelihood? Family => family;

    /// <summary>A fair model keeps only a share of its base model's gaps, and so of their noise.</summary>
    public static FitNoise Of(FairModel model, UnfairnessIntervals intervals)
    {
        BaseScores observed = intervals.Scores;
        if (
            !observed.Model.Slopes.SequenceEqual(model.BaseModel.Slopes)
            || !observed.Model.Groups.SequenceEqual(model.BaseModel.Groups)
        )
        {
            throw new ArgumentException(
                "The intervals are of another base model. Fit both to the same shards, with the same options.",
                nameof(intervals)
            );
        }

        var kept = model.Adjustment.GapsKept(model.Epsilon);
        var moves = new Dictionary<GroupKey, ScoreMove[]>();
        foreach (var (s, group) in model.Groups.Index())
        {
            ScoreMove MoveBy(Refit refit)
            {
                double stretch = observed.Deviations[s] > 0 ? refit.DeviationsOnAllRows[s] / observed.Deviations[s] : 1;
                double shift = refit.MeansOnAllRows[s] - observed.Means[s];
                return new(
                    group.Mean,
                    kept.Means * shift,
                    Math.Max(1 + (kept.Deviations * (stretch - 1)), LeastStretch),
                    model.Likelihood
                )
                {
                    Bend =
                        refit.Bends?[s] is { } bend && group.Deviation > 0
                            ? link => group.Deviation * bend((link - group.Mean) / group.Deviation)
                            : null,
                };
            }

            ScoreMove[] own = [.. intervals.Refits.Select(MoveBy)];
            foreach (GroupKey member in group.Key.Members)
                moves[member] = own;
        }

        return new FitNoise(moves, model.Likelihood);
    }

    /// <summary>A move for each of a number of resamples. Rows that lack a label are not moved.</summary>
    public ScoreMove[] MovesOf(GroupLabels cell, int resamples)
    {
        ScoreMove[]? own = cell.Group is null ? null : moves.GetValueOrDefault(cell.Group);
        return [.. Enumerable.Range(0, resamples).Select(b => own is null ? ScoreMove.None : own[b % own.Length])];
    }
}
