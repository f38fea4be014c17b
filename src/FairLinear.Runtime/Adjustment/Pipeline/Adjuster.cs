namespace FairLinear;

/// <summary>The steps from a base model to a fair one, which are the same for every method and every source of rows.</summary>
internal static class Adjuster
{
    public static FairModel Adjust(RowSet rows, LinearModel baseModel, double epsilon, AdjustmentMethod method)
    {
        GroupStatistics aligned = baseModel.Align(rows.Statistics);
        RequireEveryGroup(baseModel, aligned);
        BaseReview? review = baseModel.Likelihood is null ? null : new(baseModel, rows);

        var scores = BaseScores.Of(method.BaseFor(baseModel, aligned, rows), aligned);
        var model = new FairModel(scores, method.Fit(scores, aligned, rows), epsilon)
        {
            FeatureDeviations = aligned.FeatureDeviations(),
        };
        EffectDirections.RequireAtEveryEpsilon(model);
        model = model.WithNotices([.. ModelWarnings.OfProxies(model, rows.Statistics)]);
        if (review is null)
            return ScoreTrial.OfLeastSquares(model, rows.Statistics).Judge(model, rows);

        review.RequireFiniteScores();
        return Balanced(model, baseModel, rows).WithNotices([.. review.Warnings()]);
    }

    /// <summary>
    /// Adjusting a family's link moves its mean score. This adds the shift that restores the base model's, at every ε.
    /// Finding the shifts takes the links at many ε, so the scores are tried there too.
    /// </summary>
    private static FairModel Balanced(FairModel unbalanced, LinearModel baseModel, RowSet rows)
    {
        Likelihood family = baseModel.Likelihood!;
        WeightedSum[][] before = LinksOf(rows.BaseScoresOf(baseModel), key => sum => sum + baseModel.InterceptOf(key));
        WeightedSum[] allBefore = [.. before.SelectMany(links => links)];
        var trial = ScoreTrial.OfFamily(before, family);

        double ShiftOf(FairModel model, BinnedScores sums)
        {
            WeightedSum[][] after = LinksOf(sums, key => model.GroupOf(key).Rule.At);
            double shift = Balance.ShiftBetween([.. after.SelectMany(links => links)], allBefore, family);
            trial.Add(model.Epsilon, ScoreOutcome.Of(after, shift, family).Outcome);
            return shift;
        }

        double[] ShiftsAt(double[] epsilons)
        {
            FairModel[] models = [.. epsilons.Select(unbalanced.WithEpsilon)];
            return [.. models.Zip(rows.ScoresOf(models), ShiftOf)];
        }

        var balance = Balance.Fit(unbalanced.Epsilon, ShiftsAt);
        return trial.Judge(unbalanced.With(new BalancedAdjustment(unbalanced.Adjustment, balance)), rows);
    }

    private static WeightedSum[][] LinksOf(BinnedScores sums, Func<GroupKey, Func<double, double>> ruleOf) =>
        [.. sums.Groups.Select(group => group.Through(ruleOf(group.Key)).All)];

    private static void RequireEveryGroup(LinearModel baseModel, GroupStatistics aligned)
    {
        GroupKey[] absent = [.. baseModel.Groups.Except(aligned.Keys)];
        if (absent.Length == 0)
            return;
        string cause = $"The statistics hold no row of {Wording.List(absent)}, which the base model was fitted on.";
        const string advice = "Merge in rows of every group.";
        throw new FairLinearException(NoticeCode.AbsentGroups, Wording.Names(absent), cause, advice);
    }
}
