namespace FairLinear;

/// <summary>Fits the one line that is nearest to the unaware one and has ε of its unfairness, for every ε at once.</summary>
internal sealed partial class BlindGaussianMethod
{
    /// <summary>The line nearest to a model with group effects takes its place, so that ε is a share of the base model's unfairness.</summary>
    public override LinearModel BaseFor(LinearModel given, GroupStatistics aligned, RowSet rows)
    {
        if (given.GroupEffect == GroupEffect.None)
            return given;
        var scores = BaseScores.Of(given, aligned);
        double[] slopes = UnawareLine.Of(scores, rows).Slopes;
        double featureMean = scores.Shares.Mean(aligned.Groups.Select(group => group.All.MeanOf(slopes)));
        double intercept = scores.Shares.Mean(scores.Means) - featureMean;
        return given.Unaware([.. slopes], intercept, given.Groups, given.Notices);
    }

    public override Adjustment Fit(BaseScores scores, GroupStatistics aligned, RowSet rows)
    {
        double[][] gaps = BetweenGroups.WeightedGaps(aligned.Groups);
        var space = new SlopeSpace(UnawareLine.Of(scores, rows), aligned.Groups, gaps);
        double[][] knots = SlopePath.Trace(space);
        double[][] withMiddles = [.. PathPoint.KnotsAndMiddles(knots.Length).Select(point => point.Of(knots))];

        PathKnot KnotOf(double[] slopes) =>
            new(slopes, scores.Shares.Mean(aligned.Groups.Select(group => group.All.MeanOf(slopes))));
        GroupPath PathOf(GroupMoments group, int s) =>
            new(
                [.. knots.Select(slopes => Vectors.Dot(slopes, gaps[s]) / Math.Sqrt(scores.Shares[s]))],
                [.. withMiddles.Select(slopes => group.All.DeviationOf(slopes))]
            );
        return new BlindGaussianAdjustment([.. knots.Select(KnotOf)], [.. aligned.Groups.Select(PathOf)]);
    }

    public override Adjustment Restore(SavedAdjustment saved) =>
        new BlindGaussianAdjustment(
            [.. saved.Parts.Select(PathKnot.Restore)],
            [.. saved.Groups.Select(GroupPath.Restore)]
        );
}
