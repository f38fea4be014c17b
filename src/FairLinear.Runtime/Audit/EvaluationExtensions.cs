namespace FairLinear;

/// <summary>What statistics alone show of a model's scores. The error is null when no row has a target.</summary>
public sealed record MomentMetrics(ImmutableArray<GroupMetrics> Groups, Unfairness Unfairness, double? Mse)
{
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
        return Metrics.Of(scorer.ToScoredRows(rows, inModelsGroups: true));
    }

    /// <summary>Measures a model on rows that are known only by their statistics, in closed form.</summary>
    /// <exception cref="ArgumentException">The model is a quantile transport, whose scores are not linear.</exception>
    /// <exception cref="FairLinearException">The statistics are of another record, or have a group that the model never saw.</exception>
    public static MomentMetrics Evaluate(this FairModel model, GroupStatistics statistics)
    {
        ArgumentNullException.ThrowIfNull(model);
        if (!model.IsLinear)
        {
            throw new ArgumentException(
                "Quantile transport is not linear, so it can be measured only on the rows themselves.",
                nameof(model)
            );
        }

        var groups = model.BaseModel.Align(statistics).Groups;
        FairGroup[] lines = LinesOf(model, groups);
        Residuals?[] residuals = [.. groups.Zip(lines, ResidualsOf)];
        var p = new Shares(groups.Select(group => group.Weight));

        GroupMetrics Measure(GroupMoments group, int s)
        {
            double mean = group.All.MeanOf(lines[s].Slopes.AsSpan()) + lines[s].Intercept;
            double deviation = group.All.DeviationOf(lines[s].Slopes.AsSpan());
            return new GroupMetrics(group.Key, group.Rows, p[s], mean, deviation, residuals[s]?.R2);
        }

        ImmutableArray<GroupMetrics> measured = [.. groups.Select(Measure)];
        return new MomentMetrics(measured, GroupMetrics.UnfairnessOf(measured, p), MeanSquaredError(residuals));
    }

    private static FairGroup[] LinesOf(FairModel model, ImmutableArray<GroupMoments> groups)
    {
        if (!model.ReadsGroup)
            return [.. groups.Select(_ => model.Groups[0])];
        var known = model.Groups.ToDictionary(group => group.Key);
        return [.. groups.Select(group => known.GetValueOrDefault(group.Key) ?? throw NeverSeen(group.Key))];
    }

    /// <summary>Null for a group without a labelled row.</summary>
    private static Residuals? ResidualsOf(GroupMoments group, FairGroup line)
    {
        if (group.Labelled is not { } rows)
            return null;
        double[] scoreLessTarget = [.. line.Slopes, -1];
        double variance = Math.Pow(rows.DeviationOf(scoreLessTarget), 2);
        double bias = rows.MeanOf(scoreLessTarget) + line.Intercept;
        return new Residuals(
            rows.Weight,
            variance + Math.Pow(bias, 2),
            Accuracy.Explained(variance, rows.TargetVariance)
        );
    }

    private static double? MeanSquaredError(Residuals?[] groups)
    {
        Residuals[] labelled = [.. groups.OfType<Residuals>()];
        var p = new Shares(labelled.Select(group => group.Weight));
        return labelled.Length == 0 ? null : p.Mean(labelled.Select(group => group.Mse));
    }

    private static FairLinearException NeverSeen(GroupKey key) =>
        new(NoticeCode.UnknownGroup, [$"{key}"], $"The model never saw the group '{key}'.");

    private sealed record Residuals(double Weight, double Mse, double? R2);
}
