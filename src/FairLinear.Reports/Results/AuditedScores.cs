namespace FairLinear.Reports;

/// <summary>What an audit knows of one set of scores.</summary>
public sealed class AuditedScores
{
    private AuditedScores(ImmutableArray<GroupMetrics> groups, Unfairness unfairness, double? mse, ScoreAudit? audit)
    {
        Groups = groups;
        Unfairness = unfairness;
        Rmse = mse is null ? null : Math.Sqrt(mse.Value);
        Audit = audit;
    }

    /// <summary>Each group's figures. Groups that a model pools are one here.</summary>
    public ImmutableArray<GroupMetrics> Groups { get; }

    /// <summary>The unfairness between those groups. For a family it is that of the link, where ε is exact.</summary>
    public Unfairness Unfairness { get; }

    /// <summary>Each group's distance from parity, with no group pooled. It is empty for a quantile model without its rows.</summary>
    public ImmutableArray<GroupDistance> Distances { get; private init; } = [];

    /// <summary>The root of the mean squared error. It is null without a target, for a family, and for scores on another scale.</summary>
    public double? Rmse { get; }

    /// <summary>Rates, impact ratios and ranks, with no group pooled. They need the rows, and are null for statistics and tables.</summary>
    public ScoreAudit? Audit { get; }

    /// <summary>For a family, the unfairness of the scores themselves, their deviance, and actual over predicted.</summary>
    public OutputMetrics? Output { get; private init; }

    /// <summary>For a logistic model on rows, the chance that a 1 is ranked ahead of a 0.</summary>
    public double? Auc { get; private init; }

    /// <summary>The RMSE, or for a family the deviance.</summary>
    internal double? Error => Output is null ? Rmse : Output.Deviance;

    /// <summary>The unfairness in the scores' own units.</summary>
    internal Unfairness InScores => Output?.Unfairness ?? Unfairness;

    /// <summary>The figures that compare the scores with the target, if they mean anything.</summary>
    internal Metrics? Accuracy => Rmse is null ? null : Audit?.Metrics;

    private Dictionary<GroupKey, GroupDistance> DistancesByKey => field ??= Distances.ToDictionary(group => group.Key);

    internal bool HasClusters => Audit?.Tables[^1].Groups[0].Clusters is not null;

    /// <summary>The number of groups, the unfairness and the error.</summary>
    public override string ToString() =>
        Output?.ToString()
        ?? $"{Figure.Count(Groups.Length, "group")}: "
            + $"unfairness {Figure.Of(Unfairness.Total)}, RMSE {Figure.Score(Rmse)}";

    internal static AuditedScores Of(Metrics metrics, ScoreAudit? audit = null)
    {
        var scores = new AuditedScores(metrics.Groups, metrics.Unfairness, metrics.Mse, audit)
        {
            Distances = audit?.Distances ?? [],
        };
        return audit is { InTargetUnits: false } ? scores.WithoutAccuracy() : scores;
    }

    internal static AuditedScores Of(MomentMetrics metrics) =>
        new(metrics.Groups, metrics.Unfairness, metrics.Mse, audit: null) { Distances = metrics.Distances };

    internal static AuditedScores Of(OutputMetrics output, Unfairness ofTheLink) =>
        new(output.Groups, ofTheLink, mse: null, audit: null) { Output = output, Distances = output.Distances };

    internal AuditedScores WithRanks(ScoreAudit audit, double? auc) =>
        new(Groups, Unfairness, mse: null, audit)
        {
            Output = Output,
            Distances = audit.Distances,
            Auc = auc,
        };

    /// <summary>Null for a pool, and for a group of one attribute among several.</summary>
    internal GroupDistance? DistanceOf(GroupKey key) => DistancesByKey.GetValueOrDefault(key);

    internal AuditedScores WithoutAccuracy() =>
        new([.. Groups.Select(group => group with { R2 = null })], Unfairness, mse: null, Audit)
        {
            Distances = Distances,
        };

    /// <summary>A model's own figures, on the rows that it was adjusted to.</summary>
    internal static AuditedScores Of(FairModel model)
    {
        var groups = model.Groups.Select(g => new GroupMetrics(g.Key, g.Rows, g.Share, g.Mean, g.Deviation, R2: null));
        return new([.. groups], model.Unfairness, mse: null, audit: null);
    }
}
