namespace FairLinear.Tests;

/// <summary>PostgreSQL fails a statement in which a product underflows, where the other routes take it for 0.</summary>
public class TinyValueTests
{
    private const double Tiny = 1e-300;

    [Theory]
    [OnEngine("postgresql", Family.LeastSquares, FairMethod.Quantile, Tiny, 1)]
    [OnEngine("postgresql", Family.Logistic, FairMethod.Blind, Tiny, 1)]
    [OnEngine("postgresql", Family.Poisson, FairMethod.Gaussian, 1e-320, Tiny)]
    [OnEngine("postgresql", Family.Gamma, FairMethod.Gaussian, 1, Tiny)]
    [OnEngine("postgresql", Family.Gamma, FairMethod.Gaussian, Tiny, 1e-100)]
    [OnEngine("duckdb", Family.Gamma, FairMethod.Gaussian, Tiny, Tiny)]
    public async Task Tiny_weights_and_targets_fit_as_they_do_in_memory(
        string name,
        Family family,
        FairMethod method,
        double weight,
        double target
    )
    {
        double Usual(int i) => family == Family.Logistic ? i * i % 7 % 2 : 1 + (i * i % 11) + (i % 9);
        Cost[] rows =
        [
            .. Enumerable
                .Range(0, 200)
                .Select(i => new Cost(i % 9, i % 2, i % 23 == 0 ? target : Usual(i), i % 31 == 0 ? weight : 2)),
        ];
        var columns = new Columns<Cost>()
            .Number("x", row => row.X)
            .Sensitive("g", row => row.G)
            .Target("y", row => row.Y, family)
            .Weight("w", row => row.W);
        using var engine = new Engine(name);
        engine.Load(rows);

        FairModel model = await engine.Table.FitAsync(columns, 0.25, method);

        Near(columns.Fit(rows, 0.25, method).ScoreAll(rows), new Scorer<Cost>(columns, model).ScoreAll(rows), 1e-7);
    }

    [Theory]
    [OnEngine("duckdb"), OnEngine("postgresql")]
    public async Task Tiny_weights_are_summarised_step_by_step_as_in_memory(string name)
    {
        // The scores are small too, so that a weight times a score underflows.
        Cost[] rows =
        [
            .. Enumerable
                .Range(0, 200)
                .Select(i => new Cost(i % 9, i % 2, 1e-30 * (1 + (i * i % 11) + (i % 9)), i % 31 == 0 ? Tiny : 2)),
        ];
        var columns = new Columns<Cost>()
            .Number("x", row => row.X)
            .Sensitive("g", row => row.G)
            .Target("y", row => row.Y)
            .Weight("w", row => row.W);
        using var engine = new Engine(name);
        engine.Load(rows);
        double[] Scaled(Scorer<Cost> scorer) => [.. scorer.ScoreAll(rows).Select(score => 1e30 * score)];

        GroupStatistics statistics = await engine.Table.AccumulateAsync(columns);
        var baseModel = LinearModel.Fit(statistics);
        var model = FairModel.From(baseModel, statistics, 0.25, await engine.Table.SummarizeAsync(baseModel));

        Near(Scaled(columns.Fit(rows, 0.25, FairMethod.Quantile)), Scaled(new Scorer<Cost>(columns, model)), 1e-7);
    }

    [Theory]
    [OnEngine("duckdb"), OnEngine("postgresql"), OnEngine("clickhouse"), OnEngine("chdb")]
    public async Task Tiny_probabilities_are_fitted_and_scored_as_in_memory(string name)
    {
        Cost[] rows =
        [
            .. Enumerable
                .Range(0, 200)
                .Select(i => new Cost(i < 4 ? i / 2 : Math.Pow(10, -0.1 * (1 + i) * (1 + (i % 2))), i % 2, 0, 1)),
        ];
        var columns = new Columns<Cost>().Number("x", row => row.X).Sensitive("g", row => row.G);
        using var engine = new Engine(name);
        engine.Load(rows);
        var scorer = new Scorer<Cost>(columns, columns.ToRowSet(rows).AdjustScores(0.25));
        double[] Links(IEnumerable<double> scores) => [.. scores.Select(score => Math.Log(score))];

        FairModel inEngine = await engine.Table.ReadAsync(columns, set => set.AdjustScores(0.25));
        var scores = engine.Select(await engine.Table.ScoreExpressionAsync(inEngine)).Select(score => score!.Value);

        Near(Links(scorer.ScoreAll(rows)), Links(scores), 1e-6);
    }

    [Theory]
    [OnEngine("duckdb"), OnEngine("postgresql")]
    public async Task Amounts_that_would_turn_negative_bring_the_warning_that_they_do_in_memory(string name)
    {
        Cost[] rows =
        [
            .. Enumerable
                .Range(0, 200)
                .Select(i => new Cost(
                    i % 2 == 0 ? 10 + (i * i / 40)
                        : i == 1 ? 60
                        : 100 + (i % 7),
                    i % 2,
                    0,
                    1
                )),
        ];
        var columns = new Columns<Cost>().Number("x", row => row.X).Sensitive("g", row => row.G);
        using var engine = new Engine(name);
        engine.Load(rows);

        FairModel model = await engine.Table.ReadAsync(columns, set => set.AdjustScores());

        Assert.Contains(model.Notices, notice => notice.Code == NoticeCode.ScoresOutOfRange);
        Assert.Equal(columns.ToRowSet(rows).AdjustScores().Warnings.ToArray(), model.Warnings.ToArray());
    }

    private sealed record Cost(double X, int G, double Y, double W);
}
