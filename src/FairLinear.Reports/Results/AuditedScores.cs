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

    /// <summary>The unfairness between those groups.</summary>
    public Unfairness Unfairness { get; }

    /// <summary>The root of the mean squared error, or null without a target.</summary>
    public double? Rmse { get; }

    /// <summary>Rates, impact ratios and ranks, with no group pooled. They need the rows, and are null for statistics and tables.</summary>
    public ScoreAudit? Audit { get; }

    /// <summary>The number of groups, the unfairness and the error.</summary>
    public override string ToString() =>
        $"{Figure.Count(Groups.Length, "group")}: unfairness {Figure.Of(Unfairness.Total)}, RMSE {Figure.Score(Rmse)}";

    internal static AuditedScores Of(Metrics metrics, ScoreAudit? audit = null) =>
        new(metrics.Groups, metrics.Unfairness, metrics.Mse, audit);

    internal static AuditedScores Of(MomentMetrics metrics) =>
        new(metrics.Groups, metrics.Unfairness, metrics.Mse, audit: null);

    /// <summary>A model's own figures, on the rows that it was adjusted to.</summary>
    internal static AuditedScores Of(FairModel model)
    {
        var groups = model.Groups.Select(g => new GroupMetrics(g.Key, g.Rows, g.Share, g.Mean, g.Deviation, R2: null));
        return new([.. groups], model.Unfairness, mse: null, audit: null);
    }
}
