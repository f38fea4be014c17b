namespace FairLinear;

/// <summary>A base model's unfairness, its four parts and its features' contributions, each with a seeded bootstrap interval.</summary>
public sealed class UnfairnessIntervals
{
    private readonly Attribution _whole;
    private readonly SmallGroupNoise _small;

    private UnfairnessIntervals(Attribution whole, List<Resample> resampled, SmallGroupNoise small, int resamples)
    {
        var bootstrap = new AttributionBootstrap(whole, [.. resampled.Select(resample => resample.Parts)], small);
        _whole = whole;
        _small = small;
        Refits = [.. resampled.Select(resample => resample.Model)];
        Resamples = resamples;
        Total = bootstrap.Total;
        Direct = bootstrap.Direct;
        IndirectMean = bootstrap.IndirectMean;
        Interaction = bootstrap.Interaction;
        Structural = bootstrap.Structural;
        Features = bootstrap.Features;
    }

    /// <summary>How many resamples were drawn. One that loses a whole group is not usable, and each estimate says how many were.</summary>
    public int Resamples { get; }

    /// <summary>The total.</summary>
    public Estimate Total { get; }

    /// <summary>The direct part.</summary>
    public Estimate Direct { get; }

    /// <summary>The indirect mean part.</summary>
    public Estimate IndirectMean { get; }

    /// <summary>The interaction.</summary>
    public Estimate Interaction { get; }

    /// <summary>The structural part.</summary>
    public Estimate Structural { get; }

    /// <summary>Each feature's contribution, by name.</summary>
    public ImmutableDictionary<string, Estimate> Features { get; }

    internal BaseScores Scores => _whole.Scores;

    internal Refit[] Refits { get; }

    /// <summary>Intervals for the model that these options fit. It is fitted again on each resample, so they hold the noise of the fit too.</summary>
    public static UnfairnessIntervals Of(
        IReadOnlyList<GroupStatistics> shards,
        FitOptions? options = null,
        int resamples = 500,
        int seed = 0
    )
    {
        GroupStatistics statistics = ShardedStatistics.Merged(shards);

        // A resample's groups are pooled already, and must stay as they are however many rows they draw.
        FitOptions refit = (options ?? new FitOptions()).WithPoolGroupsUnder(0);
        LinearModel model = LinearModel.Fit(statistics, options);
        var refitting = new Refitting(
            (rows, _) => BaseFit.OfLeastSquares(rows, refit, model.Smoothing).Model,
            model.Align(statistics)
        );
        return Bootstrap(shards, statistics, model, refitting, resamples, seed);
    }

    /// <summary>The same for any family, from rows in memory or behind a sequence. With a family, curves or pairs, a resample takes one Newton step from the fit.</summary>
    /// <exception cref="FairLinearException">The rows are in a database, or no model can be fitted.</exception>
    public static UnfairnessIntervals OfRows(RowSet rows, FitOptions? options = null, int resamples = 500, int seed = 0)
    {
        ArgumentNullException.ThrowIfNull(rows);
        options ??= new FitOptions();
        if (options.Smooths(rows.Statistics.Schema))
        {
            BaseFit smoothed = rows.FitOf(options);
            return ToFirstOrder(rows, smoothed.Model, smoothed, resamples, seed);
        }

        var shards = rows.Shards(seed, workingAt: null);
        if (rows.Statistics.Schema.Family == Family.LeastSquares)
            return Of(shards, options, resamples, seed);

        // One seed puts each row in the same shard both times.
        BaseFit fit = rows.FitOf(options);
        LinearModel model = fit.Model;
        var workingShards = rows.Shards(seed, workingAt: model);
        var working = ShardedStatistics.Of(workingShards, ShardedStatistics.Merged(workingShards), model);
        var refitting = new Refitting(
            (_, drawn) => fit.Step!.Solve(working.Drawn(drawn).WithoutUnlabelled().Groups).Model,
            working.Whole
        );
        return Bootstrap(shards, rows.Statistics, model, refitting, resamples, seed);
    }

    /// <summary>Intervals for a model that stays as it is, such as one in production.</summary>
    public static UnfairnessIntervals OfFixed(
        IReadOnlyList<GroupStatistics> shards,
        LinearModel baseModel,
        int resamples = 500,
        int seed = 0
    ) => Bootstrap(shards, ShardedStatistics.Merged(shards), baseModel, refit: null, resamples, seed);

    /// <summary>The same from the rows themselves. With curves or pairs it needs far less memory and time than shards do.</summary>
    /// <exception cref="FairLinearException">The rows are in a database, or are of another record.</exception>
    public static UnfairnessIntervals OfFixedOnRows(
        RowSet rows,
        LinearModel baseModel,
        int resamples = 500,
        int seed = 0
    )
    {
        ArgumentNullException.ThrowIfNull(rows);
        return ToFirstOrder(rows, baseModel, fit: null, resamples, seed);
    }

    /// <summary>Each other group's gap to a reference, which is by default the largest, with the intervals of its parts.</summary>
    /// <exception cref="FairLinearException">No row is in the reference group.</exception>
    public ImmutableArray<GroupGap> Gaps(GroupKey? reference = null)
    {
        int r = _whole.ReferenceOf(reference);
        return [.. Enumerable.Range(0, Scores.Groups.Length).Where(s => s != r).Select(s => Gap(s, r))];
    }

    /// <summary>The total, with its interval.</summary>
    public override string ToString()
    {
        string interval = Total.Low is null ? "no interval" : $"95% interval {Figure.Interval(Total)}";
        return $"Unfairness {Figure.Of(Total.Value)} ({interval}), from {Total.Resamples} of {Resamples} resamples";
    }

    private static UnfairnessIntervals Bootstrap(
        IReadOnlyList<GroupStatistics> shards,
        GroupStatistics statistics,
        LinearModel baseModel,
        Refitting? refit,
        int resamples,
        int seed
    )
    {
        Resampling.CheckCount(resamples);
        var whole = Attribution.Of(baseModel, statistics);
        var sharded = ShardedStatistics.Of(shards, statistics, baseModel);
        Resample Measure(int[] drawn)
        {
            GroupStatistics rows = sharded.Drawn(drawn);
            var parts = Attribution.Of(refit?.Fit(rows, drawn) ?? baseModel, rows);
            return new(parts, Refit.Of(parts.Scores, sharded.Whole));
        }
        return FromResamples(whole, sharded, Measure, refit?.Rows, (resamples, seed));
    }

    private static UnfairnessIntervals ToFirstOrder(
        RowSet rows,
        LinearModel baseModel,
        BaseFit? fit,
        int resamples,
        int seed
    )
    {
        Resampling.CheckCount(resamples);
        rows = rows.InShapesOf(baseModel);
        var linear = new LinearResamples(rows, baseModel, fit, seed);
        GroupStatistics? fitted = fit is null ? null : new(baseModel.Layout, [.. fit.Groups]);
        return FromResamples(
            Attribution.Of(baseModel, rows.Statistics),
            linear.Counts,
            linear.Measure,
            fitted,
            (resamples, seed)
        );
    }

    /// <param name="whole">The attribution on the rows themselves.</param>
    /// <param name="shards">Their shards.</param>
    /// <param name="measure">Measures some of those.</param>
    /// <param name="fitted">If the model is fitted again, its least-squares problem, whose residuals say how noisy a small group is.</param>
    /// <param name="draws">How many resamples to draw, and from which seed.</param>
    private static UnfairnessIntervals FromResamples(
        Attribution whole,
        ShardedStatistics shards,
        Func<int[], Resample> measure,
        GroupStatistics? fitted,
        (int Resamples, int Seed) draws
    )
    {
        LinearModel baseModel = whole.Scores.Model;
        var small = new SmallGroupNoise(
            [.. shards.Whole.Groups.Select(shards.UnitsOf)],
            whole.Scores.VarianceWithinGroups,
            fitted is null || baseModel.GroupEffect == GroupEffect.None
                ? 0
                : Attribution.ResidualsWithin(baseModel, fitted)
        );
        return new UnfairnessIntervals(
            whole,
            shards.Resample(draws.Resamples, draws.Seed, measure),
            small,
            draws.Resamples
        );
    }

    /// <summary>A group with one outcome has it in every resample too, so its interval would show only the penalty, and is left out.</summary>
    private bool HasOneOutcome(GroupKey group) =>
        Scores.Model.Notices.Any(notice =>
            notice.Code == NoticeCode.OneOutcomeInGroup && notice.Names.Contains($"{group}")
        );

    private GroupGap Gap(int s, int r)
    {
        double Explained(Refit model) => model.FeatureMeans[s] - model.FeatureMeans[r];
        double Unexplained(Refit model) => model.Effects[s] - model.Effects[r];
        Estimate WithInterval(Estimate bare, Func<Refit, double> part, double ofOneRow) =>
            Estimate.OfNormal(
                bare.Value,
                Refits.Select(part),
                _small.LeastVariance(s, r, ofOneRow),
                comparisons: Scores.Groups.Length - 1
            );

        GroupGap gap = _whole.Gap(s, r);
        if (HasOneOutcome(gap.Key) || HasOneOutcome(gap.Reference))
            return gap with { Explained = WithInterval(gap.Explained!, Explained, _small.OfFeatures) };

        return gap with
        {
            Total = WithInterval(
                gap.Total,
                model => Explained(model) + Unexplained(model),
                _small.OfFeatures + _small.OfEffects
            ),
            Explained = WithInterval(gap.Explained!, Explained, _small.OfFeatures),
            Unexplained = WithInterval(gap.Unexplained!, Unexplained, _small.OfEffects),
        };
    }

    /// <param name="Fit">Fits a resample, given its rows and the shards that it drew.</param>
    /// <param name="Rows">The least-squares problem of all the rows, whose residuals say how noisy a small group is.</param>
    private sealed record Refitting(Func<GroupStatistics, int[], LinearModel> Fit, GroupStatistics Rows);
}
