namespace FairLinear.Reports;

/// <summary>Calls the library for each figure that the evidence allows.</summary>
internal sealed class Auditor(Evidence evidence, AuditOptions options)
{
    // The page's control moves ε in steps of one part in this many.
    private const int StepsOfEpsilon = 20;

    private readonly List<FairLinearNotice> _notices = [.. evidence.Limitations];

    private GroupStatistics Statistics => evidence.Statistics;

    private GroupKey? Reference => options.Scores.Reference;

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
            Options = options,
            Gaps = audit.Gaps,
            Notices = [.. audit.Notices, .. LeftOut(withoutGroup, audit)],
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
        AuditedScores scores = evidence.MeasureColumn(Unadjusted(passThrough));
        var gaps = scores.Audit?.Gaps
            ?? [.. Attribution.Of(passThrough, Statistics).Gaps(Reference).Select(WithoutParts)];
        return Finish(Start(Subject.Scores, scores) with { Gaps = gaps });

        static GroupGap WithoutParts(GroupGap gap) => gap with { Explained = null, Unexplained = null };
    }

    public Findings OfFit(FitRequest fitting)
    {
        _notices.AddRange(Statistics.Review());
        var (baseModel, model) = Fit(fitting);
        FitOptions asFitted = fitting.Options.WithGroupEffect(baseModel.GroupEffect);
        UnfairnessIntervals? intervals = Refit(asFitted);
        AuditedScores before = evidence.MeasureFitted(Unadjusted(baseModel), intervals);
        Findings findings = Start(Subject.Fit, before);
        if (model is not null)
        {
            model = before.HasClusters ? WithClusters(model) : model;
            _notices.AddRange([.. model.Notices, .. model.Review(Statistics)]);
            findings = findings with { Model = model, After = evidence.MeasureFitted(model, intervals) };
        }

        findings = Explain(findings, baseModel, intervals, fitting.Options);
        findings = new TargetGaps(evidence, Refit).AddTo(findings, baseModel, asFitted);
        if (baseModel.GroupEffect != GroupEffect.None)
            findings = findings with { Unaware = Unaware(asFitted) };
        return Finish(findings);
    }

    public Findings OfSaved(FairModel model)
    {
        NoteAbsentFields(model.BaseModel.Schema);
        AuditedScores after = evidence.Measure(model);
        _notices.AddRange([.. model.Notices, .. model.Review(Statistics)]);
        Findings findings = Start(Subject.Saved, evidence.Measure(Unadjusted(model.BaseModel))) with
        {
            Model = model,
            After = after,
        };

        var intervals = Resample(shards =>
            UnfairnessIntervals.OfFixed(shards, model.BaseModel, options.Scores.Resamples, options.Scores.Seed)
        );
        return Finish(Explain(findings, model.BaseModel, intervals, rivals: null));
    }

    private static IEnumerable<FairLinearNotice> LeftOut(long rows, ScoreAudit? audit)
    {
        if (rows == 0)
            yield break;
        bool someCount = audit?.Tables.Any(table => table.UnknownRows < rows) == true;
        string kept = someCount ? " One that has a label for an attribute still counts in that attribute's table." : "";
        yield return new(NoticeCode.MissingGroup, [], $"Left out {Figure.Count(rows, "row")} without a group.{kept}")
        {
            IsRemark = true,
            Value = rows,
        };
    }

    private static IEnumerable<double> EpsilonsFor(FairModel model)
    {
        if (model.Method == FairMethod.Baseline)
            return [0];
        var grid = Enumerable.Range(0, StepsOfEpsilon + 1).Select(n => n / (double)StepsOfEpsilon);
        return grid.Append(model.Epsilon).Distinct().Order();
    }

    /// <summary>If a group cannot be adjusted, the figures before adjustment are still sound, and they are the audit's subject.</summary>
    private (LinearModel BaseModel, FairModel? Model) Fit(FitRequest fitting)
    {
        try
        {
            FairModel model = evidence.Fit(fitting);
            return (model.BaseModel, model);
        }
        catch (FairLinearException refusal) when (refusal.Notice is { Code: NoticeCode.GroupDoesNotVary } flat)
        {
            LinearModel baseModel = evidence.FitBase(fitting.Options);
            string cause = $"There are no figures after adjustment. {flat.Cause}";
            _notices.AddRange([
                .. baseModel.Notices,
                new(flat.Code, flat.Names, cause, flat.Advice) { Value = flat.Value },
            ]);
            return (baseModel, null);
        }
    }

    /// <summary>One figure that cannot be had is no reason to refuse the others.</summary>
    private FairModel WithClusters(FairModel model)
    {
        try
        {
            return evidence.WithClusters(model);
        }
        catch (FairLinearException refusal)
            when (refusal.Notice is { Code: NoticeCode.FewClusters or NoticeCode.TooManyShards } few)
        {
            _notices.Add(
                new(few.Code, [], $"{few.Cause} The expected unfairness takes the rows as independent, and is too low.")
            );
            return model;
        }
    }

    private FairModel Unadjusted(LinearModel baseModel) => Baselines.Unadjusted(baseModel, Statistics);

    private AuditedScores Unaware(FitOptions fit) =>
        evidence.MomentsOf(Unadjusted(evidence.FitBase(fit.WithGroupEffect(GroupEffect.None))));

    private Findings Start(Subject subject, AuditedScores before) =>
        new(subject, evidence.Name, Statistics.Schema.Fields, before)
        {
            RowsWithoutGroup = before.Audit?.Metrics.RowsWithoutGroup ?? evidence.RowsWithoutGroup,
            Options = options.Scores,
            Statistics = Statistics,
        };

    /// <summary>Adds what only a model has: the parts, the contributions and the charts.</summary>
    private Findings Explain(
        Findings findings,
        LinearModel baseModel,
        UnfairnessIntervals? intervals,
        FitOptions? rivals
    )
    {
        _notices.AddRange(findings.Before.Accuracy?.Notices ?? []);
        var attribution = Attribution.Of(baseModel, Statistics);
        findings = findings with
        {
            Attribution = attribution,
            Proxies = Statistics.FindProxies(),
            Intervals = intervals,
            Gaps = intervals?.Gaps(Reference) ?? attribution.Gaps(Reference),
        };
        if (!options.Charts || findings.Model is not { } model)
            return findings;
        options.OnStep?.Invoke("Comparing methods");
        return findings with
        {
            Charts = evidence.Chart(model, EpsilonsFor(model), rivals, findings.Before.HasClusters),
        };
    }

    private Findings Finish(Findings findings)
    {
        ScoreAudit? audit = findings.Audited.Audit;
        var ofTheGaps = findings.Notices.ExceptBy(_notices.Select(notice => notice.Message), notice => notice.Message);
        return findings with
        {
            Notices =
            [
                .. _notices,
                .. ofTheGaps,
                .. audit?.Notices ?? [],
                .. LeftOut(findings.RowsWithoutGroup, audit),
            ],
        };
    }

    private UnfairnessIntervals? Refit(FitOptions fit) => Resample(_ => evidence.Refit(fit, options.Scores));

    private UnfairnessIntervals? Resample(Func<IReadOnlyList<GroupStatistics>, UnfairnessIntervals?> intervals)
    {
        if (evidence.Shards is not { } shards)
            return null;
        options.OnStep?.Invoke("Resampling");
        return intervals(shards);
    }

    private void NoteAbsentFields(RecordSchema fitted)
    {
        if (fitted.Exposure is { } exposure && Statistics.Schema.Exposure is null)
            Note(exposure, "every row counts as one unit of it, and no error is measured");
        else if (fitted.Target is { } target && Statistics.Schema.Target is null)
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
