namespace FairLinear;

/// <summary>The steps from a base model to a fair one, which are the same for every method and every source of rows.</summary>
internal static class Adjuster
{
    public static FairModel Adjust(RowSet rows, LinearModel baseModel, double epsilon, AdjustmentMethod method)
    {
        GroupStatistics aligned = baseModel.Align(rows.Statistics);
        RequireEveryGroup(baseModel, aligned);
        ScoreReview? review = baseModel.Likelihood is null
            ? null
            : new(baseModel, rows.BaseScoresOf(baseModel), rows.Statistics);

        var scores = BaseScores.Of(method.BaseFor(baseModel, aligned, rows), aligned);
        var model = new FairModel(scores, method.Fit(scores, aligned, rows), epsilon)
        {
            FeatureDeviations = aligned.FeatureDeviations(),
        };
        model = model.WithNotices([.. ModelWarnings.OfProxies(model, rows.Statistics)]);
        if (review is null)
            return model.WithNotices([.. ModelWarnings.OfRange(model, rows.Statistics)]);

        review.RequireFiniteScores();
        model = Balanced(model, baseModel, rows);
        return model.WithNotices([.. review.Warnings(model)]);
    }

    /// <summary>Adjusting a family's link moves its mean score. This adds the shift that restores the base model's, at every ε.</summary>
    private static FairModel Balanced(FairModel unbalanced, LinearModel baseModel, RowSet rows)
    {
        WeightedSum[] before = LinksOf(rows.BaseScoresOf(baseModel), key => sum => sum + baseModel.InterceptOf(key));
        double[] ShiftsAt(double[] epsilons)
        {
            FairModel[] models = [.. epsilons.Select(unbalanced.WithEpsilon)];
            var after = models.Zip(rows.ScoresOf(models), (one, sums) =>
                LinksOf(sums, key => one.GroupOf(key).Rule.At)
            );
            return [.. after.Select(links => Balance.ShiftBetween(links, before, baseModel.Likelihood!))];
        }

        var balanced = new BalancedAdjustment(unbalanced.Adjustment, Balance.Fit(unbalanced.Epsilon, ShiftsAt));
        return new(unbalanced.Scores, balanced, unbalanced.Epsilon)
        {
            FeatureDeviations = unbalanced.FeatureDeviations,
        };
    }

    private static WeightedSum[] LinksOf(BinnedScores sums, Func<GroupKey, Func<double, double>> ruleOf) =>
        [.. sums.Groups.SelectMany(group => group.Through(ruleOf(group.Key)).All)];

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
