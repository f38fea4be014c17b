namespace FairLinear;

/// <summary>Least squares in one model's columns and groups. A family solves it again for each round's moments.</summary>
internal sealed class Regression
{
    // The fit moves missing values from the mean of all rows to that of the labelled rows. This share of that move is
    // rounding.
    private const double RoundingOfAMove = 1e-12;

    private readonly ImmutableArray<GroupKey> _keys;
    private readonly double[] _noise;

    private Regression(GroupStatistics statistics, GroupStatistics labelled, FitOptions options)
    {
        _keys = statistics.KeysPooledUnder(options.PoolGroupsUnder);
        _noise = NoiseInMeans(labelled, statistics);
        Options = options;
        Layout = labelled.Layout;
        Groups = Align(labelled);
        Penalty = ColumnPenalty.Of(options.Penalty, Groups)?.Sparing(Layout);
        RecordSchema schema = Layout.Schema;
        Basis =
            schema.HasShapes || options.Smooths(schema)
                ? new(Layout, smooths: options.Curves || schema.HasCurves)
                : null;
    }

    public FitOptions Options { get; }

    public ColumnLayout Layout { get; }

    /// <summary>The labelled rows, under their own weights.</summary>
    public ImmutableArray<GroupMoments> Groups { get; }

    public ColumnPenalty? Penalty { get; }

    /// <summary>Null for a fit without shapes, which solves for the slopes themselves.</summary>
    public Basis? Basis { get; }

    /// <summary>Whether the fit has penalties whose strengths the rows must decide.</summary>
    public bool IsSmoothed => Basis?.Penalties.Length > 0;

    private Basis BoundedBasis => field ??= Basis!.WithBoundsOnWholeRises();

    public static Regression Of(GroupStatistics statistics, FitOptions options)
    {
        options.RequireToSuit(statistics.Schema);
        GroupStatistics labelled = statistics.LabelledOnly();
        return labelled.Groups.IsEmpty ? throw NothingToFit(statistics) : new(statistics, labelled, options);
    }

    /// <summary>The labelled rows of some statistics, in the model's columns and groups.</summary>
    public ImmutableArray<GroupMoments> Align(GroupStatistics statistics) =>
        statistics.WithoutUnlabelled().Recode(Layout, _keys).Groups;

    /// <summary>The strengths that suit some rows, or null if the fit is not smoothed.</summary>
    /// <param name="groups">The rows, under a round's working weights if there is a family.</param>
    /// <param name="penalty">Any other penalty.</param>
    /// <param name="start">The strengths of the round before.</param>
    /// <param name="pearson">A family's sum of squared residuals, in this round and in the first.</param>
    public Smoothing? Tune(
        IReadOnlyList<GroupMoments> groups,
        ColumnPenalty? penalty,
        Smoothing? start = null,
        (double Now, double AtFirst)? pearson = null
    )
    {
        if (!IsSmoothed)
            return null;

        var noise = new NoiseLevel(Layout.Schema, Moments.Merge(Groups.Select(group => group.All.OfTheTarget()))!);
        double weight = groups.Sum(group => group.Weight);
        return new Smoother(Basis!, Basis!.Reduce(EquationsOf(groups, penalty)), weight, noise, pearson).Tune(start);
    }

    public BaseFit Solve(IReadOnlyList<GroupMoments> groups, ColumnPenalty? penalty, Smoothing? smoothing)
    {
        Solution solution = Basis is null
            ? Solution.Of(NormalEquations.Of(groups, Options, _noise), penalty)
            : new ShapedSolution(
                BoundedBasis,
                BoundedBasis.Reduce(EquationsOf(groups, penalty)),
                smoothing
            ).ToSolution();
        return new(ModelOf(groups, solution.Slopes, smoothing), solution, this, groups);
    }

    /// <summary>The intercept and the group effects fit what some slopes leave of each group's mean target.</summary>
    public LinearModel ModelOf(
        IReadOnlyList<GroupMoments> groups,
        double[] slopes,
        Smoothing? smoothing,
        double[]? shifts = null
    )
    {
        var residuals = groups.Select((group, s) => group.All.TargetMean - group.All.MeanOf(slopes));
        return WithIntercepts(groups, slopes, [.. shifts?.Zip(residuals, (a, b) => a + b) ?? residuals], smoothing);
    }

    /// <summary>A model that was fitted to some of the rows, and perhaps without pairs, in this one's columns and groups.</summary>
    public LinearModel Like(LinearModel other)
    {
        double[] slopes = [.. Layout.Ids.Select(id => other.Layout.Find(id) is >= 0 and int j ? other.Slopes[j] : 0)];
        return WithIntercepts(Groups, slopes, [.. Groups.Select(_ => other.Intercept)]);
    }

    /// <summary>The model that gives everyone one score, as nearly as its intercepts allow.</summary>
    public LinearModel Constant(double score) =>
        WithIntercepts(Groups, new double[Layout.Count], [.. Groups.Select(_ => score)]);

    private NormalEquations EquationsOf(IReadOnlyList<GroupMoments> groups, ColumnPenalty? ridge)
    {
        var equations = NormalEquations.Of(groups, Options, _noise);
        return ridge is null ? equations : equations.WithRidge(ridge);
    }

    private LinearModel WithIntercepts(
        IReadOnlyList<GroupMoments> groups,
        double[] slopes,
        double[] residuals,
        Smoothing? smoothing = null
    )
    {
        var (intercept, gamma) = new GroupIntercepts(groups, Options).Fit(residuals);
        var free = groups.Zip(residuals, (group, residual) => (group.Key, residual - intercept)).ToDictionary();
        ImmutableArray<(GroupKey, double)> effects = [.. _keys.Select(key => (key, EffectOf(key)))];
        return new LinearModel(Layout, [.. slopes], intercept, Options.GroupEffect, effects, [])
        {
            Smoothing = smoothing,
        };

        double EffectOf(GroupKey key) =>
            Options.GroupEffect switch
            {
                GroupEffect.None => 0,
                GroupEffect.Numeric => gamma * GroupIntercepts.NumberOf(key),
                _ => free.TryGetValue(key, out double effect) ? effect : throw UnlabelledGroup(key),
            };
    }

    private static double[] NoiseInMeans(GroupStatistics labelled, GroupStatistics all)
    {
        var noise = new double[labelled.Layout.Count];
        foreach (int j in labelled.Layout.Amounts)
        {
            double overall = all.Columns[all.Layout.Find(labelled.Layout.Ids[j])].Mean;
            noise[j] = RoundingOfAMove * Math.Abs(labelled.Columns[j].Mean - overall);
        }

        return noise;
    }

    private static FairLinearException NothingToFit(GroupStatistics statistics)
    {
        if (statistics.Groups.IsEmpty)
            return new(NoticeCode.NoRows, [], "There are no rows to fit.", "Add rows whose weight is above 0.");
        string? target = statistics.Schema.Target?.Name;
        string cause = $"No row has a value for {target ?? "the target"}.";
        string advice = "Add labelled rows, or bring coefficients with LinearModel.FromCoefficients.";
        return new(NoticeCode.NoLabeledRows, target is null ? [] : [target], cause, advice);
    }

    private static FairLinearException UnlabelledGroup(GroupKey key) =>
        new(
            NoticeCode.UnlabeledGroup,
            [$"{key}"],
            $"The group '{key}' has no labelled row, so its effect cannot be fitted.",
            "Label some of its rows, pool it with FitOptions.PoolGroupsUnder, or use GroupEffect.None."
        );
}
