using FairLinear.Reports;

namespace FairLinear.Tests;

public class FamilyTests
{
    [Theory, OnEngine("duckdb"), OnEngine("postgresql"), OnEngine("clickhouse"), OnEngine("chdb")]
    public async Task Every_family_is_fitted_and_scored_in_the_engine_as_in_memory(string name)
    {
        (Family, FairMethod)[] cases =
        [
            (Family.Logistic, FairMethod.Gaussian),
            (Family.Poisson, FairMethod.Blind),
            (Family.Logistic, FairMethod.BlindGaussian),
            (Family.Gamma, FairMethod.Quantile),
            (Family.Tweedie, FairMethod.Gaussian),
        ];
        foreach (var (family, method) in cases)
        {
            Policy[] rows = Policy.Draw(family, 400);
            rows[4] = rows[4] with { Years = 0, Outcome = 1 };
            using var engine = new Engine(name);
            engine.Load(rows);
            Columns<Policy> columns = Policy.Describe(family);

            FairModel model = await engine.Table.FitAsync(columns, 0.3, method);

            // The engine bins the scores for a quantile map.
            var inMemory = columns.Fit(rows, 0.3, method);
            double[] scores = new Scorer<Policy>(columns, model).ScoreAll(rows);
            Near(inMemory.ScoreAll(rows), scores, method == FairMethod.Quantile ? 0.01 : 1e-8);
            Assert.Equal(inMemory.Model.Warnings.AsEnumerable(), model.Warnings);
            Near(
                scores,
                engine.Select(await engine.Table.ScoreExpressionAsync(model)).Select(score => score!.Value),
                1e-9
            );
        }
    }

    [Theory, OnEngine("duckdb"), OnEngine("postgresql"), OnEngine("clickhouse"), OnEngine("chdb")]
    public async Task A_table_is_audited_on_both_scales(string name)
    {
        Policy[] rows =
        [
            .. Policy.Draw(Family.Logistic, 400).Select(row => row.Zone == "zone 2" ? row with { Outcome = 0 } : row),
        ];
        using var engine = new Engine(name);
        engine.Load(rows);
        static double[] Figures(AuditReport report) =>
            [
                .. report.Before.Output!.BaseUnfairness.Parts(),
                report.After!.Output!.Deviance!.Value,
                report.After.Unfairness.Total,
                report.Gaps[0].Unexplained!.Value,
            ];

        AuditReport fit = await AuditReport.OfFitAsync(engine.Table, Policy.Describe(Family.Logistic), 0.3);
        AuditReport saved = await AuditReport.OfModelAsync(engine.Table, fit.Model!, new() { Charts = false });

        double[] expected = Figures(
            AuditReport.OfFit(Policy.Describe(Family.Logistic), rows, 0.3, options: new() { Charts = false })
        );
        Near(expected, Figures(fit), 1e-8);
        Near(expected, Figures(saved), 1e-8);
        Assert.Contains(fit.Notices, notice => notice.Code == NoticeCode.OneOutcomeInLevel);
        Mentions(fit.ToHtml(), "Deviance", "log-odds");
    }

    [Theory, OnEngine("duckdb"), OnEngine("postgresql"), OnEngine("clickhouse"), OnEngine("chdb")]
    public async Task A_bad_target_or_exposure_is_refused(string name)
    {
        Policy[] rows = Policy.Draw(Family.Poisson, 100);
        (Policy, NoticeCode)[] faults =
        [
            (rows[1] with { Outcome = -1 }, NoticeCode.TargetOutOfRange),
            (rows[1] with { Years = -1, Weight = -1 }, NoticeCode.InvalidExposure),
            (rows[1] with { Years = double.NaN }, NoticeCode.InvalidExposure),
        ];
        foreach (var (row, code) in faults)
        {
            using var engine = new Engine(name);
            engine.Load([.. rows, row]);
            var refusal = await Assert.ThrowsAsync<FairLinearException>(() =>
                engine.Table.FitAsync(Policy.Describe(Family.Poisson))
            );
            Assert.Equal(code, refusal.Notice.Code);
        }
    }

    [Theory, OnEngine("duckdb"), OnEngine("postgresql"), OnEngine("clickhouse"), OnEngine("chdb")]
    public async Task A_wild_row_or_an_unknown_group_does_not_fail_the_statement(string name)
    {
        Policy row = new(1e6, 1, null, "a", 1, 1, null);
        using var engine = new Engine(name);
        engine.Load([row, row with { Age = -1e6 }, row with { Sex = "unknown" }]);
        async Task<double?[]> ScoresOf(Family family) =>
            engine.Select(
                await engine.Table.ScoreExpressionAsync(Policy.Describe(family).Fit(Policy.Draw(family, 400)).Model)
            );

        Assert.Equal([1, 0, null], await ScoresOf(Family.Logistic));
        Assert.Equal([null, 0, null], await ScoresOf(Family.Poisson));
    }

    [Theory, OnEngine("clickhouse"), OnEngine("chdb")]
    public async Task A_table_that_changes_between_rounds_is_refused_where_there_is_no_snapshot(string name)
    {
        using var engine = new Engine(name);
        engine.Load(Policy.Draw(Family.Poisson, 200));
        var refusal = await Assert.ThrowsAsync<FairLinearException>(() =>
            engine.Table.ReadAsync(Policy.Describe(Family.Poisson), rows =>
            {
                engine.Insert(40.0, 1.0, "zone 1", "a", 1.0, 1.0, 2.0);
                return rows.Fit();
            })
        );
        Assert.Equal(NoticeCode.RowsChanged, refusal.Notice.Code);
    }

    [Theory, OnEngine("duckdb")]
    public async Task Least_squares_in_the_engine_warns_of_scores_outside_the_targets_range(string name)
    {
        using var engine = new Engine(name);
        engine.Load(Enumerable.Range(0, 100).Select(i => new Point(i, $"{i % 2}", i < 80 ? 0 : 3)));
        FairModel model = await engine.Table.FitAsync(PointScorer.Reader);
        Mentions(
            model.Notices.Single(notice => notice.Code == NoticeCode.ScoresOutOfRange).Message,
            "probably",
            "Family.Poisson"
        );
    }
}
