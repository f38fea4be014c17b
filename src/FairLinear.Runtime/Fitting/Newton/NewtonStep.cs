namespace FairLinear;

/// <summary>
/// One round of a family's fit: least squares on the working rows. Where the outcomes are separated, the best
/// coefficients are infinite, and would swamp every group's spread. Those alone are restrained by a weak penalty.
/// </summary>
/// <param name="Regression">The columns, the groups and the user's penalty.</param>
/// <param name="Likelihood">The family.</param>
/// <param name="Rows">All the labelled rows, under their own weights.</param>
internal sealed record NewtonStep(Regression Regression, Likelihood Likelihood, Moments Rows)
{
    // The restraint is a normal prior of this deviation on the link scale: odds or rates that differ 100-fold are still likely.
    private const double PriorDeviation = 2.5;

    // Weights that sum to 1 count no rows, and a prior would outweigh them all. So the dispersion is at most this many times the rows'.
    private const double MostDispersion = 4;

    /// <summary>The positions of the features whose slopes are drawn towards 0.</summary>
    public ImmutableArray<int> RestrainedFeatures { get; init; } = [];

    /// <summary>The groups whose mean η is drawn towards that of everyone.</summary>
    public ImmutableArray<GroupMoments> RestrainedGroups { get; init; } = [];

    /// <summary>The strengths of a smoothed fit, once a round has chosen them.</summary>
    public Smoothing? Smoothing { get; init; }

    /// <summary>The link of the mean target.</summary>
    public double CommonLink => Likelihood.Link(MeanTarget);

    /// <summary>The sum of the working weights when everyone has one score, which sets the scale of the loss.</summary>
    public double Information =>
        Rows.Weight * Math.Pow(Likelihood.Slope(MeanTarget), 2) / Likelihood.Variance(MeanTarget);

    /// <summary>The sum of squared residuals in the first round of a smoothed fit.</summary>
    private double? FirstPearson { get; init; }

    private double MeanTarget => Rows.TargetMean;

    /// <summary>The targets' variance, over the family's at their mean.</summary>
    private double Pearson => Rows.TargetVariance / Likelihood.Variance(MeanTarget);

    private double MeanWeight => Rows.Weight / Rows.Rows;

    /// <summary>The dispersion of one unit of weight. It is 1 for events and counts, and is estimated from the rows for amounts.</summary>
    private double Dispersion =>
        Likelihood.IsLogistic || Likelihood.Power == 1
            ? 1
            : Pearson * (Regression.Layout.Schema.Exposure is null ? 1 : MeanWeight);

    /// <summary>The dispersion, over the prior's variance.</summary>
    private double Strength =>
        Math.Min(Dispersion, MostDispersion * MeanWeight * Pearson) / (PriorDeviation * PriorDeviation);

    private ColumnPenalty? Penalty =>
        Regression.Penalty
        ?? (RestrainedFeatures.IsEmpty ? null : new(IsLasso: false, [.. Regression.Layout.Ids.Select(RestraintOf)]));

    public BaseFit Solve(IEnumerable<GroupMoments> working) =>
        Regression.Solve([.. working.Select(WithPrior)], Penalty, Smoothing);

    /// <summary>The same step, with the strengths that suit one round's rows.</summary>
    public NewtonStep Tuned(WorkingMoments rows)
    {
        GroupMoments[] working = [.. Regression.Align(rows.Moments).Select(WithPrior)];
        double atFirst = FirstPearson ?? rows.Pearson;
        Smoothing? tuned = Regression.Tune(working, Penalty, Smoothing, (rows.Pearson, atFirst));
        return this with { Smoothing = tuned, FirstPearson = atFirst };
    }

    /// <summary>The deviance, but for a constant, with every penalty.</summary>
    public double Objective(LinearModel model, double loss)
    {
        double Distance(GroupMoments group) =>
            group.All.MeanOf(model.Slopes.AsSpan()) + model.InterceptOf(group.Key) - CommonLink;
        double roughness = Smoothing is null
            ? 0
            : Regression.Basis!.PenaltyOn(model.Slopes.AsSpan(), Regression.Basis.StrengthsIn(Smoothing));
        return (2 * loss)
            + roughness
            + (Penalty?.On(model.Slopes) ?? 0)
            + RestrainedGroups.Sum(group => Strength * Math.Pow(Distance(group), 2));
    }

    private double RestraintOf(ColumnId column, int j) =>
        RestrainedFeatures.Contains(column.Feature)
            ? Strength * Regression.Layout.TermOf(j).PenaltyOn(column, Rows.Covariance(j, j))
            : 0;

    /// <summary>A group's prior is one more row, at its mean features.</summary>
    private GroupMoments WithPrior(GroupMoments working)
    {
        if (RestrainedGroups.FirstOrDefault(group => group.Key.Equals(working.Key)) is not { All: var own })
            return working;
        double[] means = [.. own.Means()[..^1], CommonLink];
        int[] present = [.. own.Full.Positions.Concat(own.Rare.Positions).Order()];
        var columns = new FullColumns(present, means.At(present), new double[present.Length * present.Length]);
        var prior = new Moments(1, Strength, columns, RareColumns.None);
        return GroupMoments.Of(working.Key, Moments.Merge([working.All, prior])!, labelled: true);
    }
}
