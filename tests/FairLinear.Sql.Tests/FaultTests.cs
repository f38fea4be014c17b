using FairLinear.Cli.ClickHouse;

namespace FairLinear.Tests;

public class FaultTests
{
    private static async Task Fails(Task reading, params string[] words) =>
        Mentions((await Assert.ThrowsAsync<FairLinearException>(() => reading)).Message, words);

    [Theory, OnEngine("duckdb"), OnEngine("postgresql"), OnEngine("clickhouse"), OnEngine("chdb")]
    public async Task A_missing_table_a_missing_column_and_a_wrong_type_are_named(string name)
    {
        using var engine = new Engine(name);
        engine.Load(Point.Worked);
        await Fails(
            new SqlTable(engine.Connection, engine.Dialect, "no_such_table").AccumulateAsync(PointScorer.Reader),
            "Cannot read the table no_such_table",
            name == "chdb" ? "Unknown table" : "exist"
        );
        await Fails(engine.Table.AccumulateAsync(CrossedScorer.Reader), "no column First", "position, x, group and y");
        await Fails(
            engine.Table.AccumulateAsync(
                new RecordSchema([new("group", FieldRole.Number), new("position", FieldRole.Sensitive)])
            ),
            "column group",
            "needs numbers"
        );
        await Fails(
            engine.Table.AccumulateAsync(new RecordSchema([new("y", FieldRole.Number), new("x", FieldRole.Sensitive)])),
            "column x",
            "Double"
        );
    }

    [Theory, OnEngine("duckdb"), OnEngine("postgresql"), OnEngine("clickhouse"), OnEngine("chdb")]
    public async Task A_bad_value_is_refused_by_its_column(string name)
    {
        Applicant[] rows = Applicant.Draw(50);
        (Applicant Row, string Words)[] cases =
        [
            (rows[0] with { Income = double.NaN }, "Income is NaN"),
            (rows[0] with { Limit = double.PositiveInfinity }, "Limit is NaN, infinite"),
            (rows[0] with { Weight = -1 }, "Weight is NULL, negative"),
            (rows[0] with { Weight = double.NaN }, "Weight is NULL, negative or not finite"),
            (rows[0] with { Group = null! }, "Group is NULL in 1 rows"),
        ];
        foreach (var (row, words) in cases)
        {
            using var engine = new Engine(name);
            engine.Load([.. rows, row]);
            await Fails(engine.Table.AccumulateAsync(ApplicantScorer.Reader), words);
        }
    }

    [Theory, OnEngine("clickhouse")]
    public async Task A_shard_that_is_down_gives_no_statistics(string name)
    {
        using var engine = new Engine(name);
        engine.Load(
            [("x", typeof(double)), ("group", typeof(string)), ("y", typeof(double))],
            Enumerable.Repeat<object?[]>([1.0, "a", 2.0], 9),
            cluster: "half_down"
        );
        await Fails(engine.Table.AccumulateAsync(PointScorer.Reader), "connection tries failed");
    }

    [Theory, OnEngine("postgresql")]
    public async Task A_connection_that_is_lost_between_queries_gives_no_statistics(string name)
    {
        using var engine = new Engine(name);
        engine.Load(Point.Worked);
        using var doomed = (Npgsql.NpgsqlConnection)engine.Connect();
        using var watched = new WatchedConnection(doomed, before: 3, () =>
            engine.Execute($"SELECT pg_terminate_backend({doomed.ProcessID}, 5000)")
        );
        await Fails(
            new SqlTable(watched, engine.Dialect, engine.TableName).AccumulateAsync(PointScorer.Reader),
            "Cannot read the table"
        );
    }

    [Fact]
    public async Task A_server_that_hangs_up_gives_no_statistics()
    {
        using var listener = new System.Net.Sockets.TcpListener(System.Net.IPAddress.Loopback, 0);
        listener.Start();
        using var connection = new ClickHouseConnection(
            $"Host=127.0.0.1;Port={((System.Net.IPEndPoint)listener.LocalEndpoint).Port}"
        );
        Task reading = new SqlTable(connection, SqlDialect.ClickHouse, "t").AccumulateAsync(PointScorer.Reader);
        (await listener.AcceptSocketAsync()).Dispose();
        listener.Stop();
        await Fails(reading, "Cannot read the table t");
    }

    [Theory, OnEngine("postgresql")]
    public async Task Queries_are_not_compiled_and_the_callers_transaction_keeps_its_setting(string name)
    {
        using var engine = new Engine(name);
        using var transaction = engine.Connection.BeginTransaction();
        engine.Execute("SET LOCAL jit = on");
        var table = SqlTable.OfQuery(
            engine.Connection,
            engine.Dialect,
            "SELECT 1 AS x, current_setting('jit') AS \"group\", 1 AS y"
        );
        table.Transaction = transaction;

        GroupStatistics statistics = await table.AccumulateAsync(PointScorer.Reader);

        Assert.Equal("off", $"{Assert.Single(statistics.Groups).Key}");
        using var command = engine.Connection.CreateCommand();
        command.CommandText = "SHOW jit";
        Assert.Equal("on", command.ExecuteScalar());
        transaction.Rollback();
    }

    [Theory, OnEngine("duckdb"), OnEngine("postgresql"), OnEngine("clickhouse"), OnEngine("chdb")]
    public async Task An_endless_query_can_be_cancelled(string name)
    {
        using var engine = new Engine(name);
        string query = name switch
        {
            "duckdb" => "SELECT range AS x, 'a' AS \"group\", 1 AS y FROM range(10000000000000)",
            "postgresql" => "SELECT generate_series(1, 10000000000000) AS x, 'a'::text AS \"group\", 1 AS y",
            _ => "SELECT number AS x, 'a' AS `group`, 1 AS y FROM system.numbers",
        };
        using var cancellation = new CancellationTokenSource();
        using var watched = new WatchedConnection(
            engine.Connection,
            before: 3,
            () => cancellation.CancelAfter(300),
            isQuery: true
        );
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() =>
            SqlTable.OfQuery(watched, engine.Dialect, query).AccumulateAsync(PointScorer.Reader, cancellation.Token)
        );
    }
}
