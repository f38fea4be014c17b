namespace FairLinear.Reports;

/// <summary>What an audit has to go on: the rows' statistics, and perhaps the rows.</summary>
internal abstract class Evidence(string name, GroupStatistics statistics, long rowsWithoutGroup)
{
    public string Name => name;

    public GroupStatistics Statistics => statistics;

    public long RowsWithoutGroup => rowsWithoutGroup;

    /// <summary>Random shards of the rows, if intervals can be had.</summary>
    public virtual IReadOnlyList<GroupStatistics>? Shards => null;

    /// <summary>Says which figures cannot be had.</summary>
    public abstract IEnumerable<FairLinearNotice> Limitations { get; }

    public abstract ScoreSummary Summarize(LinearModel baseModel);

    /// <summary>The scores of a model that was fitted to these rows, with the noise of the refits.</summary>
    public abstract AuditedScores MeasureFitted(FairModel model, UnfairnessIntervals? refits);

    /// <summary>The scores of any model.</summary>
    public abstract AuditedScores Measure(FairModel model);

    /// <summary>The one feature, which the model passes through.</summary>
    public abstract AuditedScores MeasureColumn(FairModel passThrough);

    /// <summary>A fitted model, which knows how few independent rows its groups have.</summary>
    public virtual FairModel WithClusters(FairModel model) => model;

    /// <summary>The model at each ε, and its rivals if they can be fitted.</summary>
    public abstract Charts Chart(FairModel model, IEnumerable<double> epsilons, FitOptions? rivals, bool hasClusters);

    protected static void RequireSomeGroup(GroupStatistics statistics, long rowsWithoutGroup)
    {
        if (statistics.Rows > 0 || rowsWithoutGroup == 0)
            return;
        string[] names = [.. statistics.Schema.Sensitive.Select(field => field.Name)];
        string cause =
            $"No row has a group: {Figure.Count(rowsWithoutGroup, "row")} lack {string.Join(" or ", names)}.";
        throw new FairLinearNotice(NoticeCode.MissingGroup, names, cause).ToException();
    }

    /// <summary>Only the scores of a quantile map cannot be measured on statistics.</summary>
    protected static bool IsLinear(FairModel model) => model.Method != FairMethod.Quantile;
}
