using System.Data.Common;
using System.Data.SqlTypes;
using Microsoft.Data.Sqlite;

namespace FairLinear.Tests;

public sealed record Visit(
    [Feature] decimal Fee,
    [Feature] DateTime? SeenOn,
    [Feature] TimeSpan Wait,
    [Feature] Band? Band,
    [Sensitive] bool Insured,
    [Target] double? Stay
);

/// <summary>Rows that come asynchronously, or from a data reader.</summary>
public sealed class StreamingAndDataReaderTests : IDisposable
{
    private const string Query = """
        SELECT 'x' AS other, column1 AS stay, column2 AS FEE, column3 AS seen_on, column4 AS wait, column5 AS band, column6 AS insured
        FROM (VALUES (1.5, '10.25', '2024-03-01 12:00:00', '01:30:00', 'Low', 0), (2, 11, NULL, '2.00:00:00', 1024, 0),
                     (NULL, 3.5, '1960-01-01', '00:00:00', NULL, 1), (7, 1, '2020-02-29', '12:00:00', 'high', 1))
        """;

    private static readonly Visit[] Visits =
    [
        new(10.25m, new(2024, 3, 1, 12, 0, 0), TimeSpan.FromMinutes(90), Band.Low, false, 1.5),
        new(11, null, TimeSpan.FromDays(2), Band.High, false, 2),
        new(3.5m, new(1960, 1, 1), TimeSpan.Zero, null, true, null),
        new(1, new(2020, 2, 29), TimeSpan.FromHours(12), Band.High, true, 7),
    ];

    private readonly SqliteConnection _connection = new("Data Source=:memory:");

    public void Dispose() => _connection.Dispose();

    [Fact]
    public async Task Rows_that_come_asynchronously_give_the_same_scorer()
    {
        Applicant[] rows = Applicant.Draw(500);

        ApplicantScorer scorer = await ApplicantScorer.FitAsync(rows.ToAsyncEnumerable(), epsilon: 0.25);

        Near(ApplicantScorer.Fit(rows, 0.25).ScoreAll(rows), scorer.ScoreAll(rows));
    }

    [Fact]
    public async Task An_endless_sequence_that_ignores_the_token_is_cancelled()
    {
        using var cancellation = new CancellationTokenSource();
        var accumulator = new PointAccumulator();

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() =>
            accumulator.AddRangeAsync(Endless(), cancellation.Token)
        );
        Assert.Equal(100, accumulator.ToStatistics().Groups.Sum(group => group.Rows));

        async IAsyncEnumerable<Point> Endless()
        {
            for (int i = 0; ; i++)
            {
                if (i == 100)
                    await cancellation.CancelAsync();

                yield return Point.Worked[i % 4];
            }
        }
    }

    [Fact]
    public async Task A_fit_that_needs_a_second_pass_refuses_rows_that_come_once()
    {
        var quantile = await Assert.ThrowsAsync<FairLinearException>(() =>
            PointScorer.FitAsync(Point.Worked.ToAsyncEnumerable(), method: FairMethod.Quantile)
        );
        var family = await Assert.ThrowsAsync<FairLinearException>(() =>
            Policy.Describe(Family.Poisson).FitAsync(Policy.Draw(Family.Poisson, 99).ToAsyncEnumerable())
        );

        Assert.Equal([NoticeCode.RowsNeeded, NoticeCode.RowsNeeded], [quantile.Notice.Code, family.Notice.Code]);
    }

    [Fact]
    public async Task A_data_reader_is_read_by_its_columns_names_as_the_records_would_be()
    {
        using DbDataReader data = Open(Query);

        GroupStatistics statistics = await data.BindColumns(VisitScorer.Reader).AccumulateAsync(data.EachRowAsync());

        Measure.Same(VisitScorer.Reader.Accumulate(Visits), statistics);
    }

    [Fact]
    public void A_data_reader_is_scored_without_a_column_for_the_target()
    {
        VisitScorer typed = VisitScorer.Fit(Visits, epsilon: 1);
        using DbDataReader data = Open(Query.Replace("AS stay", "AS unused", StringComparison.Ordinal));

        var scorer = new Scorer<DbDataReader>(data.BindColumns(VisitScorer.Reader), typed.Model);

        Near(typed.ScoreAll(Visits), scorer.ScoreAll(data.EachRow()));
    }

    [Theory]
    [InlineData("AS FEE", "AS price", NoticeCode.MissingColumn, "Fee")]
    [InlineData("AS stay", "AS days", NoticeCode.MissingColumn, "Stay")]
    [InlineData("'10.25'", "'10,25'", NoticeCode.WrongColumnType, "FEE")]
    [InlineData("'2020-02-29'", "'01/02/2020'", NoticeCode.WrongColumnType, "seen_on")]
    [InlineData("'2020-02-29'", "1582934400", NoticeCode.WrongColumnType, "seen_on")]
    [InlineData("'2020-02-29'", "'20200229'", NoticeCode.WrongColumnType, "seen_on")]
    [InlineData("'10.25'", "'10:25'", NoticeCode.WrongColumnType, "FEE")]
    [InlineData("'Low'", "'Lowest'", NoticeCode.WrongColumnType, "band")]
    public void A_column_that_is_absent_or_cannot_be_read_is_named(
        string old,
        string changed,
        NoticeCode code,
        string name
    )
    {
        using DbDataReader data = Open(Query.Replace(old, changed, StringComparison.Ordinal));

        RefusedAs(code, () => data.BindColumns(VisitScorer.Reader).Accumulate(data.EachRow()), name);
    }

    [Fact]
    public void A_scorer_that_meets_a_query_with_its_columns_in_another_order_finds_them()
    {
        VisitScorer typed = VisitScorer.Fit(Visits, epsilon: 1);
        using DbDataReader first = Open(Query);
        var scorer = new Scorer<DbDataReader>(first.BindColumns(VisitScorer.Reader), typed.Model);
        Near(typed.ScoreAll(Visits), scorer.ScoreAll(first.EachRow()));

        using DbDataReader second = Open($"SELECT insured, band, wait, seen_on, FEE FROM ({Query})");

        Near(typed.ScoreAll(Visits), scorer.ScoreAll(second.EachRow()));
    }

    [Fact]
    public void A_loaded_model_reads_a_Boolean_from_a_number_and_refuses_an_enums_number()
    {
        VisitScorer typed = VisitScorer.Fit(Visits, epsilon: 1);
        using var file = new MemoryStream();
        typed.Model.Save(file);
        FairModel model = FairModel.Load(new MemoryStream(file.ToArray()));
        using DbDataReader data = Open(Query);
        var scorer = new Scorer<DbDataReader>(data.BindColumns(model), model);

        data.Read();
        Near(typed.Score(Visits[0]), scorer.Score(data));
        data.Read();
        RefusedAs(NoticeCode.WrongColumnType, () => scorer.Score(data), "band");
    }

    [Fact]
    public void A_data_reader_is_refused_by_a_fit_that_needs_a_second_pass()
    {
        using DbDataReader data = Open(Query);

        RefusedAs(NoticeCode.RowsNeeded, () =>
            data.BindColumns(VisitScorer.Reader).Fit(data.EachRow(), method: FairMethod.Quantile)
        );
    }

    [Fact]
    public void A_databases_null_is_no_group_and_the_same_level_as_null()
    {
        object?[] nulls = [null, DBNull.Value, SqlString.Null];
        var columns = new Columns<object?>().Category("Level", value => value).Target("Y", _ => 1);

        var levels = columns.Sensitive("Group", _ => "a").Accumulate(nulls.Select(value => value ?? "x"));

        Assert.Equal(new HashSet<string?> { null, "x" }, levels.Columns.Select(column => column.Level).ToHashSet());
        Assert.All(nulls[1..], value =>
            RefusedAs(NoticeCode.MissingGroup, () => columns.Sensitive("Group", v => v).Accumulate([value]), "Group")
        );
    }

    private SqliteDataReader Open(string query)
    {
        _connection.Open();
        return new SqliteCommand(query, _connection).ExecuteReader();
    }
}
