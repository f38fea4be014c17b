namespace FairLinear.Reports;

/// <summary>Statistics without their rows, as from a database or from several sites.</summary>
internal sealed class StatisticsEvidence(
    string name,
    GroupStatistics statistics,
    long rowsWithoutGroup = 0,
    ScoreSummary? summary = null
) : Evidence(name, statistics, rowsWithoutGroup)
{
    public override IEnumerable<FairLinearNotice> Limitations
    {
        get
        {
            string text =
                "Rates, impact ratios, KS, distributions, intervals and held-out figures "
                + "need the rows themselves, and were left out.";
            yield return new FairLinearNotice(NoticeCode.RowsNeeded, [], text) { IsRemark = true };
        }
    }

    /// <summary>Has the engine accumulate a table. Rows without a group are counted and left out.</summary>
    public static async Task<StatisticsEvidence> ReadAsync(
        SqlTable table,
        Func<Task<GroupStatistics>> accumulate,
        Fitting? fitting,
        CancellationToken cancellation
    )
    {
        long withoutGroup = 0;
        Action<long>? callersOwn = table.OnRowsWithoutGroup;
        table.OnRowsWithoutGroup += count => withoutGroup = count;
        try
        {
            GroupStatistics statistics = await accumulate().ConfigureAwait(false);
            RequireSomeGroup(statistics, withoutGroup);
            ScoreSummary? summary = null;
            if (fitting is { Method: FairMethod.Quantile })
            {
                var baseModel = LinearModel.Fit(statistics, fitting.Options);
                summary = await table.SummarizeAsync(baseModel, cancellation).ConfigureAwait(false);
            }

            return new StatisticsEvidence(table.ToString(), statistics, withoutGroup, summary);
        }
        finally
        {
            table.OnRowsWithoutGroup = callersOwn;
        }
    }

    public override ScoreSummary Summarize(LinearModel baseModel) =>
        summary
        ?? throw NeedsRows(
            "Quantile transport needs the rows, and statistics hold only moments.",
            "Audit the rows or their table, or choose another method."
        );

    public override AuditedScores MeasureFitted(FairModel model, UnfairnessIntervals? refits) =>
        IsLinear(model) ? Measure(model) : AuditedScores.Of(model);

    public override AuditedScores Measure(FairModel model) =>
        IsLinear(model)
            ? AuditedScores.Of(model.Evaluate(Statistics))
            : throw NeedsRows(
                "A saved quantile model can be audited only on the rows themselves.",
                "In a database, put its score expression in a view, and audit that column of scores."
            );

    public override AuditedScores MeasureColumn(FairModel passThrough)
    {
        MomentMetrics metrics = passThrough.Evaluate(Statistics);
        return metrics.InTargetUnits ? AuditedScores.Of(metrics) : AuditedScores.Of(metrics).WithoutAccuracy();
    }

    public override Charts Chart(FairModel model, IEnumerable<double> epsilons, FitOptions? rivals, bool hasClusters)
    {
        var steps = epsilons
            .Select(model.WithEpsilon)
            .Select(step => new Step(step, MeasureFitted(step, refits: null), Ranks: null));
        return new Charts([.. steps], HeldOut: [], SampledRows: null);
    }

    private static FairLinearException NeedsRows(string cause, string advice) =>
        new FairLinearNotice(NoticeCode.RowsNeeded, [], cause, advice).ToException();
}
