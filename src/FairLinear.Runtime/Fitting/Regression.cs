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
        Penalty = ColumnPenalty.Of(options.Penalty, Groups);
    }

    public FitOptions Options { get; }

    public ColumnLayout Layout { get; }

    /// <summary>The labelled rows, under their own weights.</summary>
    public ImmutableArray<GroupMoments> Groups { get; }

    public ColumnPenalty? Penalty { get; }

    public static Regression Of(GroupStatistics statistics, FitOptions options)
    {
        GroupStatistics labelled = statistics.LabelledOnly();
        return labelled.Groups.IsEmpty ? throw NothingToFit(statistics) : new(statistics, labelled, options);
    }

    /// <summary>The labelled rows of some statistics, in the model's columns and groups.</summary>
    public ImmutableArray<GroupMoments> Align(GroupStatistics statistics) =>
        statistics.WithoutUnlabelled().Recode(Layout, _keys).Groups;

    public BaseFit Solve(IReadOnlyList<GroupMoments> groups, ColumnPenalty? penalty)
    {
        var solution = Solution.Of(NormalEquations.Of(groups, Options, _noise), penalty);

        // The intercept and the group effects fit what the slopes leave of each group's mean target.
        double[] residuals = [.. groups.Select(group => group.All.TargetMean - group.All.MeanOf(solution.Slopes))];
        return new(WithIntercepts(groups, solution.Slopes, residuals), solution);
    }

    /// <summary>The model that gives everyone one score, as nearly as its intercepts allow.</summary>
    public LinearModel Constant(double score) =>
        WithIntercepts(Groups, new double[Layout.Count], [.. Groups.Select(_ => score)]);

    private LinearModel WithIntercepts(IReadOnlyList<GroupMoments> groups, double[] slopes, double[] residuals)
    {
        var (intercept, gamma) = new GroupIntercepts(groups, Options).Fit(residuals);
        var free = groups.Zip(residuals, (group, residual) => (group.Key, residual - intercept)).ToDictionary();
        ImmutableArray<(GroupKey, double)> effects = [.. _keys.Select(key => (key, EffectOf(key)))];
        return new LinearModel(Layout, [.. slopes], intercept, Options.GroupEffect, effects, []);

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
