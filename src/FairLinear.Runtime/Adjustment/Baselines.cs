namespace FairLinear;

/// <summary>The models that the paper compares itself with. Any scorer of the record takes them.</summary>
public static class Baselines
{
    private static readonly FitOptions ThroughOrigin = new() { GroupEffect = GroupEffect.None, Intercept = false };

    /// <summary>A base model as it is, for any scorer to take. It needs no group's scores to vary.</summary>
    public static FairModel Unadjusted(LinearModel baseModel, GroupStatistics statistics)
    {
        var groups = (baseModel ?? throw new ArgumentNullException(nameof(baseModel))).Align(statistics).Groups;
        return Assemble(baseModel, statistics, s =>
            (baseModel.Slopes, baseModel.Intercept + baseModel.EffectOf(groups[s].Key))
        );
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
        GroupStatistics labelled = (statistics ?? throw new ArgumentNullException(nameof(statistics))).LabelledOnly();
        var shares = new Shares(labelled.Groups.Select(group => group.Weight));
        LinearModel model = LinearModel.Fit(
            new GroupStatistics(
                labelled.Layout,
                [
                    .. labelled.Groups.Select(
                        (group, s) => new GroupMoments(group.Key, group.All.Reweighted(shares[s]), null)
                    ),
                ]
            )
        );
        double intercept = model.Intercept + shares.Mean(model.Groups.Select(model.EffectOf));
        return Assemble(model, statistics, _ => (model.Slopes, intercept));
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
        return Fs23(Merged(6)[0], Merged(2), Merged(3), split: true);
    }

    private static FairModel Fs23(
        GroupStatistics statistics,
        GroupStatistics[] thirds,
        GroupStatistics[] halves,
        bool split
    )
    {
        LinearModel model = LinearModel.Fit(statistics);
        var groups = model.Align(statistics).Groups;
        var shares = new Shares(groups.Select(group => group.Weight));
        int d = model.Columns.Length;
        double[] zero = new double[d];

        // Each estimate is 0 for a group that is too small to split.
        double[][] Estimates(GroupStatistics part, int rowsPerColumn, bool slopes)
        {
            var own = model.Align(part).Groups.ToDictionary(group => group.Key);
            return
            [
                .. groups.Select(group =>
                    split && group.Rows <= rowsPerColumn * d ? zero
                    : own.GetValueOrDefault(group.Key) is not { Labelled: { } labelled } rows
                        ? throw new FairLinearException(
                            $"A part has no labelled row of the group '{group.Key}'. Split each group evenly."
                        )
                    : slopes
                        ? Regression.Slopes(
                            [new GroupMoments(group.Key, labelled, null)],
                            ThroughOrigin,
                            model.Layout,
                            []
                        )
                    : rows.All.Mean[..d].ToArray()
                ),
            ];
        }

        static double Norm(double[] vector) => Math.Sqrt(Vectors.Dot(vector, vector));
        double norm = shares.Mean(Estimates(thirds[0], 18, slopes: true).Select(Norm));
        double[][] directions = Estimates(thirds[1], 18, slopes: true),
            means = Estimates(thirds[2], 18, slopes: false);
        double constant = shares.Mean(
            Estimates(halves[0], 12, slopes: true)
                .Zip(Estimates(halves[1], 12, slopes: false), (slope, mean) => Vectors.Dot(slope, mean))
        );
        return Assemble(model, statistics, s =>
        {
            double length = Norm(directions[s]);
            ImmutableArray<double> slopes = [.. directions[s].Select(slope => length > 0 ? norm * slope / length : 0)];
            return (slopes, constant - Vectors.Dot(slopes.AsSpan(), means[s]));
        });
    }

    private static FairModel Assemble(
        LinearModel model,
        GroupStatistics statistics,
        Func<int, (ImmutableArray<double> Slopes, double Intercept)> line
    )
    {
        GroupStatistics aligned = model.Align(statistics);
        return new FairModel(
            BaseScores.Of(model, aligned),
            new FixedAdjustment([
                .. aligned.Groups.Select(
                    (group, s) =>
                    {
                        var (slopes, intercept) = line(s);
                        return new GroupRule(
                            slopes,
                            1,
                            intercept,
                            group.All.MeanOf(slopes.AsSpan()) + intercept,
                            group.All.DeviationOf(slopes.AsSpan())
                        );
                    }
                ),
            ]),
            0
        );
    }
}
