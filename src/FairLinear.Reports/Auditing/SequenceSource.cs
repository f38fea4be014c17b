namespace FairLinear.Reports;

/// <summary>Where an audit's intervals for a model come from.</summary>
internal enum Resampled
{
    /// <summary>It has no model.</summary>
    Never,

    /// <summary>From shards that the first pass makes.</summary>
    FromShards,

    /// <summary>From a pass after the fit, because shards of curves and pairs would be too large.</summary>
    FromRows,
}

/// <summary>Rows in a sequence that can be read again. Each can be scored, which allows every figure.</summary>
internal sealed class SequenceSource<T> : AuditSource
{
    // Two passes over the same rows agree on a mean score to far less than these shares of its deviation and its terms.
    private const double ShareOfDeviation = 1e-4;
    private const double ShareOfTerms = 1e-9;

    private readonly SequencePasses<T> _rows;
    private readonly ScoreAuditOptions _options;

    private SequenceSource(SequencePasses<T> passes, RowSet rows, ScoreAuditOptions options)
        : base($"rows of {typeof(T).Name}", rows, passes.RowsWithoutGroup) => (_rows, _options) = (passes, options);

    public override FairLinearNotice? Limitation => IsTooLargeForShards ? TooLargeForIntervals : null;

    private bool IsTooLargeForShards { get; init; }

    /// <summary>
    /// Makes the first pass, which sums the rows in shards if intervals are wanted. Shards are random parts of the
    /// rows, and merging them lets least squares be fitted without another pass.
    /// </summary>
    public static SequenceSource<T> Read(
        RecordReader<T> reader,
        IEnumerable<T> rows,
        ScoreAuditOptions options,
        Resampled resampled
    )
    {
        var passes = new SequencePasses<T>(reader, rows);
        bool wantsShards = resampled == Resampled.FromShards && options.Resamples > 0;
        IReadOnlyList<GroupStatistics>? shards = wantsShards ? TryShards(passes, options.Seed) : null;
        GroupStatistics? merged = shards is null ? null : GroupStatistics.MergeAll(shards);
        bool hasFamily = reader.Schema.Target is { Family: not Family.LeastSquares };
        RowSet set = passes.Pass(all =>
            merged is null || hasFamily ? reader.ToRowSet(all) : reader.ToRowSetWith(all, merged)
        );
        RequireSomeGroup(set.Statistics, passes.RowsWithoutGroup);
        return new(passes, set, options)
        {
            Statistics = merged ?? set.Statistics,
            Shards = shards,
            HasIntervals = shards is not null || (resampled == Resampled.FromRows && options.Resamples > 0),
            IsTooLargeForShards = wantsShards && shards is null,
        };
    }

    public override AuditedScores MeasureFitted(FairModel model, UnfairnessIntervals? refits) =>
        Measure(model, (scorer, rows) => ScoreAudit.OfFitted(scorer, rows, refits, _options));

    public override AuditedScores Measure(FairModel model) =>
        Measure(model, (scorer, rows) => ScoreAudit.OfScorer(scorer, rows, _options));

    public override AuditedScores MeasureColumn(FairModel passThrough) =>
        Measure(passThrough, (_, rows) => ScoreAudit.OfColumn(_rows.Reader, rows, _options));

    public override FairModel WithClusters(FairModel model)
    {
        IReadOnlyList<GroupStatistics>? shards = IsTooLargeForShards
            ? null
            : Shards ?? TryShards(_rows, _options.Seed, model);
        string cause = "There are too many groups and columns to tell how alike the rows of a cluster are.";
        return model.WithClustersOf(
            shards ?? throw new FairLinearNotice(NoticeCode.TooManyShards, [], cause).ToException()
        );
    }

    public override Charts Chart(FairModel model, IEnumerable<double> epsilons, FitRequest request, bool hasClusters)
    {
        var scorer = new Scorer<T>(_rows.Reader, model);
        var sample = ChartSample<T>.Draw(_rows, scorer, _options.Seed);

        // A random fifth of the rows is no fair test if a row stands for many people, or if rows of its cluster are
        // among those fitted.
        bool canHoldOut =
            Statistics.Schema.Target is not null && !hasClusters && _rows.RowsWithWeight == Statistics.Rows;
        var heldOut = canHoldOut ? HeldOutComparison.Compare(_rows.Reader, sample, request, _options.Seed) : [];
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

    private static ImmutableArray<GroupStatistics>? TryShards(
        SequencePasses<T> passes,
        int seed,
        FairModel? model = null
    )
    {
        RecordReader<T> reader = model is null ? passes.Reader : new Scorer<T>(passes.Reader, model).GetReader();
        try
        {
            return passes.Pass(rows => reader.AccumulateShards(rows, ShapeTraits.ShardsFor(model?.BaseModel), seed));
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
        if (model.Method.IsLinear())
            RequireSameMean(model, metrics);
        return AuditedScores.Of(metrics, audit);
    }

    /// <summary>
    /// Refuses rows whose mean score differs from that of the first pass. A lazy sequence may draw new values each
    /// time, and the report's figures would then describe different rows.
    /// </summary>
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
            throw SequencePasses<T>.Changed("the sequence gave other values the second time");
    }
}
