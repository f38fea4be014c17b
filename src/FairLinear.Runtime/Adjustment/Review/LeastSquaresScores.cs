namespace FairLinear;

/// <summary>What statistics show of a least-squares model's scores, at any ε.</summary>
internal sealed class LeastSquaresScores(FairModel model, GroupStatistics statistics)
{
    // Most methods keep the base model's slopes at every ε, so the rows are summed only once.
    private ImmutableArray<double> _slopes;
    private ImmutableArray<GroupEnds> _ends;

    public ScoreRange Range { get; } = RangeOf(model, statistics);

    public ScoreOutcome At(double epsilon)
    {
        GroupRule[] rules = [.. model.Adjustment.Rules(model.Scores, epsilon)];
        double unfairness = GroupRule.UnfairnessOf(rules, model.Scores.Shares).Total;
        if (Range == ScoreRange.Any)
            return new(0, 0, unfairness);

        // A group's rule never falls, so its ends are those of its sums.
        var ruleOf = model.Groups.Zip(rules).ToDictionary();
        double Score(GroupKey group, double sum) => ruleOf[model.GroupOf(group)].At(sum);
        ImmutableArray<GroupEnds> sums = EndsUnder(rules[0].Direction);
        double lowest = sums.Min(ends => Score(ends.Group, ends.Least));
        double highest = sums.Max(ends => Score(ends.Group, ends.Most));
        return new(lowest, highest, unfairness);
    }

    private static ScoreRange RangeOf(FairModel model, GroupStatistics statistics)
    {
        LinearModel baseModel = model.BaseModel;
        bool isWarnedOf = ModelWarnings.Has(model, NoticeCode.ScoresOutOfRange);
        if (isWarnedOf || !statistics.Keys.All(model.Knows))
            return ScoreRange.Any;
        if (baseModel.Schema.GivenScores is null)
            return baseModel.Schema.Target is null ? ScoreRange.Any : ScoreRange.OfTarget(statistics);

        // Quantile transport gives each row an average of the groups' own scores.
        return model.Method.IsLinear() ? ScoreRange.OfGiven(statistics.Range?.Ends ?? []) : ScoreRange.Any;
    }

    private ImmutableArray<GroupEnds> EndsUnder(ImmutableArray<double> slopes)
    {
        if (model.BaseModel.Schema.GivenScores is not null)
            return statistics.Range!.Ends;
        if (slopes != _slopes)
            _ends = ScoreRange.EndsOfSums(statistics, model.BaseModel, slopes);
        _slopes = slopes;
        return _ends;
    }
}
