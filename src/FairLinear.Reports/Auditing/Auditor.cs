namespace FairLinear.Reports;

/// <summary>Calls the library for each figure that the evidence allows.</summary>
internal sealed class Auditor(Evidence evidence, AuditOptions options)
{
    // The page's control moves ε in steps of one part in this many.
    private const int StepsOfEpsilon = 20;

    private readonly List<FairLinearNotice> _notices = [.. evidence.Limitations];

    private GroupStatistics Statistics => evidence.Statistics;

    /// <summary>The audit of scores that came with their groups, and with no other fields.</summary>
    public static Findings OfScores(IEnumerable<ScoredRow> rows, string name, ScoreAuditOptions options)
    {
        var audit = ScoreAudit.Of(rows, options);
        var attributes = audit
            .Tables[^1]
            .Attributes.Select(attribute => new RecordField(attribute, FieldRole.Sensitive));
        ImmutableArray<RecordField> fields = [new(name, FieldRole.Number), .. attributes];
        long withoutGroup = audit.Metrics.RowsWithoutGroup;
        return new Findings(Subject.Scores, "scored rows", fields, AuditedScores.Of(audit.Metrics, audit))
        {
            RowsWithoutGroup = withoutGroup,
            LowIsFavorable = options.LowIsFavorable,
            Notices = [.. LeftOut(withoutGroup)],
        };
    }

    /// <summary>The scores are the one feature of a model that passes it through.</summary>
    public Findings OfScores()
    {
        string name = Statistics.Schema.Features[0].Name;
        if (Statistics.Columns.Any(column => column.Kind == ColumnKind.Missing))
        {
            throw new FairLinearNotice(
                NoticeCode.MissingScore,
                [name],
                $"{name} is missing in some rows.",
                "Leave those out."
            ).ToException();
        }

        var passThrough = LinearModel.FromCoefficients(Statistics, [new(name, 1)], intercept: 0);
        return Finish(Start(Subject.Scores, passThrough));
    }

    public Findings OfFit(Fitting fitting)
    {
        _notices.AddRange(Statistics.Review());
        var (baseModel, model) = Fit(fitting);
        AuditedScores? after = model is null ? null : evidence.MeasureFitted(model);
        Findings findings = Start(Subject.Fit, baseModel) with { Model = model, After = after };

        FitOptions asFitted = fitting.Options.WithGroupEffect(baseModel.GroupEffect);
        var intervals = Resample(shards =>
            UnfairnessIntervals.Of(shards, asFitted, options.Scores.Resamples, options.Scores.Seed)
        );
        return Finish(Explain(findings, baseModel, intervals, fitting.Options));
    }

    public Findings OfSaved(FairModel model)
    {
        NoteAbsentFields(model.BaseModel.Schema);
        _notices.AddRange(model.Notices);
        AuditedScores after = evidence.Measure(model);
        Findings findings = Start(Subject.Saved, model.BaseModel) with { Model = model, After = after };

        var intervals = Resample(shards =>
            UnfairnessIntervals.OfFixed(shards, model.BaseModel, options.Scores.Resamples, options.Scores.Seed)
        );
        return Finish(Explain(findings, model.BaseModel, intervals, rivals: null));
    }

    private static IEnumerable<FairLinearNotice> LeftOut(long rows)
    {
        if (rows > 0)
        {
            yield return new(NoticeCode.MissingGroup, [], $"Left out {Figure.Count(rows, "row")} without a group.")
            {
                IsRemark = true,
                Value = rows,
            };
        }
    }

    private static IEnumerable<double> EpsilonsFor(FairModel model)
    {
        if (model.Method == FairMethod.Baseline)
            return [0];
        var grid = Enumerable.Range(0, StepsOfEpsilon + 1).Select(n => n / (double)StepsOfEpsilon);
        return grid.Append(model.Epsilon).Distinct().Order();
    }

    /// <summary>If a group cannot be adjusted, the figures before adjustment are still sound, and they are the audit's subject.</summary>
    private (LinearModel BaseModel, FairModel? Model) Fit(Fitting fitting)
    {
        try
        {
            var model = FairModel.Fit(Statistics, fitting.Epsilon, fitting.Method, fitting.Options, evidence.Summarize);
            _notices.AddRange(model.Notices);
            return (model.BaseModel, model);
        }
        catch (FairLinearException refusal) when (refusal.Notice is { Code: NoticeCode.GroupDoesNotVary } flat)
        {
            var baseModel = LinearModel.Fit(Statistics, fitting.Options);
            string cause = $"There are no figures after adjustment. {flat.Cause}";
            _notices.AddRange([
                .. baseModel.Notices,
                new(flat.Code, flat.Names, cause, flat.Advice) { Value = flat.Value },
            ]);
            return (baseModel, null);
        }
    }

    private Findings Start(Subject subject, LinearModel baseModel)
    {
        AuditedScores before = evidence.Measure(Baselines.Unadjusted(baseModel, Statistics));
        return new Findings(subject, evidence.Name, Statistics.Schema.Fields, before)
        {
            RowsWithoutGroup = evidence.RowsWithoutGroup,
            LowIsFavorable = options.Scores.LowIsFavorable,
            Statistics = Statistics,
        };
    }

    /// <summary>Adds what only a model has: the parts, the contributions and the charts.</summary>
    private Findings Explain(
        Findings findings,
        LinearModel baseModel,
        UnfairnessIntervals? intervals,
        FitOptions? rivals
    )
    {
        _notices.AddRange(findings.Before.Audit?.Metrics.Notices ?? []);
        findings = findings with { Attribution = Attribution.Of(baseModel, Statistics), Intervals = intervals };
        if (!options.Charts || findings.Model is not { } model)
            return findings;
        options.OnStep?.Invoke("Comparing methods");
        return findings with { Charts = evidence.Chart(model, EpsilonsFor(model), rivals) };
    }

    private Findings Finish(Findings findings) =>
        findings with
        {
            Notices = [.. _notices, .. LeftOut(evidence.RowsWithoutGroup)],
        };

    private UnfairnessIntervals? Resample(Func<IReadOnlyList<GroupStatistics>, UnfairnessIntervals> intervals)
    {
        if (evidence.Shards is not { } shards)
            return null;
        options.OnStep?.Invoke("Resampling");
        return intervals(shards);
    }

    private void NoteAbsentFields(RecordSchema fitted)
    {
        if (fitted.Target is { } target && Statistics.Schema.Target is null)
            Note(target, "no error is measured");
        if (fitted.Weight is { } weight && Statistics.Schema.Weight is null)
            Note(weight, "every row has weight 1");

        void Note(RecordField field, string consequence)
        {
            string text = $"There is no column {field.ColumnName}, so {consequence}.";
            _notices.Add(new FairLinearNotice(NoticeCode.AbsentField, [field.Name], text) { IsRemark = true });
        }
    }
}
