using System.Reflection;

namespace FairLinear.Cli.Auditing;

internal enum Subject
{
    /// <summary>Least squares on the input, before adjustment.</summary>
    Fit,

    /// <summary>A saved model's scores.</summary>
    Saved,

    /// <summary>A column of scores.</summary>
    Scores,
}

/// <summary>What is known of one set of scores. The audit of rates and ranks is null where there are no rows.</summary>
internal sealed record Measured(
    IReadOnlyList<GroupMetrics> Groups,
    Unfairness Unfairness,
    double? Mse,
    ScoreAudit? Audit = null
)
{
    public double? Rmse => Mse is { } mse ? Math.Sqrt(mse) : null;

    public static Measured Of(MomentMetrics metrics) => new(metrics.Groups, metrics.Unfairness, metrics.Mse);

    public static Measured Of(ScoreAudit audit) =>
        new(audit.Metrics.Groups, audit.Metrics.Unfairness, audit.Metrics.Mse, audit);
}

/// <summary>The model at one ε. Ranks come from a sample of the rows.</summary>
internal sealed record Step(FairModel Model, Measured? Measured, Metrics? Ranks);

/// <summary>A method's figures on held-out rows, or why it has none.</summary>
internal sealed record Contender(string Name, Metrics? Metrics, string? Failure);

/// <summary>All that an audit found. The reports only present it.</summary>
/// <param name="Subject">What was audited.</param>
/// <param name="Source">The input.</param>
/// <param name="Schema">Its fields.</param>
/// <param name="Before">The base model's scores, or the given ones.</param>
/// <param name="LowIsFavorable">Whether a low score is the good outcome.</param>
internal sealed record Findings(
    Subject Subject,
    Source Source,
    RecordSchema Schema,
    Measured Before,
    bool LowIsFavorable
)
{
    public static string ToolVersion =>
        typeof(Findings)
            .Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!
            .InformationalVersion.Split('+')[0];

    public FairModel? Model { get; init; }

    public Measured? After { get; init; }

    public Attribution? Attribution { get; init; }

    public UnfairnessIntervals? Intervals { get; init; }

    /// <summary>Each column's deviation within groups, which puts slopes on one scale.</summary>
    public IReadOnlyList<double> ColumnDeviations { get; init; } = [];

    public IReadOnlyList<Step> Steps { get; init; } = [];

    public IReadOnlyList<Contender> HeldOut { get; init; } = [];

    public long Rows => Before.Groups.Sum(group => group.Rows);

    /// <summary>The scores that limits and the tables of groups are about.</summary>
    public Measured Audited => Subject == Subject.Saved ? After! : Before;

    public Estimate? Total => Intervals?.Total ?? Before.Audit?.Unfairness;

    public string Unit =>
        Subject == Subject.Scores
            ? Schema.Features[0].ColumnName
            : ((Schema.Target ?? Model?.BaseModel.Schema.Target)?.ColumnName ?? "the score");
}
