namespace FairLinear.Reports;

/// <summary>
/// The rows of an audit. This class gives the figures that any <see cref="RowSet"/> allows, as for a table or for statistics.
/// <see cref="SequenceSource{T}"/> adds those that need each row's score.
/// </summary>
internal class AuditSource(string name, RowSet rows, long rowsWithoutGroup = 0)
{
    public static FairLinearNotice TooLargeForIntervals { get; } =
        new(
            NoticeCode.TooManyShards,
            [],
            "There are too many groups and columns to resample, so the parts and contributions have no intervals."
        )
        {
            IsRemark = true,
        };

    public string Name => name;

    public RowSet Rows { get; private set; } = rows;

    public long RowsWithoutGroup => rowsWithoutGroup;

    public GroupStatistics Statistics { get; protected set; } = rows.Statistics;

    /// <summary>Whether intervals are wanted, and can be had.</summary>
    public bool HasIntervals { get; protected init; }

    /// <summary>Random shards of the rows, if the first pass made them.</summary>
    public IReadOnlyList<GroupStatistics>? Shards { get; protected init; }

    /// <summary>Says which figures cannot be had, if any.</summary>
    public virtual FairLinearNotice? Limitation
    {
        get
        {
            string figures = "Rates, impact ratios, KS, distributions, intervals and held-out figures";
            return new(NoticeCode.RowsNeeded, [], $"{figures} need the rows themselves, and were left out.")
            {
                IsRemark = true,
            };
        }
    }

    public static void RequireSomeGroup(GroupStatistics statistics, long rowsWithoutGroup)
    {
        if (statistics.Rows > 0 || rowsWithoutGroup == 0)
            return;
        string[] names = [.. statistics.Schema.Sensitive.Select(field => field.Name)];
        string cause =
            $"No row has a group: {Figure.Count(rowsWithoutGroup, "row")} lack {string.Join(" or ", names)}.";
        throw new FairLinearNotice(NoticeCode.MissingGroup, names, cause).ToException();
    }

    /// <summary>From now on, the rows have the knots and the pairs that a fit has chosen.</summary>
    public void UseShapesOf(LinearModel model)
    {
        RowSet shaped = Rows.InShapesOf(model);
        if (shaped != Rows)
            (Rows, Statistics) = (shaped, shaped.Statistics);
    }

    /// <summary>The figures that need no ranks. The model must be linear, or have a family.</summary>
    public AuditedScores MomentsOf(FairModel model)
    {
        if (model.Family == Family.LeastSquares)
            return AuditedScores.Of(model.Evaluate(Statistics));
        var output = OutputMetrics.Of(model, Rows);
        return AuditedScores.Of(
            output,
            model.Method.IsLinear() ? model.Evaluate(Statistics).Unfairness : output.LinkUnfairness
        );
    }

    /// <summary>Measures a model that was fitted to these rows. The refits give the noise of that fit.</summary>
    public virtual AuditedScores MeasureFitted(FairModel model, UnfairnessIntervals? refits) =>
        HasMoments(model) ? MomentsOf(model) : AuditedScores.Of(model);

    /// <summary>Measures any model.</summary>
    public virtual AuditedScores Measure(FairModel model)
    {
        if (HasMoments(model))
            return MomentsOf(model);
        string cause = $"A saved {model.Method.InWords()} model can be audited only on the rows themselves.";
        string advice = "In a database, put its score expression in a view, and audit that column of scores.";
        throw new FairLinearNotice(NoticeCode.RowsNeeded, [], cause, advice).ToException();
    }

    /// <summary>Measures a column of scores, which is the one feature of a model that passes it through.</summary>
    public virtual AuditedScores MeasureColumn(FairModel passThrough)
    {
        MomentMetrics metrics = passThrough.Evaluate(Statistics);
        return metrics.InTargetUnits ? AuditedScores.Of(metrics) : AuditedScores.Of(metrics).WithoutAccuracy();
    }

    /// <summary>The same model, with what it expects of new rows corrected for clusters.</summary>
    public virtual FairModel WithClusters(FairModel model) => model;

    /// <summary>Measures the model at each ε, and fits its rivals as it was asked for, if they can be fitted.</summary>
    public virtual Charts Chart(FairModel model, IEnumerable<double> epsilons, FitRequest request, bool hasClusters)
    {
        EpsilonStep StepOf(FairModel step) => new(step, MeasureFitted(step, refits: null), Ranks: null);
        return new Charts([.. epsilons.Select(model.WithEpsilon).Select(StepOf)], HeldOut: [], SampledRows: null);
    }

    protected static bool HasMoments(FairModel model) => model.Method.IsLinear() || model.Family != Family.LeastSquares;
}
