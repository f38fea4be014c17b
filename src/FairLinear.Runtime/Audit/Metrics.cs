namespace FairLinear;

/// <summary>One group's scores. R² is null where the group has no target, or a constant one.</summary>
public sealed record GroupMetrics(GroupKey Key, long Rows, double Share, double Mean, double Deviation, double? R2);

/// <summary>The variances of the target and of the residual, within and between groups, which explain the gap between GWR² and R².</summary>
public sealed record R2Variances(
    double TargetWithin,
    double TargetBetween,
    double ResidualWithin,
    double ResidualBetween
);

/// <summary>How accurate and how unfair some scores are. A figure that is undefined is null. Accuracy is over the rows that have a target.</summary>
public sealed class Metrics
{
    private readonly Dictionary<GroupKey, Distribution> _distributions;

    internal Metrics(GroupedScores scores)
    {
        // Threads pay for themselves only on many rows. Each task has its own result, so timing changes nothing.
        var threads = new ParallelOptions
        {
            MaxDegreeOfParallelism = scores.Groups.Sum(group => (long)group.Rows) < 100_000 ? 1 : -1,
        };
        var distributions = new Distribution[scores.Groups.Length];
        Parallel.For(0, distributions.Length, threads, s => distributions[s] = scores.Groups[s].Scores);
        _distributions = scores.Groups.ToDictionary(group => group.Key, group => group.Scores);
        var shares = new Shares(distributions.Select(distribution => distribution.Weight));
        Groups =
        [
            .. scores.Groups.Select(
                (group, s) =>
                {
                    var (mean, deviation) = group.Scores.Moments();
                    return new GroupMetrics(
                        group.Key,
                        group.Rows,
                        shares[s],
                        mean,
                        deviation,
                        Explained(group.Residuals.Variance, group.Targets.Variance)
                    );
                }
            ),
        ];
        RowsWithoutGroup = scores.RowsWithoutGroup;
        Unfairness = Unfairness.Of(shares, Groups.Select(group => group.Mean), Groups.Select(group => group.Deviation));
        double wasserstein = 0,
            distance = 0;
        Parallel.Invoke(
            threads,
            () => wasserstein = Transport.Wasserstein(distributions, shares),
            () => distance = Transport.KolmogorovSmirnov(distributions)
        );
        (WassersteinUnfairness, KolmogorovSmirnov) = (wasserstein, Groups.Length > 1 ? distance : null);

        var labelled = scores.Groups.Where(group => group.Targets.Weight > 0).ToList();
        if (labelled.Count == 0)
            return;
        var p = new Shares(labelled.Select(group => group.Targets.Weight));
        Variances = new R2Variances(
            p.Mean(labelled.Select(group => group.Targets.Variance)),
            p.Variance(labelled.Select(group => group.Targets.Mean)),
            p.Mean(labelled.Select(group => group.Residuals.Variance)),
            p.Variance(labelled.Select(group => group.Residuals.Mean))
        );
        Mse = p.Mean(
            labelled.Select(group => group.Residuals.Variance + (group.Residuals.Mean * group.Residuals.Mean))
        );
        R2 = Explained(
            Variances.ResidualWithin + Variances.ResidualBetween,
            Variances.TargetWithin + Variances.TargetBetween
        );

        GroupKey[] undefined = [.. Groups.Where(group => group.R2 is null).Select(group => group.Key)];
        if (undefined.Length == 0)
            GroupWeightedR2 = p.Mean(Groups.Select(group => group.R2.GetValueOrDefault()));
        else
            Warnings =
            [
                $"The target is constant or absent in {Wording.List(undefined)}, so R² is undefined there, and so is GWR².",
            ];
    }

    /// <summary>Each group's figures.</summary>
    public ImmutableArray<GroupMetrics> Groups { get; }

    /// <summary>How many rows were left out because they have no group.</summary>
    public long RowsWithoutGroup { get; }

    /// <summary>The unfairness from the groups' means and deviations.</summary>
    public Unfairness Unfairness { get; }

    /// <summary>The unfairness from the groups' whole quantile functions. It is never below <see cref="Unfairness"/>.</summary>
    public double WassersteinUnfairness { get; }

    /// <summary>The largest Kolmogorov–Smirnov distance between two groups.</summary>
    public double? KolmogorovSmirnov { get; }

    /// <summary>The mean squared error.</summary>
    public double? Mse { get; }

    /// <summary>The root of the mean squared error.</summary>
    public double? Rmse => Mse is { } mse ? Math.Sqrt(mse) : null;

    /// <summary>1 − Var(Y − f) / Var(Y).</summary>
    public double? R2 { get; }

    /// <summary>GWR²: the groups' R², weighted by their shares.</summary>
    public double? GroupWeightedR2 { get; }

    /// <summary>GWR² − R².</summary>
    public double? R2Gap => GroupWeightedR2 - R2;

    /// <summary>The variances behind <see cref="R2Gap"/>.</summary>
    public R2Variances? Variances { get; }

    /// <summary>Names the groups in which R² is undefined.</summary>
    public ImmutableArray<string> Warnings { get; } = [];

    /// <summary>The least score of a group with this share of its weight at or below it.</summary>
    public double Quantile(GroupKey group, double share) =>
        share is not (>= 0 and <= 1)
            ? throw new ArgumentOutOfRangeException(nameof(share), share, "A share is between 0 and 1.")
        : _distributions.GetValueOrDefault(group) is { } scores ? scores.Values[scores.IndexOfShare(share)]
        : throw new ArgumentException($"No row is in the group '{group}'.", nameof(group));

    /// <summary>Measures scores from any model.</summary>
    /// <exception cref="FairLinearException">There are no rows, or a number is not finite.</exception>
    public static Metrics Of(IEnumerable<ScoredRow> rows) => new(new GroupedScores(rows));

    /// <summary>Measures scores that are held as columns of one length.</summary>
    public static Metrics Of(
        IReadOnlyList<double> scores,
        IReadOnlyList<string?> groups,
        IReadOnlyList<double>? targets = null,
        IReadOnlyList<double>? weights = null
    )
    {
        ArgumentNullException.ThrowIfNull(scores);
        ArgumentNullException.ThrowIfNull(groups);
        foreach (
            var (name, count) in new[]
            {
                (nameof(groups), groups.Count),
                (nameof(targets), targets?.Count),
                (nameof(weights), weights?.Count),
            }
        )
        {
            if (count is not null && count != scores.Count)
                throw new ArgumentException(
                    $"The lengths differ: there are {scores.Count} scores and {count} {name}.",
                    name
                );
        }

        var keys = groups.OfType<string>().Distinct().ToDictionary(label => label, label => new GroupKey(label));
        return Of(
            scores.Select(
                (score, i) =>
                    new ScoredRow(score, groups[i] is { } label ? keys[label] : null, targets?[i], weights?[i] ?? 1)
            )
        );
    }

    internal static double? Explained(double residualVariance, double targetVariance) =>
        targetVariance > 0 ? 1 - (residualVariance / targetVariance) : null;
}
