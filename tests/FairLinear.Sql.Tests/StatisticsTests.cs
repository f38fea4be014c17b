namespace FairLinear.Tests;

public class StatisticsTests
{
    [Theory, OnEngine("duckdb"), OnEngine("postgresql"), OnEngine("clickhouse"), OnEngine("chdb")]
    public async Task A_table_gives_the_accumulators_statistics(string name)
    {
        // Gaps, a level and a group that first appear past the sampled rows; and a row of weight 0.
        Applicant[] rows =
        [
            .. Applicant
                .Draw(12_000)
                .Select(
                    (a, i) =>
                        a with
                        {
                            Age = i < 11_000 ? a.Age ?? 30 : a.Age,
                            Weight = i == 5 ? 0 : a.Weight,
                            Region = i == 5 ? "gone" : a.Region,
                            Group = i > 11_900 ? "x'); DROP TABLE t; --\\" : a.Group,
                        }
                ),
        ];
        using var engine = new Engine(name);
        engine.Load(rows);
        Measure.Same(
            ApplicantScorer.Reader.Accumulate(rows),
            await engine.Table.AccumulateAsync(ApplicantScorer.Reader),
            1e-8
        );
    }

    [Theory, OnEngine("duckdb"), OnEngine("postgresql"), OnEngine("clickhouse"), OnEngine("chdb")]
    public async Task A_number_that_is_null_constant_or_NaN_only_past_the_sampled_rows_is_noticed(string name)
    {
        var columns = new Columns<Point>()
            .OptionalNumber("Y", p => p.Y)
            .Sensitive("Group", p => p.Group)
            .Target("X", p => p.X);
        Point[] plain = [.. Enumerable.Range(0, 31_000).Select(i => new Point(i % 11, $"{i % 2}", i % 7))];

        Task<GroupStatistics> With(Point late, Engine engine)
        {
            engine.Load([.. plain, late, late, late]);
            return engine.Table.AccumulateAsync(columns);
        }

        foreach (Point late in new Point[] { new(1, "0", null), new(1, "late", 0.1) })
        {
            using var engine = new Engine(name);
            Measure.Same(columns.Accumulate([.. plain, late, late, late]), await With(late, engine), 1e-9);
        }

        using var spoiled = new Engine(name);
        var refusal = await Assert.ThrowsAsync<FairLinearException>(() => With(new(1, "0", double.NaN), spoiled));
        Assert.Equal(NoticeCode.InvalidNumber, refusal.Notice.Code);
    }

    [DataTheory(PublicData.Law), OnEngine("duckdb"), OnEngine("postgresql"), OnEngine("clickhouse"), OnEngine("chdb")]
    public async Task The_reference_cases_match_to_8_digits_and_an_offset_of_a_billion_costs_only_rounding(string name)
    {
        await Match(
            LawAScorer.Reader,
            RealRows.A,
            [0.008230208168, 0.00757411464, 0.0001266295212, 0.0004448879814, 8.457602539e-05, 3.254632277],
            8
        );
        double[] b = [0.01220242986, 0.008535967223, 0.0006891254301, 0.002954230074, 2.310712893e-05, 3.280724197];
        await Match(LawBScorer.Reader, RealRows.B, b, 8);

        // A double near 1e9 has 7 decimals, and so have the groups' means.
        await Match(LawBScorer.Reader, [.. RealRows.B.Select(r => r with { Lsat = r.Lsat + 1e9 })], b, 7);

        async Task Match<T>(RecordReader<T> reader, T[] rows, double[] expected, int digits)
        {
            using var engine = new Engine(name);
            engine.Load(rows);
            GroupStatistics statistics = await engine.Table.AccumulateAsync(reader.Schema);
            var scorer = new Scorer<T>(reader, FairModel.From(LinearModel.Fit(statistics), statistics));
            Assert.All(expected.Zip([.. scorer.Model.BaseUnfairness.Parts(), scorer.Score(rows[0])]), pair =>
                Digits(pair.First, pair.Second, digits)
            );
            Near(
                scorer.ScoreAll(rows),
                engine.Select(await engine.Table.ScoreExpressionAsync(scorer.Model)).Select(s => s!.Value),
                1e-9
            );
        }
    }

    [Theory, OnEngine("duckdb"), OnEngine("postgresql"), OnEngine("clickhouse"), OnEngine("chdb")]
    public async Task Groups_far_apart_and_columns_constant_in_a_group_lose_no_digits(string name)
    {
        var random = new Random(1);
        Four[] rows =
        [
            .. Enumerable
                .Range(0, 900)
                .Select(i => new Four(
                    random.Gaussian() + (i % 3 * 1e8),
                    random.Gaussian(),
                    0.1,
                    0.7 * (i % 3),
                    i % 3,
                    random.Gaussian()
                )),
        ];
        using var engine = new Engine(name);
        engine.Load(rows);
        GroupStatistics statistics = await SqlTable
            .OfQuery(engine.Connection, engine.Dialect, $"SELECT * FROM {engine.Quoted}; ")
            .AccumulateAsync(FourScorer.Reader);
        Measure.Same(FourScorer.Reader.Accumulate(rows), statistics);
        Mentions(Assert.Single(LinearModel.Fit(statistics).Warnings), "X3 and X4");
    }

    [Theory, OnEngine("duckdb"), OnEngine("postgresql"), OnEngine("clickhouse"), OnEngine("chdb")]
    public async Task A_record_wider_than_a_result_may_be_works_without_a_target(string name)
    {
        var random = new Random(1);
        double[][] rows =
        [
            .. Enumerable.Range(0, 200).Select(_ => Enumerable.Range(0, 80).Select(_ => random.Gaussian()).ToArray()),
        ];
        var columns = Enumerable
            .Range(0, 80)
            .Aggregate(new Columns<double[]>(), (all, j) => all.Number($"x \"{j}`", row => row[j]))
            .Sensitive("up", row => row[0] > 0 ? 1 : 0)
            .Banded("age", row => row[1], new Bands(0.5));
        using var engine = new Engine(name);
        engine.Load(
            [
                .. Enumerable.Range(0, 80).Select(j => ($"x \"{j}`", typeof(double))),
                ("up", typeof(int)),
                ("age", typeof(double)),
            ],
            rows.Select(row => (object?[])[.. row.Cast<object>(), row[0] > 0 ? 1 : 0, row[1]])
        );
        GroupStatistics expected = columns.Accumulate(rows),
            statistics = await engine.Table.AccumulateAsync(columns.Schema);
        Assert.Equal(expected.Groups.Select(g => g.Key), statistics.Groups.Select(g => g.Key));
        Near(expected.Numbers(), statistics.Numbers());
    }

    [Theory, OnEngine("duckdb"), OnEngine("postgresql"), OnEngine("clickhouse"), OnEngine("chdb")]
    public async Task A_quantile_model_from_the_engine_reaches_parity_despite_ties_and_an_outlier(string name)
    {
        var random = new Random(1);
        Point[] rows =
        [
            .. Enumerable
                .Range(0, 20_000)
                .Select(i =>
                    (
                        X: i == 0 ? 1e7
                        : i % 50 < 2 ? 1
                        : Math.Exp(random.Gaussian() * (1 + (i % 2))),
                        i
                    )
                )
                .Select(r => new Point(r.X, $"{r.i % 2}", r.X)),
        ];
        using var engine = new Engine(name);
        engine.Load(rows);
        GroupStatistics statistics = await engine.Table.AccumulateAsync(PointScorer.Reader);
        LinearModel baseModel = LinearModel.Fit(statistics);
        var scorer = new PointScorer(
            FairModel.From(baseModel, statistics, 0, await engine.Table.SummarizeAsync(baseModel))
        );
        Near(
            PointScorer.Fit(rows, 0, FairMethod.Quantile).Evaluate(rows).KolmogorovSmirnov!.Value,
            scorer.Evaluate(rows).KolmogorovSmirnov,
            0.01
        );

        engine.Insert(5.0, "1", 5.0);
        ScoreSummary later = await engine.Table.SummarizeAsync(baseModel);
        Refused(() => FairModel.From(baseModel, statistics, 0, later), "same rows twice");
    }

    [Theory, OnEngine("duckdb"), OnEngine("postgresql"), OnEngine("clickhouse"), OnEngine("chdb")]
    public async Task Rows_that_arrive_between_the_queries_give_the_statistics_of_one_moment(string name)
    {
        Applicant[] rows = Applicant.Draw(300);
        Applicant late = rows[0] with { Region = "late", Age = null };
        using var engine = new Engine(name);
        engine.Load(rows);
        using var other = engine.Connect();
        using var watched = new WatchedConnection(other, before: 5, () =>
            engine.Insert(
                late.Income,
                late.Age,
                late.Owner,
                late.Debt,
                late.Rate,
                late.Region,
                late.Band,
                late.Group,
                late.Weight,
                late.Limit
            )
        );
        GroupStatistics statistics = await new SqlTable(watched, engine.Dialect, engine.TableName).AccumulateAsync(
            ApplicantScorer.Reader
        );

        // The engines that have snapshots do not see the row. ClickHouse sees all of it, level included.
        Measure.Same(ApplicantScorer.Reader.Accumulate(engine.IsClickHouse ? [.. rows, late] : rows), statistics, 1e-8);
        Assert.Equal(301, (await engine.Table.AccumulateAsync(ApplicantScorer.Reader)).Rows);
    }
}
