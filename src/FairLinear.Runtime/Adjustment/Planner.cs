namespace FairLinear;

/// <summary>Turns a model's columns and slopes into a <see cref="Plan"/>, by asking each feature's term for its rule.</summary>
internal static class Planner
{
    public static Plan Of(FairModel model)
    {
        LinearModel baseModel = model.BaseModel;

        // Groups that differ only in scale and intercept share their rules, which keeps those in the cache.
        var directions = model.Groups.Select(group => group.Rule.Direction).Distinct();
        var rules = directions.ToDictionary(direction => direction, baseModel.Layout.RulesOf);
        GroupPlan PlanOf(FairGroup group) =>
            new(group.Key, rules[group.Rule.Direction], group.Rule.Scale, group.Rule.Intercept, group.Rule.Map);

        ExplainedSum explained = model.ReadsGroup
            ? Explain(baseModel, baseModel.Slopes, baseModel.Intercept, model.Scores.Effects)
            : Explain(baseModel, model.Groups[0].Slopes, model.Groups[0].Intercept, effects: []);
        return new(baseModel.Schema, [.. model.Groups.Select(PlanOf)], model.ReadsGroup, model.Likelihood, explained)
        {
            KeepsGivenScores = model.Epsilon == 1 || model.Method == FairMethod.Baseline,
        };
    }

    /// <summary>The plan whose score is a base model's sum η, with no link applied.</summary>
    public static Plan OfSum(LinearModel model)
    {
        ExplainedSum sum = Explain(model, model.Slopes, model.Intercept, [.. model.Groups.Select(model.EffectOf)]);
        var groups = model.Groups.Select(key => new GroupPlan(key, sum.Features, 1, model.InterceptOf(key), Map: null));
        return new(model.Schema, [.. groups], ReadsGroup: model.GroupEffect != GroupEffect.None, Link: null, sum);
    }

    private static ExplainedSum Explain(
        LinearModel model,
        ImmutableArray<double> slopes,
        double intercept,
        ImmutableArray<double> effects
    )
    {
        double average = intercept + model.Columns.Select((column, j) => slopes[j] * column.Mean).Sum();
        return new(model.Layout.RulesOf(slopes), average, effects);
    }
}
