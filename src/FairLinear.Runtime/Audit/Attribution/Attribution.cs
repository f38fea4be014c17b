namespace FairLinear;

/// <summary>What one feature adds to each indirect part of the unfairness. A negative value makes the model fairer.</summary>
public sealed record FeatureContribution(string Name, double IndirectMean, double Interaction, double Structural)
{
    /// <summary>The sum of the three.</summary>
    public double Total => IndirectMean + Interaction + Structural;
}

/// <summary>A base model's unfairness, feature by feature. For a family, it is that of the link.</summary>
public sealed class Attribution
{
    private readonly FeatureMoments[] _moments;

    private Attribution(
        BaseScores scores,
        FeatureMoments[] moments,
        ImmutableArray<double> columnDeviations,
        double residualVariance
    )
    {
        ResidualVariance = residualVariance;
        _moments = moments;
        Scores = scores;
        ColumnDeviations = columnDeviations;
        Unfairness = UnfairnessParts.Of(scores);
        Features = [.. moments.Select(feature => Contribution(feature, scores))];
    }

    /// <summary>The model's unfairness on these rows.</summary>
    public UnfairnessParts Unfairness { get; }

    /// <summary>The exact contributions, in the record's order, and then each pair's under both of its names. They add up to the total less the direct part.</summary>
    public ImmutableArray<FeatureContribution> Features { get; }

    /// <summary>The paper's first-order approximation of the same.</summary>
    public PaperApproximation Approximation => field ??= PaperApproximation.Of(Scores, _moments, Unfairness);

    /// <summary>The deviation within groups of each of the model's columns. Times that, slopes can be compared.</summary>
    public ImmutableArray<double> ColumnDeviations { get; }

    internal BaseScores Scores { get; }

    /// <summary>The variance within groups of the target less the score, or 0 without a target.</summary>
    internal double ResidualVariance { get; }

    /// <summary>Splits a base model's unfairness on some rows, which need no target.</summary>
    public static Attribution Of(LinearModel baseModel, GroupStatistics statistics)
    {
        ArgumentNullException.ThrowIfNull(baseModel);
        GroupStatistics aligned = baseModel.Align(statistics);
        return new(
            BaseScores.Of(baseModel, aligned),
            FeatureMoments.Of(baseModel, aligned),
            DeviationsWithin(aligned),
            baseModel.Likelihood is null ? ResidualsWithin(baseModel, aligned) : 0
        );
    }

    /// <summary>Each other group's gap to a reference, which is by default the largest. <see cref="UnfairnessIntervals"/> has them with intervals.</summary>
    /// <exception cref="FairLinearException">No row is in the reference group.</exception>
    public ImmutableArray<GroupGap> Gaps(GroupKey? reference = null)
    {
        int r = ReferenceOf(reference);
        return [.. Enumerable.Range(0, Scores.Groups.Length).Where(s => s != r).Select(s => Gap(s, r))];
    }

    /// <summary>The total, the direct part, and the contributions from the largest down.</summary>
    public override string ToString()
    {
        var ranked = Features.OrderByDescending(feature => Math.Abs(feature.Total));
        string features = Wording.List(ranked.Select(feature => $"{feature.Name} {Figure.Of(feature.Total)}"));
        return $"Unfairness {Figure.Of(Unfairness.Total)}: direct {Figure.Of(Unfairness.Direct)}; {features}";
    }

    /// <summary>The parts and the contributions alone, which are all that a resample is asked for.</summary>
    internal static Attribution Of(BaseScores scores, FeatureMoments[] moments) =>
        new(scores, moments, [], residualVariance: 0);

    internal int ReferenceOf(GroupKey? reference) =>
        GroupGap.ReferenceAmong(Scores.Groups.Select(group => (group.Key, group.Weight)), reference);

    internal GroupGap Gap(int s, int r)
    {
        double explained = Scores.FeatureMeans[s] - Scores.FeatureMeans[r];
        double unexplained = Scores.Effects[s] - Scores.Effects[r];
        BaseGroup reference = Scores.Groups[r];
        double variance = Math.Pow(reference.Deviation, 2) + ResidualVariance;
        return new GroupGap(
            Scores.Groups[s].Key,
            reference.Key,
            Scores.Means[r],
            Estimate.Bare(explained + unexplained),
            Estimate.Bare(explained),
            Estimate.Bare(unexplained)
        )
        {
            ErrorOfReference = Math.Sqrt(variance / reference.EffectiveRows),
            IsOfLinks = Scores.Model.Likelihood is not null,
        };
    }

    /// <summary>The residuals' variance within groups, corrected for the fit's degrees of freedom. With none left, it is the target's.</summary>
    internal static double ResidualsWithin(LinearModel model, GroupStatistics aligned)
    {
        Moments[] labelled = [.. aligned.Groups.Select(group => group.Labelled).OfType<Moments>()];
        if (labelled.Length == 0)
            return 0;
        double rows = labelled.Sum(group => group.Rows);
        double free = rows - (model.Smoothing?.Freedom ?? model.Slopes.Count(slope => slope != 0)) - labelled.Length;
        if (free < 1)
            return aligned.TargetMoments!.TargetVariance;

        double[] scoreLessTarget = [.. model.Slopes, -1];
        var p = new Shares(labelled.Select(group => group.Weight));
        return p.Mean(labelled.Select(group => Math.Pow(group.DeviationOf(scoreLessTarget), 2))) * rows / free;
    }

    /// <summary>
    /// C_j = Cov(β_j·μ_j, a) + 2·Cov(g, β_j·μ_j) + Cov(β_j·(Σβ)_j / σ, σ).
    /// The last terms sum to Var(σ), because the β_j·(Σβ)_j sum to σ².
    /// </summary>
    private static FeatureContribution Contribution(FeatureMoments feature, BaseScores scores)
    {
        Shares p = scores.Shares;
        var partsOfSigma = feature.CovariancesWithScore.Zip(scores.Deviations, (covariance, sigma) =>
            sigma > 0 ? covariance / sigma : 0
        );
        return new FeatureContribution(
            feature.Name,
            IndirectMean: p.Covariance(feature.Means, scores.FeatureMeans),
            Interaction: 2 * p.Covariance(scores.Effects, feature.Means),
            Structural: p.Covariance(partsOfSigma, scores.Deviations)
        );
    }

    private static ImmutableArray<double> DeviationsWithin(GroupStatistics statistics)
    {
        double weight = statistics.Groups.Sum(group => group.Weight);
        var scatter = new double[statistics.Columns.Length];
        foreach (GroupMoments group in statistics.Groups)
            Vectors.AddScaled(scatter, group.Weight, group.All.Variances());
        return [.. scatter.Select(own => Math.Sqrt(own / weight))];
    }
}
