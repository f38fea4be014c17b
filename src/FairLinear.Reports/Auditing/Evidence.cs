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

    /// <summary>The rows, which a family needs for every figure.</summary>
    protected abstract RowSet Rows { get; }

    protected bool HasFamily => Statistics.Schema.Target is { Family: not Family.LeastSquares };

    public abstract FairModel Fit(FitRequest fitting);

    public LinearModel FitBase(FitOptions options) =>
        HasFamily ? Rows.FitBase(options) : LinearModel.Fit(Statistics, options);

    /// <summary>The intervals of a fit, if they can be had.</summary>
    public UnfairnessIntervals? Refit(FitOptions fit, ScoreAuditOptions options) =>
        Shards switch
        {
            null => null,
            _ when HasFamily => UnfairnessIntervals.OfRows(Rows, fit, options.Resamples, options.Seed),
            var shards => UnfairnessIntervals.Of(shards, fit, options.Resamples, options.Seed),
        };

    /// <summary>The figures that need no ranks, of a model that is linear or has a family.</summary>
    public AuditedScores MomentsOf(FairModel model)
    {
        if (model.Family == Family.LeastSquares)
            return AuditedScores.Of(model.Evaluate(Statistics));
        var output = OutputMetrics.Of(model, Rows);
        return AuditedScores.Of(
            output,
            IsLinear(model) ? model.Evaluate(Statistics).Unfairness : output.LinkUnfairness
        );
    }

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

    protected static bool HasMoments(FairModel model) => IsLinear(model) || model.Family != Family.LeastSquares;

    /// <summary>Only the scores of a quantile map cannot be measured on statistics.</summary>
    protected static bool IsLinear(FairModel model) => model.Method != FairMethod.Quantile;
}
