namespace FairLinear;

/// <summary>What statistics alone show of a model's scores. The error is null when no row has a target. For a family there is none, and the rest is of the link.</summary>
public sealed record MomentMetrics(ImmutableArray<GroupMetrics> Groups, Unfairness Unfairness, double? Mse)
{
    /// <summary>Each group's distance from parity, with no group pooled.</summary>
    public ImmutableArray<GroupDistance> Distances { get; init; } = [];

    /// <summary>Whether the scores are near enough to the target to be predictions of it, and not on a scale of their own.</summary>
    public bool InTargetUnits { get; init; }

    /// <summary>The number of groups, the unfairness and the error.</summary>
    public override string ToString() =>
        $"{Figure.Count(Groups.Length, "group")}: unfairness {Figure.Of(Unfairness.Total)}, MSE {Figure.Score(Mse)}";
}

/// <summary>Measures a model, on typed rows or on their statistics.</summary>
public static class EvaluationExtensions
{
    /// <summary>Scores rows, usually held-out ones, and measures accuracy and unfairness. It uses the record's target and weight, and the model's pooling.</summary>
    /// <exception cref="FairLinearException">There are no rows, or one cannot be scored.</exception>
    public static Metrics Evaluate<T>(this Scorer<T> scorer, IEnumerable<T> rows)
    {
        ArgumentNullException.ThrowIfNull(scorer);
        return Metrics.Of(ScoringPass.ToEvaluate(scorer, rows), scorer.Model.Likelihood);
    }

    /// <summary>Measures a model on rows that are known only by their statistics, in closed form.</summary>
    /// <exception cref="ArgumentException">The model is a quantile transport, whose scores are not linear.</exception>
    /// <exception cref="FairLinearException">The statistics are of another record, or have a group that the model never saw.</exception>
    public static MomentMetrics Evaluate(this FairModel model, GroupStatistics statistics)
    {
        ArgumentNullException.ThrowIfNull(model);
        if (!model.Method.IsLinear())
        {
            throw new ArgumentException(
                "Quantile transport is not linear, so it can be measured only on the rows themselves.",
                nameof(model)
            );
        }

        GroupStatistics aligned = model.BaseModel.Align(statistics);
        Residuals?[] residuals = [.. aligned.Groups.Select(group => ResidualsOf(model, group))];
        GroupMetrics Measure(GroupMoments group, int s)
        {
            var (mean, deviation) = ScoresOf(model, group);
            return new(group.Key, group.Rows, aligned.Shares[s], mean, deviation, residuals[s]?.R2);
        }

        ImmutableArray<GroupMetrics> measured = [.. aligned.Groups.Select(Measure)];
        double? error = MeanSquaredError([.. residuals.OfType<Residuals>()]);
        return new MomentMetrics(measured, GroupMetrics.UnfairnessOf(measured, aligned.Shares), error)
        {
            InTargetUnits =
                error is not null && TargetKind.Predicts(error.Value, aligned.TargetMoments!.TargetVariance),
            Distances = Distances(model, model.BaseModel.Align(statistics, pool: false)),
        };
    }

    /// <summary>The same model, which expects of new rows what these shards of its clustered rows show. Its scores do not change.</summary>
    /// <exception cref="FairLinearException">The shards are of another record, or of other rows than the model was adjusted to.</exception>
    public static FairModel WithClustersOf(this FairModel model, IReadOnlyList<GroupStatistics> shards)
    {
        ArgumentNullException.ThrowIfNull(model);
        var sharded = ShardedStatistics.Of(shards, ShardedStatistics.Merged(shards), model.BaseModel);
        if (!sharded.Whole.Groups.Select(g => (g.Key, g.Rows)).SequenceEqual(model.Groups.Select(g => (g.Key, g.Rows))))
        {
            const string cause = "The shards are not of the rows that the model was adjusted to.";
            throw new FairLinearException(NoticeCode.RowsChanged, [], cause);
        }

        if (sharded.HasTooFewClusters)
        {
            string cause = "The rows are in too few clusters to show what to expect of new ones.";
            string advice = "Take the rows as independent, or give smaller clusters.";
            throw new FairLinearException(NoticeCode.FewClusters, [], cause, advice);
        }

        var groups = model.Scores.Groups.Select(group =>
            group with
            {
                EffectiveRows = sharded.EffectiveRowsOf(group, model.BaseModel.Slopes),
            }
        );
        return model.With(new BaseScores(model.BaseModel, [.. groups]), model.Epsilon, model.Notes);
    }

    private static (double Mean, double Deviation) ScoresOf(FairModel model, GroupMoments group)
    {
        FairGroup line = model.GroupOf(group.Key);
        return (group.All.MeanOf(line.Slopes.AsSpan()) + line.Intercept, group.All.DeviationOf(line.Slopes.AsSpan()));
    }

    private static ImmutableArray<GroupDistance> Distances(FairModel model, GroupStatistics unpooled) =>
        GroupDistance.Bare(unpooled.Groups, [.. unpooled.Groups.Select(group => ScoresOf(model, group))]);

    /// <summary>Null for a group without a labelled row, and for a family, whose errors are not those of a line.</summary>
    private static Residuals? ResidualsOf(FairModel model, GroupMoments group)
    {
        if (model.Likelihood is not null || group.Labelled is not { } rows)
            return null;
        FairGroup line = model.GroupOf(group.Key);
        double[] scoreLessTarget = [.. line.Slopes, -1];
        double variance = Math.Pow(rows.DeviationOf(scoreLessTarget), 2);
        double bias = rows.MeanOf(scoreLessTarget) + line.Intercept;
        return new(rows.Weight, variance + Math.Pow(bias, 2), Accuracy.Explained(variance, rows.TargetVariance));
    }

    private static double? MeanSquaredError(Residuals[] groups) =>
        groups is [] ? null : new Shares(groups.Select(group => group.Weight)).Mean(groups.Select(group => group.Mse));

    private sealed record Residuals(double Weight, double Mse, double? R2);
}
