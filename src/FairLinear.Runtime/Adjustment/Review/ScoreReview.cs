namespace FairLinear;

/// <param name="standard">What the scores are held against.</param>
/// <param name="epsilons">Where they were tried.</param>
/// <param name="outcomes">What they were like there.</param>
/// <param name="feature">The position of the feature to blame.</param>
internal sealed partial class ScoreReview(
    ScoreStandard standard,
    double[] epsilons,
    ScoreOutcome[] outcomes,
    int feature
)
{
    private const string Remedy = $"{Culprit.Remedy} Quantile transport is the least moved by such values.";

    public static ScoreReview Restore(SavedObject saved)
    {
        var range = new ScoreRange(saved.Number("most"), saved.Number("slack"))
        {
            ExcludesZero = saved.Number("excludesZero") == 1,
            IsEstimated = saved.Number("isEstimated") == 1,
        };
        var figures = saved.Vector("lowest").Zip(saved.Vector("highest"), saved.Vector("unfairness"));
        return new(
            new ScoreStandard(range, saved.Number("before"), saved.Number("negligible")),
            saved.Vector("epsilons"),
            [.. figures.Select(figure => new ScoreOutcome(figure.First, figure.Second, figure.Third))],
            (int)saved.Number("feature")
        );
    }

    public SavedObject Save()
    {
        static double Bounded(double figure) => Math.Clamp(figure, -ScoreRange.Unbounded, ScoreRange.Unbounded);
        double[] Each(Func<ScoreOutcome, double> figure) => [.. outcomes.Select(figure).Select(Bounded)];
        return new(
            Name,
            ("epsilons", epsilons),
            ("lowest", Each(scores => scores.Lowest)),
            ("highest", Each(scores => scores.Highest)),
            ("unfairness", Each(scores => scores.Unfairness)),
            ("before", Bounded(standard.Before)),
            ("negligible", Bounded(standard.Negligible)),
            ("most", standard.Range.Most),
            ("slack", standard.Range.Slack),
            ("excludesZero", standard.Range.ExcludesZero ? 1.0 : 0.0),
            ("isEstimated", standard.Range.IsEstimated ? 1.0 : 0.0),
            ("feature", (double)feature)
        );
    }

    public IEnumerable<FairLinearNotice> Warnings(RecordSchema schema, double epsilon)
    {
        ScoreOutcome scores = EpsilonGrid.At(epsilons, outcomes, epsilon, (from, to, share) => from.Towards(to, share));
        string adjusting = $"At ε = {Figure.Exact(epsilon)}, adjusting";
        bool isLessFair = standard.IsLessFair(scores, epsilon);
        if (isLessFair)
            yield return LessFair(adjusting, scores, schema);
        if (!standard.IsOutOfRange(scores))
            yield break;

        if (schema.Family == Family.LeastSquares && schema.GivenScores is { } given)
            yield return GivenOutOfRange(adjusting, scores, given.Name);
        else if (schema is { Family: Family.LeastSquares, Target: { } target })
            yield return standard.Range.OfLeastSquares(target);
        else if (!isLessFair)
            yield return Vast(adjusting, scores, schema.Terms[feature].Name);
    }

    private static FairLinearNotice Vast(string adjusting, ScoreOutcome scores, string blamed)
    {
        string cause =
            $"{adjusting} takes the highest score to about {Figure.Of(scores.Highest)}, far beyond any of the base model's. "
            + $"Skewed or wild values do that, and {blamed} reaches furthest.";
        return new(NoticeCode.ScoresOutOfRange, [blamed], cause, Remedy) { Value = scores.Highest };
    }

    private FairLinearNotice LessFair(string adjusting, ScoreOutcome scores, RecordSchema schema)
    {
        string blamed = schema.Terms[feature].Name;
        string change =
            $"{adjusting} makes the scores themselves less fair: their unfairness goes from "
            + $"{Figure.Of(standard.Before)} to {Figure.Of(scores.Unfairness)}.";
        if (schema.GivenScores is not null)
        {
            string extremes = $"{change} A few extreme scores in {blamed} do that.";
            string transport = $"FairMethod.{FairMethod.Quantile} is not moved by those.";
            return new(NoticeCode.ScoresLessFair, [blamed, $"{FairMethod.Quantile}"], extremes, transport);
        }

        if (schema.Family != Family.LeastSquares)
        {
            string skew = $"{change} Skewed or wild values do that, and {blamed} reaches furthest.";
            return new(NoticeCode.ScoresLessFair, [blamed], skew, Remedy);
        }

        // For least squares, only a method that leaves the spreads alone can fail so.
        string cause = $"{change} It evens out the means by leaning on {blamed}, and that widens the gaps in spread.";
        string advice = $"Leave it out, or use FairMethod.{FairMethod.BlindGaussian}.";
        return new(NoticeCode.ScoresLessFair, [blamed, $"{FairMethod.BlindGaussian}"], cause, advice);
    }

    private FairLinearNotice GivenOutOfRange(string adjusting, ScoreOutcome scores, string name)
    {
        bool areProbabilities = standard.Range.Most == 1;
        double worst = scores.Lowest < -standard.Range.Slack ? scores.Lowest : scores.Highest;
        string range = areProbabilities ? "is between 0 and 1" : "is never negative";
        string cause = $"{adjusting} takes some scores as far as {Figure.Of(worst)}, though {name} {range}.";

        Family family = areProbabilities ? Family.Logistic : Family.Gamma;
        string condition = areProbabilities ? "" : " if all are above 0";
        string advice = $"FairMethod.Quantile keeps them in their range, and so does Family.{family}{condition}.";
        return new(NoticeCode.ScoresOutOfRange, [name, $"{family}", $"{FairMethod.Quantile}"], cause, advice)
        {
            Value = worst,
        };
    }
}
