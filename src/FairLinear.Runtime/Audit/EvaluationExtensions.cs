namespace FairLinear;

/// <summary>What statistics alone show of a model's scores. The error is null when no row has a target.</summary>
public sealed record MomentMetrics(ImmutableArray<GroupMetrics> Groups, Unfairness Unfairness, double? Mse);

/// <summary>Measures a model, on typed rows or on their statistics.</summary>
public static class EvaluationExtensions
{
    /// <summary>Scores rows, usually held-out ones, and measures accuracy and unfairness. It uses the record's target and weight, and the model's pooling.</summary>
    /// <exception cref="FairLinearException">There are no rows, or one cannot be scored.</exception>
    public static Metrics Evaluate<T>(this Scorer<T> scorer, IEnumerable<T> rows) =>
        Metrics.Of(
            (scorer ?? throw new ArgumentNullException(nameof(scorer))).ToScoredRows(rows, inModelsGroups: true)
        );

    /// <summary>Measures a model on rows that are known only by their statistics, in closed form.</summary>
    /// <exception cref="ArgumentException">The model is a quantile transport, whose scores are not linear.</exception>
    /// <exception cref="FairLinearException">The statistics are of another record, or have a group that the model never saw.</exception>
    public static MomentMetrics Evaluate(this FairModel model, GroupStatistics statistics)
    {
        if ((model ?? throw new ArgumentNullException(nameof(model))).Method == FairMethod.Quantile)
            throw new ArgumentException(
                "Quantile transport is not linear, so it can be measured only on the rows themselves.",
                nameof(model)
            );
        var known = model.Groups.ToDictionary(group => group.Key);
        var groups = model.BaseModel.Align(statistics).Groups;
        var p = new Shares(groups.Select(group => group.Weight));
        List<(double Weight, double Mse)> errors = [];
        ImmutableArray<GroupMetrics> measured =
        [
            .. groups.Select(
                (group, s) =>
                {
                    FairGroup line = model.ReadsGroup
                        ? known.GetValueOrDefault(group.Key)
                            ?? throw new FairLinearException($"The model never saw the group '{group.Key}'.")
                        : model.Groups[0];
                    double? r2 = null;
                    if (group.Labelled is { } rows)
                    {
                        double[] residual = [.. line.Slopes, -1];
                        double variance = Math.Pow(rows.DeviationOf(residual), 2);
                        errors.Add((rows.Weight, variance + Math.Pow(rows.MeanOf(residual) + line.Intercept, 2)));
                        r2 = Metrics.Explained(variance, rows.Covariance(rows.Target, rows.Target));
                    }

                    return new GroupMetrics(
                        group.Key,
                        group.Rows,
                        p[s],
                        group.All.MeanOf(line.Slopes.AsSpan()) + line.Intercept,
                        group.All.DeviationOf(line.Slopes.AsSpan()),
                        r2
                    );
                }
            ),
        ];
        return new MomentMetrics(
            measured,
            Unfairness.Of(p, measured.Select(group => group.Mean), measured.Select(group => group.Deviation)),
            errors is [] ? null : new Shares(errors.Select(e => e.Weight)).Mean(errors.Select(e => e.Mse))
        );
    }
}
