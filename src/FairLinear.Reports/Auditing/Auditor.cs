namespace FairLinear.Reports;

/// <summary>Calls the library for each figure that the source allows.</summary>
internal sealed class Auditor(AuditSource source, AuditOptions options)
{
    // The page's control moves ε in steps of one part in this many.
    private const int StepsOfEpsilon = 20;

    private readonly List<FairLinearNotice> _notices = source.Limitation is { } limitation ? [limitation] : [];

    private GroupStatistics Statistics => source.Statistics;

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
        if (Statistics.Review().Any(notice => notice.Code == NoticeCode.MissingValues))
        {
            string cause = $"{name} is missing in some rows.";
            throw new FairLinearNotice(NoticeCode.MissingScore, [name], cause, "Leave those out.").ToException();
        }

        var passThrough = LinearModel.FromCoefficients(Statistics, [new(name, 1)], intercept: 0);
        AuditedScores scores = source.MeasureColumn(Unadjusted(passThrough));
        var gaps = scores.Audit?.Gaps
            ?? [.. Attribution.Of(passThrough, Statistics).Gaps(Reference).Select(WithoutParts)];
        return Finish(Start(Subject.Scores, scores) with { Gaps = gaps });

        static GroupGap WithoutParts(GroupGap gap) => gap with { Explained = null, Unexplained = null };
    }

    public Findings OfFit(FitRequest request)
    {
        _notices.AddRange(Statistics.Review());
        var (baseModel, model) = Fit(request);
        source.UseShapesOf(baseModel);
        FitOptions asFitted = request.Options.WithGroupEffect(baseModel.GroupEffect);
        UnfairnessIntervals? intervals = Refit(asFitted);
        AuditedScores before = source.MeasureFitted(Unadjusted(baseModel), intervals);
        Findings findings = Start(Subject.Fit, before);
        if (model is not null)
        {
            model = before.HasClusters ? WithClusters(model) : model;
            _notices.AddRange([.. model.Notices, .. model.Review(Statistics)]);
            findings = findings with { Model = model, After = source.MeasureFitted(model, intervals) };
        }

        findings = Explain(findings, baseModel, intervals, request);
        findings = new TargetGaps(source, Refit).AddTo(findings, baseModel, asFitted);
        if (baseModel.GroupEffect != GroupEffect.None)
            findings = findings with { Unaware = source.MomentsOf(Unadjusted(source.Rows.FitBase(request.Unaware))) };
        return Finish(findings);
    }

    public Findings OfSaved(FairModel model)
    {
        NoteAbsentFields(model.BaseModel.Schema);
        AuditedScores after = source.Measure(model);
        _notices.AddRange([.. model.Notices, .. model.Review(Statistics)]);
        Findings findings = Start(Subject.Saved, source.Measure(Unadjusted(model.BaseModel))) with
        {
            Model = model,
            After = after,
        };

        var intervals = Resample(() =>
            source.Shards is { } shards
                ? UnfairnessIntervals.OfFixed(shards, model.BaseModel, options.Scores.Resamples, options.Scores.Seed)
                : UnfairnessIntervals.OfFixedOnRows(
                    source.Rows,
                    model.BaseModel,
                    options.Scores.Resamples,
                    options.Scores.Seed
                )
        );

        // A model does not keep the options of its fit, so its rivals get the defaults.
        var request = new FitRequest(model.Epsilon, model.Method, new FitOptions());
        return Finish(Explain(findings, model.BaseModel, intervals, request));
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
    private (LinearModel BaseModel, FairModel? Model) Fit(FitRequest request)
    {
        try
        {
            FairModel model = source.Rows.Fit(request.Epsilon, request.Method, request.Options);
            return (model.BaseModel, model);
        }
        catch (FairLinearException refusal) when (refusal.Notice is { Code: NoticeCode.GroupDoesNotVary } flat)
        {
            LinearModel baseModel = source.Rows.FitBase(request.Options);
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
            return source.WithClusters(model);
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

    private Findings Start(Subject subject, AuditedScores before) =>
        new(subject, source.Name, Statistics.Schema.Fields, before)
        {
            RowsWithoutGroup = before.Audit?.Metrics.RowsWithoutGroup ?? source.RowsWithoutGroup,
            Options = options.Scores,
            Statistics = Statistics,
        };

    /// <summary>Adds what only a model has: the parts, the contributions and the charts.</summary>
    private Findings Explain(
        Findings findings,
        LinearModel baseModel,
        UnfairnessIntervals? intervals,
        FitRequest request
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
        return findings with { Charts = source.Chart(model, EpsilonsFor(model), request, findings.Before.HasClusters) };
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

    private UnfairnessIntervals? Refit(FitOptions fit) =>
        Resample(() =>
            source.Shards is { } shards && Statistics.Schema.Target is not { Family: not Family.LeastSquares }
                ? UnfairnessIntervals.Of(shards, fit, options.Scores.Resamples, options.Scores.Seed)
                : UnfairnessIntervals.OfRows(source.Rows, fit, options.Scores.Resamples, options.Scores.Seed)
        );

    private UnfairnessIntervals? Resample(Func<UnfairnessIntervals> intervals)
    {
        if (!source.HasIntervals)
            return null;

        options.OnStep?.Invoke("Resampling");
        try
        {
            return intervals();
        }
        catch (FairLinearException refusal) when (refusal.Notice.Code == NoticeCode.TooManyShards)
        {
            _notices.Add(AuditSource.TooLargeForIntervals);
            return null;
        }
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
