using System.Data.Common;
using FairLinear.Reports;

namespace FairLinear.Tests;

/// <summary>A reader's count, clusters and strata are honoured in a table, or else refused.</summary>
public class SamplingDesignTests
{
    private static readonly Tally[] Rows = [.. Enumerable.Range(0, 240).Select(Tally.Numbered)];

    [Theory, OnEngine("duckdb"), OnEngine("postgresql"), OnEngine("clickhouse"), OnEngine("chdb")]
    public async Task A_count_gives_the_model_of_the_rows_written_out(string name)
    {
        using var engine = new Engine(name);
        engine.Load(Rows);
        Tally[] everyone = [.. Rows.SelectMany(row => Enumerable.Repeat(row, (int)row.N!))];
        foreach (Family family in new[] { Family.LeastSquares, Family.Poisson })
        {
            foreach (FairMethod method in new[] { FairMethod.Gaussian, FairMethod.Quantile })
            {
                FairModel expected = Tally.Columns(family).Fit(everyone, 0.25, method).Model;
                FairModel fitted = await engine.Table.FitAsync(Tally.Counted(family), 0.25, method);

                Assert.Equal(expected.Groups.Select(g => g.Rows), fitted.Groups.Select(g => g.Rows));
                Near(expected.BaseModel.Slopes, fitted.BaseModel.Slopes, 1e-8);
                Near(expected.Groups.Select(g => g.Mean), fitted.Groups.Select(g => g.Mean), 1e-4);
                Near(1, fitted.ExpectedOnNewRows / expected.ExpectedOnNewRows, 1e-3);
            }
        }
    }

    [Theory, OnEngine("duckdb"), OnEngine("postgresql"), OnEngine("clickhouse"), OnEngine("chdb")]
    public async Task Rows_that_are_left_out_are_counted_as_their_people(string name)
    {
        using var engine = new Engine(name);
        engine.Load([.. Rows, new(1, null, 1, 1, 1, 7), new(1, null, 1, 1, 1, null), new(1, "a", 0, 1, 0, 5)]);
        AuditReport report = await AuditReport.OfFitAsync(
            engine.Table,
            Tally.Counted(),
            options: new() { Charts = false }
        );

        Assert.Equal(((long)Rows.Sum(row => row.N!.Value), 8L), (report.Rows, report.RowsWithoutGroup));
        Assert.Equal(5, report.Notices.Single(notice => notice.Code == NoticeCode.RowsWithoutExposure).Value);
    }

    [Theory, OnEngine("duckdb"), OnEngine("postgresql"), OnEngine("clickhouse"), OnEngine("chdb")]
    public async Task A_count_that_is_faulty_or_absent_is_refused(string name)
    {
        using var engine = new Engine(name);
        engine.Load([.. Rows, Rows[0] with { N = null }, Rows[0] with { N = 1.5 }, Rows[0] with { N = -1 }]);
        var faulty = await Assert.ThrowsAsync<FairLinearException>(() => engine.Table.FitAsync(Tally.Counted()));
        var absent = await Assert.ThrowsAsync<FairLinearException>(() =>
            engine.Table.AccumulateAsync(Tally.Columns().WithCount("people", row => 1))
        );

        Assert.Equal((NoticeCode.InvalidCount, NoticeCode.MissingColumn), (faulty.Notice.Code, absent.Notice.Code));
        Mentions(faulty.Message, "n is", "3 rows");
    }

    [Fact]
    public async Task Clusters_and_strata_change_no_fit_and_stop_an_audit_that_would_lose_them()
    {
        using var engine = new Engine("duckdb");
        engine.Load(Rows);
        foreach (
            var reader in new[]
            {
                Tally.Counted().WithClusters(row => row.X),
                Tally.Counted().WithStrata("w", row => row.W),
            }
        )
        {
            Near(reader.Fit(Rows).Model.BaseModel.Slopes, (await engine.Table.FitAsync(reader)).BaseModel.Slopes);
            var refusal = await Assert.ThrowsAsync<FairLinearException>(() =>
                AuditReport.OfFitAsync(engine.Table, reader)
            );
            Mentions(refusal.Message, "clusters or strata");
        }
    }

    [Fact]
    public void A_data_reader_has_the_count_and_asks_for_clusters_and_strata_only_to_audit()
    {
        using var engine = new Engine("duckdb");
        engine.Load(Rows);
        RecordReader<Tally> record = Tally.Counted().WithClusters(row => row.X).WithStrata("w", row => row.W);
        FairModel model = record.Fit(Rows).Model;
        TResult OnQuery<TResult>(Func<RecordReader<DbDataReader>, IEnumerable<DbDataReader>, TResult> work)
        {
            using DbCommand command = engine.Connection.CreateCommand();
            command.CommandText = $"SELECT * FROM {engine.Quoted} ORDER BY position";
            using DbDataReader data = command.ExecuteReader();
            return work(data.BindColumns(record), data.EachRow());
        }

        ScoreAudit Audit(Func<RecordReader<DbDataReader>, RecordReader<DbDataReader>> design) =>
            OnQuery((bound, rows) => ScoreAudit.OfScorer(new Scorer<DbDataReader>(design(bound), model), rows));
        static RecordReader<DbDataReader> InStrata(RecordReader<DbDataReader> bound) =>
            bound.WithStrata("w", row => row["w"]);

        Near(model.BaseModel.Slopes, OnQuery((bound, rows) => bound.Fit(rows)).Model.BaseModel.Slopes);
        Refused(() => Audit(bound => bound), "strata", "WithStrata");
        Refused(() => Audit(InStrata), "clusters", "WithClusters");
        Assert.Equal(
            ScoreAudit.OfScorer(new Scorer<Tally>(record, model), Rows).Unfairness,
            Audit(bound => InStrata(bound).WithClusters(row => row["x"])).Unfairness
        );
    }

    [Fact]
    public async Task A_summary_without_the_count_is_refused_beside_statistics_that_have_it()
    {
        using var engine = new Engine("duckdb");
        engine.Load(Rows);
        GroupStatistics statistics = await engine.Table.AccumulateAsync(Tally.Counted());
        var baseModel = LinearModel.Fit(statistics);
        ScoreSummary summary = await engine.Table.SummarizeAsync(baseModel);

        Refused(() => FairModel.From(baseModel, statistics, 0, summary), "same counts", "FitAsync");
    }

    [Fact]
    public void A_report_on_a_data_reader_says_that_it_cannot_keep_rows_for_its_charts()
    {
        using var engine = new Engine("duckdb");
        engine.Load(Rows);
        using DbCommand command = engine.Connection.CreateCommand();
        command.CommandText = $"SELECT * FROM {engine.Quoted} ORDER BY position";
        IEnumerable<DbDataReader> Query()
        {
            using DbDataReader data = command.ExecuteReader();
            foreach (DbDataReader row in data.EachRow())
                yield return row;
        }

        RecordReader<DbDataReader> bound = Query().Select(data => data.BindColumns(Tally.Counted())).First();

        Refused(() => AuditReport.OfFit(bound, Query()), "AuditOptions.Charts");
        Assert.Equal(Rows.Sum(row => row.N), AuditReport.OfFit(bound, Query(), options: new() { Charts = false }).Rows);
    }

    /// <summary>N people who are alike. The common kinds have a steeper slope than the rare ones, so the count matters.</summary>
    private sealed record Tally(double X, string? G, double Y, double W, double Years, double? N)
    {
        public static Tally Numbered(int i)
        {
            double x = (i * 7 % 41) + (i % 2 * 5);
            bool isCommon = i % 5 == 0;
            return new(
                x,
                i % 2 == 0 ? "a" : "b",
                ((isCommon ? 3 : 1) * x) + (i % 11),
                1 + (i % 3),
                1 + (i % 4),
                isCommon ? 20 : i % 3
            );
        }

        public static Columns<Tally> Columns(Family family = Family.LeastSquares) =>
            new Columns<Tally>()
                .Number("x", row => row.X)
                .Sensitive("g", row => row.G)
                .Target("y", row => row.Y, family)
                .Weight("w", row => row.W)
                .Exposure("years", row => row.Years);

        public static RecordReader<Tally> Counted(Family family = Family.LeastSquares) =>
            Columns(family).WithCount("n", row => row.N!.Value);
    }
}
