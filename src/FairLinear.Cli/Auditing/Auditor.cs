namespace FairLinear.Cli.Auditing;

/// <summary>Calls the library for each figure that a source allows.</summary>
internal sealed class Auditor(Source source, Terminal terminal, bool withCharts, ScoreAuditOptions options)
{
    private readonly FileSource? _file = source as FileSource;
    private IReadOnlyList<GroupStatistics>? _shards;

    public Findings OfScores()
    {
        if (_file is not null)
        {
            // The column is the one feature of a model that passes it through.
            GroupStatistics all = _file.Statistics();
            if (all.Columns.Length > 1)
            {
                int score = _file.Schema.Fields.IndexOf(_file.Schema.Features[0]);
                long line = _file.Pass(rows =>
                    rows.Where(row => double.IsNaN(row.Numbers[score])).Select(row => row.Line).First()
                );
                throw new FairLinearException(
                    $"In '{source.Name}', line {line} has no {all.Columns[0].Feature}. Every row with a group needs a score: remove those that have none."
                );
            }

            return new Findings(
                Subject.Scores,
                source,
                all.Schema,
                Measure(PassThrough(all), all)!,
                options.LowIsFavorable
            );
        }

        GroupStatistics statistics = Statistics();
        return statistics.Columns.Length > 1
            ? throw new FairLinearException(
                $"{statistics.Columns[0].Feature} is NULL in some rows. Leave those out with --query."
            )
            : new Findings(
                Subject.Scores,
                source,
                statistics.Schema,
                Measure(PassThrough(statistics), statistics)!,
                options.LowIsFavorable
            );

        static FairModel PassThrough(GroupStatistics statistics) =>
            Baselines.Unadjusted(
                LinearModel.FromCoefficients(statistics, [new(statistics.Columns[0].Name, 1)], 0),
                statistics
            );
    }

    public Findings OfFit(Fitting fitting)
    {
        GroupStatistics statistics = Statistics();
        LinearModel baseModel = LinearModel.Fit(statistics, FairModel.BaseOptions(fitting.Method, fitting.Options));
        FairModel? model = null;
        try
        {
            model = fitting.Fit(source, statistics, terminal.Notes);
        }
        catch (FairLinearException refusal) when (fitting.Method == FairMethod.Gaussian)
        {
            // The figures before adjustment are still sound, and they are the audit's subject.
            terminal.Notes.Warn([.. baseModel.Warnings, $"There are no figures after adjustment. {refusal.Message}"]);
        }

        return Describe(Subject.Fit, baseModel, model, statistics, fitting, shards =>
            UnfairnessIntervals.Of(
                shards,
                FairModel.BaseOptions(fitting.Method, fitting.Options),
                options.Resamples,
                options.Seed
            )
        );
    }

    public Findings OfSaved(FairModel model)
    {
        if (_file is null && model.Method == FairMethod.Quantile)
            throw new FairLinearException(
                "A saved quantile model can be audited only on a file of rows. Put its sql expression in a view, and audit that with --score."
            );
        return Describe(Subject.Saved, model.BaseModel, model, Statistics(), null, shards =>
            UnfairnessIntervals.OfFixed(shards, model.BaseModel, options.Resamples, options.Seed)
        );
    }

    private GroupStatistics Statistics()
    {
        if (_file is null)
            terminal.Notes.Add(
                "Rates, impact ratios, KS, distributions, intervals and held-out figures need the rows themselves, and were left out."
            );
        if (_file is null || options.Resamples == 0)
            return source.Statistics();
        try
        {
            _shards = _file.Pass(rows => _file.Reader.AccumulateShards(rows, seed: options.Seed));
            return GroupStatistics.Merge(_shards);
        }
        catch (FairLinearException refusal) when (refusal.Message.Contains("fewer shards", StringComparison.Ordinal))
        {
            terminal.Notes.Add(
                "There are too many groups and columns to resample, so the parts and contributions have no intervals."
            );
            return source.Statistics();
        }
    }

    private Findings Describe(
        Subject subject,
        LinearModel baseModel,
        FairModel? model,
        GroupStatistics statistics,
        Fitting? fitting,
        Func<IReadOnlyList<GroupStatistics>, UnfairnessIntervals> intervals
    )
    {
        terminal.Notes.Warn(model?.Warnings ?? []);
        Measured? after = model is null ? null : Measure(model, statistics) ?? OwnFigures(model);
        var findings = new Findings(
            subject,
            source,
            statistics.Schema,
            Measure(Baselines.Unadjusted(baseModel, statistics), statistics)!,
            options.LowIsFavorable
        )
        {
            Model = model,
            After = after,
            Attribution = Attribution.Of(baseModel, statistics),
        };
        terminal.ShowProgress("Resampling");
        findings = findings with { Intervals = _shards is null ? null : intervals(_shards) };
        terminal.Notes.Warn(findings.Before.Audit?.Metrics.Warnings ?? []);
        if (!withCharts || model is null)
            return findings;

        Row[]? sample = _file is null ? null : HeldOut.Sample(_file, findings.Rows, options.Seed, terminal.Notes);
        terminal.ShowProgress("Comparing methods");
        GroupStatistics aligned = model.BaseModel.Align(statistics);
        double[] epsilons =
            model.Method == FairMethod.Baseline
                ? [0]
                : [.. Enumerable.Range(0, 21).Select(n => n / 20.0).Append(model.Epsilon).Distinct().Order()];
        return findings with
        {
            ColumnDeviations =
            [
                .. aligned.Columns.Select(
                    (_, j) =>
                        Math.Sqrt(
                            aligned.Groups.Sum(g => g.Weight * g.Covariance(j, j)) / aligned.Groups.Sum(g => g.Weight)
                        )
                ),
            ],
            Steps =
            [
                .. epsilons
                    .Select(model.WithEpsilon)
                    .Select(step =>
                    {
                        Metrics? ranks = sample is null ? null : new Scorer<Row>(_file!.Reader, step).Evaluate(sample);
                        return new Step(
                            step,
                            step.Method != FairMethod.Quantile ? Measured.Of(step.Evaluate(statistics))
                                : ranks is null ? OwnFigures(step)
                                : new(ranks.Groups, ranks.Unfairness, ranks.Mse),
                            ranks
                        );
                    }),
            ],
            HeldOut =
                sample is null || _file!.Schema.Target is null
                    ? []
                    : HeldOut.Compare(
                        _file.Reader,
                        sample,
                        model.Method == FairMethod.Baseline ? 0 : model.Epsilon,
                        fitting?.Options,
                        options.Seed
                    ),
        };
    }

    private static Measured OwnFigures(FairModel model) =>
        new(
            [.. model.Groups.Select(g => new GroupMetrics(g.Key, g.Rows, g.Share, g.Mean, g.Deviation, null))],
            model.Unfairness,
            null
        );

    /// <summary>Null for a quantile model without rows.</summary>
    private Measured? Measure(FairModel model, GroupStatistics statistics)
    {
        if (_file is null)
            return model.Method == FairMethod.Quantile ? null : Measured.Of(model.Evaluate(statistics));
        var scorer = new Scorer<Row>(_file.Reader, model);
        ScoreAudit audit = _file.Pass(rows =>
            ScoreAudit.Of(
                scorer.ToScoredRows(rows),
                options with
                {
                    Attributes = [.. _file.Schema.Sensitive.Select(field => field.ColumnName)],
                }
            )
        );

        // Rates are shown for every group, but a model's unfairness is between the groups that it was fitted to.
        if (!model.BaseModel.Groups.Any(group => group.Labels.IsEmpty))
            return Measured.Of(audit);
        Metrics pooled = _file.Pass(rows => scorer.Evaluate(rows));
        return new Measured(pooled.Groups, pooled.Unfairness, pooled.Mse, audit);
    }
}
