namespace FairLinear;

/// <summary>The models that the paper compares itself with. Any scorer of the record takes them.</summary>
public static class Baselines
{
    /// <summary>A base model as it is, for any scorer to take. It needs no group's scores to vary.</summary>
    public static FairModel Unadjusted(LinearModel baseModel, GroupStatistics statistics)
    {
        ArgumentNullException.ThrowIfNull(baseModel);
        GroupStatistics aligned = baseModel.Align(statistics);
        return Assemble(baseModel, aligned, aligned.Keys.Select(key => (baseModel.Slopes, baseModel.InterceptOf(key))));
    }

    /// <summary>Least squares without the group.</summary>
    public static FairModel Unaware(GroupStatistics statistics) =>
        Unadjusted(LinearModel.Fit(statistics, new FitOptions { GroupEffect = GroupEffect.None }), statistics);

    /// <summary>
    /// Chzhen and Schreuder (2022): one slope and an intercept for each group, scored with the mean intercept.
    /// As in the paper's experiments, each group's scatter is weighted by its share.
    /// </summary>
    public static FairModel Cs22(GroupStatistics statistics)
    {
        ArgumentNullException.ThrowIfNull(statistics);
        GroupStatistics labelled = statistics.LabelledOnly();
        var shares = new Shares(labelled.Groups.Select(group => group.Weight));
        var reweighted = labelled.Groups.Select(
            (group, s) => new GroupMoments(group.Key, group.All.Reweighted(shares[s]), null)
        );
        LinearModel model = LinearModel.Fit(new GroupStatistics(labelled.Layout, [.. reweighted]));

        double intercept = model.Intercept + shares.Mean(model.Groups.Select(model.EffectOf));
        GroupStatistics aligned = model.Align(statistics);
        return Assemble(model, aligned, aligned.Groups.Select(_ => (model.Slopes, intercept)));
    }

    /// <summary>Fukuchi and Sakuma (2023): each group has the direction of its own slope, with a common norm and mean. All rows serve each estimate.</summary>
    public static FairModel Fs23(GroupStatistics statistics) =>
        Fs23(statistics, [statistics, statistics, statistics], [statistics, statistics], split: false);

    /// <summary>
    /// FS23 as the paper's experiments estimate it, from six random parts of each group. The norm, the direction and the
    /// means come from separate thirds, and the constant from separate halves. Groups of up to 18 rows for each column get no slope.
    /// </summary>
    public static FairModel Fs23(IReadOnlyList<GroupStatistics> sixths)
    {
        if (sixths is not { Count: 6 })
            throw new ArgumentException("The statistics of exactly six parts are needed.", nameof(sixths));
        GroupStatistics[] Merged(int size) =>
            [.. sixths.Chunk(size).Select(parts => parts.Aggregate((a, b) => a.Merge(b)))];
        return Fs23(Merged(6)[0], thirds: Merged(2), halves: Merged(3), split: true);
    }

    private static FairModel Fs23(
        GroupStatistics statistics,
        GroupStatistics[] thirds,
        GroupStatistics[] halves,
        bool split
    )
    {
        LinearModel model = LinearModel.Fit(statistics);
        GroupStatistics aligned = model.Align(statistics);
        return Assemble(model, aligned, new Fs23Estimator(model, aligned.Groups, split).Lines(thirds, halves));
    }

    private static FairModel Assemble(
        LinearModel model,
        GroupStatistics aligned,
        IEnumerable<(ImmutableArray<double> Slopes, double Intercept)> lines
    )
    {
        var adjustment = new FixedAdjustment([.. aligned.Groups.Zip(lines, Measured)]);
        var baseline = new FairModel(BaseScores.Of(model, aligned), adjustment, epsilon: 0);
        return baseline.WithNotices([.. ModelWarnings.OfProxies(baseline, aligned)]);
    }

    private static FixedLine Measured(GroupMoments group, (ImmutableArray<double> Slopes, double Intercept) line)
    {
        double mean = group.All.MeanOf(line.Slopes.AsSpan()) + line.Intercept;
        return new FixedLine(line.Slopes, line.Intercept, mean, group.All.DeviationOf(line.Slopes.AsSpan()));
    }
}
