namespace FairLinear;

/// <summary>Tries an adjustment's scores at one ε after another: are they still in their range, and are they in fact fairer?</summary>
/// <param name="standard">What they are held against.</param>
internal sealed class ScoreTrial(ScoreStandard standard)
{
    // A family's scores have no upper end. But no adjustment has reason to pass the base model's highest by this factor.
    private const double MostGrowth = 10;

    // Least squares is tried at this many steps of √ε, and at more if it fails, to show where.
    private const int FirstSteps = 8;
    private const int FineSteps = 64;

    private readonly List<Try> _tries = [];

    private List<Try> Failures => _tries.FindAll(one => standard.IsFailedBy(one.Scores, one.Epsilon));

    /// <summary>A family's trial, to which the caller adds the ε that it has the links for.</summary>
    public static ScoreTrial OfFamily(WeightedSum[][] baseLinks, Likelihood family)
    {
        var (before, variance) = ScoreOutcome.Of(baseLinks, shift: 0, family);
        ScoreRange range = family.IsLogistic ? ScoreRange.Any : new(MostGrowth * before.Highest, Slack: 0);
        return new(ScoreStandard.Of(range, before.Unfairness, variance));
    }

    /// <summary>A whole trial of least squares. It needs no pass over the rows.</summary>
    public static ScoreTrial OfLeastSquares(FairModel model, GroupStatistics statistics)
    {
        var rows = new LeastSquaresScores(model, statistics);
        double variance = model.Scores.VarianceWithinGroups + model.Scores.Shares.Variance(model.Scores.Means);
        var trial = new ScoreTrial(ScoreStandard.Of(rows.Range, model.BaseUnfairness.Total, variance));

        void TryAt(double epsilon) => trial.Add(epsilon, rows.At(epsilon));
        void TryInSteps(int steps)
        {
            for (int step = 0; step <= steps; step++)
                TryAt((double)(step * step) / (steps * steps));
        }

        TryAt(model.Epsilon);
        TryInSteps(FirstSteps);
        if (trial.Failures is not [])
            TryInSteps(FineSteps);
        return trial;
    }

    public void Add(double epsilon, ScoreOutcome scores) => _tries.Add(new(epsilon, scores));

    /// <summary>The model as it is if its scores passed at every ε, and otherwise with a review that warns where they did not.</summary>
    public FairModel Judge(FairModel model, RowSet rows)
    {
        List<Try> failures = Failures;
        if (failures is [])
            return model;

        double worst = failures.MaxBy(failure => failure.Scores.Unfairness)!.Epsilon;
        ImmutableArray<double> slopes = model.Adjustment.Rules(model.Scores, worst).First().Direction;
        int feature = Culprit.Of(model.BaseModel, slopes, rows);
        Try[] grid = [.. _tries.DistinctBy(one => one.Epsilon).OrderBy(one => one.Epsilon)];
        var review = new ScoreReview(
            standard,
            [.. grid.Select(one => one.Epsilon)],
            [.. grid.Select(one => one.Scores)],
            feature
        );
        return model.With(new ReviewedAdjustment(model.Adjustment, review));
    }

    private sealed record Try(double Epsilon, ScoreOutcome Scores);
}
