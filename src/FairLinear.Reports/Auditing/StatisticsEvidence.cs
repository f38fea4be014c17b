namespace FairLinear.Reports;

/// <summary>Statistics without their rows, as from a database or from several sites.</summary>
internal sealed class StatisticsEvidence(
    string name,
    GroupStatistics statistics,
    long rowsWithoutGroup = 0,
    RowSet? table = null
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

    protected override RowSet Rows =>
        table
        ?? throw NeedsRows(
            "A family's model needs the rows, and statistics hold only moments.",
            "Audit the rows or their table."
        );

    public static StatisticsEvidence Of(SqlTable table, RowSet rows, long rowsWithoutGroup)
    {
        RequireSomeGroup(rows.Statistics, rowsWithoutGroup);
        return new(table.ToString(), rows.Statistics, rowsWithoutGroup, rows);
    }

    public override FairModel Fit(FitRequest fitting)
    {
        static ScoreSummary NoSummary(LinearModel _) =>
            throw NeedsRows(
                "Quantile transport needs the rows, and statistics hold only moments.",
                "Audit the rows or their table, or choose another method."
            );
        return table?.Fit(fitting.Epsilon, fitting.Method, fitting.Options)
            ?? FairModel.Fit(Statistics, fitting.Epsilon, fitting.Method, fitting.Options, NoSummary);
    }

    public override AuditedScores MeasureFitted(FairModel model, UnfairnessIntervals? refits) =>
        HasMoments(model) ? MomentsOf(model) : AuditedScores.Of(model);

    public override AuditedScores Measure(FairModel model) =>
        HasMoments(model)
            ? MomentsOf(model)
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
            .Select(step => new EpsilonStep(step, MeasureFitted(step, refits: null), Ranks: null));
        return new Charts([.. steps], HeldOut: [], SampledRows: null);
    }

    private static FairLinearException NeedsRows(string cause, string advice) =>
        new FairLinearNotice(NoticeCode.RowsNeeded, [], cause, advice).ToException();
}
