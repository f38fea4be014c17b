namespace FairLinear;

/// <summary>One group's scores. R² is null where the group has no target, or a constant one.</summary>
public sealed record GroupMetrics(GroupKey Key, long Rows, double Share, double Mean, double Deviation, double? R2)
{
    internal static Unfairness UnfairnessOf(ImmutableArray<GroupMetrics> groups, Shares shares) =>
        Unfairness.Of(shares, groups.Select(group => group.Mean), groups.Select(group => group.Deviation));
}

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
    // Threads pay for themselves only on this many rows.
    private const int RowsForThreads = 100_000;

    private readonly Dictionary<GroupKey, Distribution> _distributions;
    private readonly Accuracy? _accuracy;
    private readonly FamilyAccuracy? _ofFamily;

    private Metrics(ScoredCells scores, FamilyAccuracy? ofFamily, Shares shares, double wasserstein, double distance)
    {
        _ofFamily = ofFamily;
        _distributions = scores.Groups.ToDictionary(group => group.Key, group => group.Scores);
        _accuracy = Accuracy.Of(scores.Groups);
        Groups = [.. scores.Groups.Select((group, s) => Describe(group, shares[s]))];
        RowsWithoutGroup = scores.WithoutGroup;
        Unfairness = GroupMetrics.UnfairnessOf(Groups, shares);
        WassersteinUnfairness = wasserstein;
        KolmogorovSmirnov = Groups.Length > 1 ? distance : null;
        Notices = _accuracy?.Notices ?? [];
        Warnings = [.. Notices.Select(notice => notice.Message)];
    }

    /// <summary>Each group's figures.</summary>
    public ImmutableArray<GroupMetrics> Groups { get; }

    /// <summary>How many rows were left out because they have no group. With a reader's count, it is their people, as in every number of rows.</summary>
    public long RowsWithoutGroup { get; }

    /// <summary>The unfairness from the groups' means and deviations.</summary>
    public Unfairness Unfairness { get; }

    /// <summary>The unfairness from the groups' whole quantile functions. It is never below <see cref="Unfairness"/>.</summary>
    public double WassersteinUnfairness { get; }

    /// <summary>The largest Kolmogorov–Smirnov distance between two groups.</summary>
    public double? KolmogorovSmirnov { get; }

    /// <summary>The mean squared error.</summary>
    public double? Mse => _accuracy?.Mse;

    /// <summary>The root of the mean squared error.</summary>
    public double? Rmse => Mse is { } mse ? Math.Sqrt(mse) : null;

    /// <summary>1 − Var(Y − f) / Var(Y).</summary>
    public double? R2 => _accuracy?.R2;

    /// <summary>GWR²: the groups' R², weighted by their shares.</summary>
    public double? GroupWeightedR2 => _accuracy?.GroupWeightedR2;

    /// <summary>GWR² − R².</summary>
    public double? R2Gap => GroupWeightedR2 - R2;

    /// <summary>The variances behind <see cref="R2Gap"/>.</summary>
    public R2Variances? Variances => _accuracy?.Variances;

    /// <summary>The deviance, summed over the rows. Only the evaluation of a family's scorer has it.</summary>
    public double? Deviance => _ofFamily?.Deviance;

    /// <summary>The sum of the targets over that of the scores. Only the evaluation of a family's scorer has it.</summary>
    public double? ActualOverPredicted => _ofFamily?.ActualOverPredicted;

    /// <summary>The chance that a 1 is ranked ahead of a 0. Only the evaluation of a logistic scorer has it.</summary>
    public double? Auc => _ofFamily?.Auc;

    /// <summary>Names the groups in which R² is undefined.</summary>
    public ImmutableArray<string> Warnings { get; }

    /// <summary>The same warnings, with their codes and names.</summary>
    public ImmutableArray<FairLinearNotice> Notices { get; }

    /// <summary>The least score of a group with this share of its weight at or below it.</summary>
    public double Quantile(GroupKey group, double share)
    {
        if (share is not (>= 0 and <= 1))
            throw new ArgumentOutOfRangeException(nameof(share), share, "A share is between 0 and 1.");
        if (!_distributions.TryGetValue(group, out Distribution? scores))
            throw new ArgumentException($"No row is in the group '{group}'.", nameof(group));
        return scores.Values[scores.IndexOfShare(share)];
    }

    /// <summary>Measures scores from any model.</summary>
    /// <exception cref="FairLinearException">There are no rows, or a number is not finite.</exception>
    public static Metrics Of(IEnumerable<ScoredRow> rows) => Of(ScoringPass.Of(rows, keepsTargets: false));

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
        RequireLength(scores.Count, groups.Count, nameof(groups));
        RequireLength(scores.Count, targets?.Count, nameof(targets));
        RequireLength(scores.Count, weights?.Count, nameof(weights));

        var keys = groups.OfType<string>().Distinct().ToDictionary(label => label, label => new GroupKey(label));
        GroupKey? GroupAt(int i) => groups[i] is { } label ? keys[label] : null;
        return Of(scores.Select((score, i) => new ScoredRow(score, GroupAt(i), targets?[i], weights?[i] ?? 1)));
    }

    /// <summary>The number of rows and groups, the unfairness, and the error if there is a target.</summary>
    public override string ToString()
    {
        string size =
            $"{Figure.Count(Groups.Sum(group => group.Rows), "row")} in {Figure.Count(Groups.Length, "group")}";
        string error = this switch
        {
            { Deviance: not null } => $", deviance {Figure.Score(Deviance)}",
            { Rmse: not null } => $", RMSE {Figure.Score(Rmse)}, R² {Figure.Ratio(R2)}",
            _ => "",
        };
        return $"{size}: unfairness {Figure.Of(Unfairness.Total)}, KS {Figure.Ratio(KolmogorovSmirnov)}{error}";
    }

    /// <summary>Measures the cells that have every label. Each task has its own result, so timing changes nothing.</summary>
    internal static Metrics Of(ScoredCells scores, Likelihood? family = null)
    {
        if (scores.Groups is [])
        {
            const string advice = "Give rows that have a group, and a weight above 0.";
            throw new FairLinearException(NoticeCode.NoRows, [], "There are no rows to measure.", advice);
        }

        long rows = scores.Groups.Sum(group => (long)group.Count);
        var threads = new ParallelOptions { MaxDegreeOfParallelism = rows < RowsForThreads ? 1 : -1 };
        FamilyAccuracy? ofFamily = null;
        Parallel.Invoke(
            threads,
            () => Parallel.ForEach(scores.Groups, threads, group => _ = group.Moments),
            () => ofFamily = family is null ? null : FamilyAccuracy.Of(scores.Groups, family)
        );

        Distribution[] sorted = [.. scores.Groups.Select(group => group.Scores)];
        var shares = new Shares(sorted.Select(distribution => distribution.Weight));
        double wasserstein = 0;
        double distance = 0;
        Parallel.Invoke(
            threads,
            () => wasserstein = Transport.Wasserstein(sorted, shares),
            () => distance = Transport.KolmogorovSmirnov(sorted)
        );
        return new Metrics(scores, ofFamily, shares, wasserstein, distance);
    }

    private static GroupMetrics Describe(Cell group, double share)
    {
        var (mean, deviation) = group.Moments;
        return new GroupMetrics(group.Key, group.People, share, mean, deviation, Accuracy.R2Of(group));
    }

    private static void RequireLength(int scores, int? count, string name)
    {
        if (count is not null && count != scores)
            throw new ArgumentException($"The lengths differ: there are {scores} scores and {count} {name}.", name);
    }
}
