using FairLinear.Reports;

namespace FairLinear.Tests;

public class ShapeTests
{
    private static readonly FitOptions WithPairs = new() { Pairs = 2 };

    [Theory, OnEngine("duckdb"), OnEngine("postgresql"), OnEngine("clickhouse"), OnEngine("chdb")]
    public async Task Shapes_are_chosen_fitted_and_scored_in_the_engine_as_in_memory(string name)
    {
        (Family, FairMethod)[] cases =
        [
            (Family.LeastSquares, FairMethod.Quantile),
            (Family.Logistic, FairMethod.Gaussian),
            (Family.Tweedie, FairMethod.Gaussian),
        ];
        foreach (var (family, method) in cases)
        {
            Borrower[] rows = Borrower.Draw(2400, family: family);
            using var engine = new Engine(name);
            engine.Load(rows);
            Columns<Borrower> columns = Borrower.Describe(family);

            FairModel model = await engine.Table.FitAsync(columns, 0.3, method, WithPairs);

            var inMemory = columns.Fit(rows, 0.3, method, WithPairs);
            double[] scores = new Scorer<Borrower>(columns, model).ScoreAll(rows);
            Assert.Contains(model.BaseModel.Columns, column => column.Feature == "Age × Region");
            Near(inMemory.Model.BaseModel.Slopes, model.BaseModel.Slopes, 1e-6);
            Near(inMemory.ScoreAll(rows), scores, method == FairMethod.Quantile ? 0.02 : 1e-6);
            Near(scores, engine.Select(await engine.Table.ScoreExpressionAsync(model)).Select(s => s!.Value), 1e-9);
        }
    }

    [Theory, OnEngine("duckdb"), OnEngine("postgresql"), OnEngine("clickhouse"), OnEngine("chdb")]
    public async Task A_saved_models_shapes_are_summed_and_audited_on_other_rows(string name)
    {
        var scorer = BorrowerScorer.Fit(Borrower.Draw(2400), 0.3, options: WithPairs);
        Borrower odd = new(1e9, -5, 99, null, "unseen", "a", 1, 1);
        Borrower[] rows = [.. Borrower.Draw(300, seed: 1), odd];
        using var engine = new Engine(name);
        engine.Load(rows);

        GroupStatistics statistics = await engine.Table.AccumulateAsync(scorer.GetReader());
        AuditReport report = await AuditReport.OfModelAsync(engine.Table, scorer.Model, new() { Charts = false });

        Near(scorer.GetReader().Accumulate(rows).Numbers(), statistics.Numbers(), 1e-9);
        Near(scorer.Evaluate(rows).Unfairness.Total, report.After!.Unfairness.Total, 1e-9);
        Near(
            scorer.ScoreAll(rows),
            engine.Select(engine.Dialect.ScoreExpression(Lowered(scorer.Model))).Select(s => s!.Value),
            1e-9
        );
        var refusal = await Assert.ThrowsAsync<FairLinearException>(() =>
            engine.Table.AccumulateAsync(BorrowerScorer.Reader)
        );
        Assert.Equal(NoticeCode.ShapesNeedRows, refusal.Notice.Code);
    }

    [Theory, OnEngine("duckdb"), OnEngine("postgresql"), OnEngine("chdb")]
    public async Task A_large_table_gives_one_sample_each_time_and_is_fitted_on_all_of_its_rows(string name)
    {
        const int rows = 250_000;
        using var engine = new Engine(name);
        string numbers = name switch
        {
            "chdb" => $"(SELECT toInt64(number) AS i FROM numbers({rows}))",
            _ => $"generate_series(0::bigint, {rows - 1}) AS t(i)",
        };
        var table = SqlTable.OfQuery(
            engine.Connection,
            engine.Dialect,
            $"SELECT i AS x, i % 2 AS g, abs(i - 100000) + i % 7 AS y FROM {numbers}"
        );
        var columns = new Columns<int>()
            .Number("x", i => i)
            .AsCurve()
            .Sensitive("g", i => i % 2)
            .Target("y", i => Math.Abs(i - 100_000) + (i % 7));

        FairModel model = await table.FitAsync(columns);

        FairModel again = await table.FitAsync(columns);
        var inMemory = new Scorer<int>(columns, model).GetReader().Fit(Enumerable.Range(0, rows));
        Assert.Equal(model.BaseModel.Schema.Features[0].Knots, again.BaseModel.Schema.Features[0].Knots);
        Assert.InRange(model.BaseModel.Schema.Features[0].Knots[16], 0.49 * rows, 0.51 * rows);
        Assert.Equal([0, rows - 1], model.BaseModel.Schema.Features[0].Knots.Where((_, k) => k is 0 or 32));
        Assert.Equal(rows, model.Groups.Sum(group => group.Rows));
        Near(inMemory.Model.BaseModel.Slopes, model.BaseModel.Slopes, 1e-6);
    }

    // ClickHouse 18 fits this width too, but takes over a minute to plan the statements.
    [Theory, OnEngine("duckdb", 100), OnEngine("postgresql", 100), OnEngine("chdb", 25)]
    public async Task An_engine_fits_its_stated_width_and_refuses_more_with_the_way_out(string name, int width)
    {
        var random = new Random(0);
        double[][] rows =
        [
            .. Enumerable
                .Range(0, 60)
                .Select(_ => Enumerable.Range(0, width + 1).Select(_ => random.Gaussian()).ToArray()),
        ];
        using var engine = new Engine(name);
        engine.Load(
            [
                .. Enumerable.Range(0, width + 1).Select(j => ($"x{j}", typeof(double))),
                ("g", typeof(int)),
                ("y", typeof(int)),
            ],
            rows.Select(row => (object?[])[.. row.Cast<object>(), row[1] > 0 ? 1 : 0, row[0] + row[^1] > 0 ? 1 : 0])
        );

        // ClickHouse's limit is on the length of a statement, which curves decide. The others' is on time, which bands save here.
        Columns<double[]> Add(Columns<double[]> columns, int j) =>
            engine.IsClickHouse
                ? columns.Number($"x{j}", row => row[j]).AsCurve()
                : columns.Number($"x{j}", row => row[j]).AsBands(new(9));
        Columns<double[]> Widened(int features) =>
            Enumerable
                .Range(0, features)
                .Aggregate(new Columns<double[]>(), Add)
                .Sensitive("g", row => row[1] > 0 ? 1 : 0)
                .Target(
                    "y",
                    row => row[0] + row[^1] > 0 ? 1 : 0,
                    engine.IsClickHouse ? Family.Logistic : Family.LeastSquares
                );

        FairModel model = await engine.Table.FitAsync(Widened(width), 1);

        Near(
            Widened(width).Fit(rows, 1).ScoreAll(rows),
            engine.Select(await engine.Table.ScoreExpressionAsync(model)).Select(s => s!.Value),
            1e-5
        );
        var refusal = await Assert.ThrowsAsync<FairLinearException>(() => engine.Table.FitAsync(Widened(width + 1)));
        Assert.Equal((NoticeCode.TooLarge, width), (refusal.Notice.Code, (int?)refusal.Notice.Value));
        Mentions(refusal.Message, "outside the database");
    }

    /// <summary>The same model after saving, with its columns spelled as the test's tables spell them.</summary>
    private static FairModel Lowered(FairModel model)
    {
        using var stream = new MemoryStream();
        model.Save(stream);
        string text = System.Text.Encoding.UTF8.GetString(stream.ToArray());
        string lowered = model.BaseModel.Schema.Fields.Aggregate(text, (file, field) =>
            file.Replace(field.Name, field.Name.ToLowerInvariant())
        );
        return FairModel.Load(new MemoryStream(System.Text.Encoding.UTF8.GetBytes(lowered)));
    }
}
