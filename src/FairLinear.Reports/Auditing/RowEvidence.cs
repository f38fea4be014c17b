namespace FairLinear.Reports;

/// <summary>Rows that can be read again, which allow every figure.</summary>
internal sealed class RowEvidence<T> : Evidence
{
    // Two passes over the same rows agree on a mean score to far less than these shares of its deviation and its terms.
    private const double ShareOfDeviation = 1e-4;
    private const double ShareOfTerms = 1e-9;

    private readonly RepeatedSequence<T> _rows;
    private readonly ScoreAuditOptions _options;
    private readonly bool _tooLargeForShards;

    private RowEvidence(
        RepeatedSequence<T> rows,
        GroupStatistics statistics,
        IReadOnlyList<GroupStatistics>? shards,
        ScoreAuditOptions options,
        bool tooLargeForShards
    )
        : base($"rows of {typeof(T).Name}", statistics, rows.RowsWithoutGroup)
    {
        _rows = rows;
        _options = options;
        _tooLargeForShards = tooLargeForShards;
        Shards = shards;
    }

    public override IReadOnlyList<GroupStatistics>? Shards { get; }

    public override IEnumerable<FairLinearNotice> Limitations
    {
        get
        {
            string text =
                "There are too many groups and columns to resample, so the parts and contributions have no intervals.";
            if (_tooLargeForShards)
                yield return new FairLinearNotice(NoticeCode.TooManyShards, [], text) { IsRemark = true };
        }
    }

    protected override RowSet Rows => field ??= _rows.Pass(_rows.Reader.ToRowSet);

    /// <summary>Makes the first pass.</summary>
    public static RowEvidence<T> Read(
        RecordReader<T> reader,
        IEnumerable<T> rows,
        ScoreAuditOptions options,
        bool inShards
    )
    {
        var passes = new RepeatedSequence<T>(reader, rows);
        bool wantsShards = inShards && options.Resamples > 0;
        IReadOnlyList<GroupStatistics>? shards = wantsShards ? TryShards(passes, options.Seed) : null;
        GroupStatistics statistics = shards is null ? passes.Pass(reader.Accumulate) : GroupStatistics.MergeAll(shards);
        RequireSomeGroup(statistics, passes.RowsWithoutGroup);
        return new RowEvidence<T>(
            passes,
            statistics,
            shards,
            options,
            tooLargeForShards: wantsShards && shards is null
        );
    }

    public override FairModel Fit(FitRequest fitting)
    {
        ScoreSummary Summarize(LinearModel baseModel) => _rows.Pass(rows => _rows.Reader.Summarize(baseModel, rows));
        return HasFamily
            ? Rows.Fit(fitting.Epsilon, fitting.Method, fitting.Options)
            : FairModel.Fit(Statistics, fitting.Epsilon, fitting.Method, fitting.Options, Summarize);
    }

    public override AuditedScores MeasureFitted(FairModel model, UnfairnessIntervals? refits) =>
        Measure(model, (scorer, rows) => ScoreAudit.OfFitted(scorer, rows, refits, _options));

    public override AuditedScores Measure(FairModel model) =>
        Measure(model, (scorer, rows) => ScoreAudit.OfScorer(scorer, rows, _options));

    public override AuditedScores MeasureColumn(FairModel passThrough) =>
        Measure(passThrough, (_, rows) => ScoreAudit.OfColumn(_rows.Reader, rows, _options));

    public override FairModel WithClusters(FairModel model)
    {
        IReadOnlyList<GroupStatistics>? shards = _tooLargeForShards ? null : Shards ?? TryShards(_rows, _options.Seed);
        string cause = "There are too many groups and columns to tell how alike the rows of a cluster are.";
        return model.WithClustersOf(
            shards ?? throw new FairLinearNotice(NoticeCode.TooManyShards, [], cause).ToException()
        );
    }

    public override Charts Chart(FairModel model, IEnumerable<double> epsilons, FitOptions? rivals, bool hasClusters)
    {
        var scorer = new Scorer<T>(_rows.Reader, model);
        var sample = ChartSample<T>.Draw(_rows, scorer, _options.Seed);

        // A random fifth of the rows is no fair test where a row is many people, or has its like among the rest.
        bool canHoldOut =
            Statistics.Schema.Target is not null && !hasClusters && _rows.RowsWithWeight == Statistics.Rows;
        var heldOut = canHoldOut ? HeldOut.Compare(_rows.Reader, sample, model.Epsilon, rivals, _options.Seed) : [];
        return new Charts(
            [.. epsilons.Select(model.WithEpsilon).Select(StepOf)],
            heldOut,
            sample.IsWhole ? null : sample.Rows.Length
        );

        EpsilonStep StepOf(FairModel step)
        {
            Metrics ranks = new Scorer<T>(_rows.Reader, step).Evaluate(sample.Rows);
            return new EpsilonStep(step, HasMoments(step) ? MomentsOf(step) : AuditedScores.Of(ranks), ranks);
        }
    }

    private static ImmutableArray<GroupStatistics>? TryShards(RepeatedSequence<T> passes, int seed)
    {
        try
        {
            return passes.Pass(rows => passes.Reader.AccumulateShards(rows, seed: seed));
        }
        catch (FairLinearException refusal) when (refusal.Notice.Code == NoticeCode.TooManyShards)
        {
            return null;
        }
    }

    private AuditedScores Measure(FairModel model, Func<Scorer<T>, IEnumerable<T>, ScoreAudit> auditOf)
    {
        var scorer = new Scorer<T>(_rows.Reader, model);
        ScoreAudit audit = _rows.PassAll(rows => auditOf(scorer, rows));

        if (model.Family != Family.LeastSquares)
        {
            return MomentsOf(model)
                .WithRanks(audit, auc: model.Family == Family.Logistic ? _rows.Pass(scorer.Evaluate).Auc : null);
        }

        // Rates are shown for every group, but a model's unfairness is between the groups that it was fitted to.
        bool pools = model.BaseModel.Groups.Any(group => group.Members.Length > 1);
        Metrics metrics = pools ? _rows.Pass(scorer.Evaluate) : audit.Metrics;
        if (IsLinear(model))
            RequireSameMean(model, metrics);
        return AuditedScores.Of(metrics, audit);
    }

    /// <summary>A lazy sequence may draw new values each time. Its parts and its rates would then be of different rows.</summary>
    private void RequireSameMean(FairModel model, Metrics metrics)
    {
        static double Overall(ImmutableArray<GroupMetrics> groups) => groups.Sum(group => group.Share * group.Mean);
        double Terms(FairGroup line) =>
            Math.Abs(line.Intercept)
            + line.Slopes.Zip(model.BaseModel.Columns).Sum(t => Math.Abs(t.First * t.Second.Mean));

        double deviation = metrics.Groups.Max(group => group.Deviation);
        double size = model.Groups.Max(Terms) + metrics.Groups.Max(group => Math.Abs(group.Mean));
        double gap = Math.Abs(Overall(metrics.Groups) - Overall(model.Evaluate(Statistics).Groups));
        if (gap > (ShareOfDeviation * deviation) + (ShareOfTerms * size))
            throw RepeatedSequence<T>.Changed("the sequence gave other values the second time");
    }
}
