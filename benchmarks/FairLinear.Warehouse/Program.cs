using System.Data.Common;
using System.Diagnostics;
using FairLinear;
using FairLinear.Cli.ClickHouse;
using FairLinear.Warehouse;
using Npgsql;

string?[] servers =
[
    .. new[] { "CLICKHOUSE", "CLICKHOUSE_SHARD2", "POSTGRESQL" }.Select(name =>
        Environment.GetEnvironmentVariable($"FAIRLINEAR_{name}")
    ),
];
if (servers is not [{ } firstShard, { } secondShard, { } postgreSql])
{
    Console.Error.WriteLine(
        "Start the servers first: eval \"$(scripts/databases start)\". The tables take 8 GB of disk."
    );
    return 2;
}

using ClickHouseConnection first = new(firstShard),
    second = new(secondShard);
using var postgres = new NpgsqlConnection(postgreSql + ";Command Timeout=0");
postgres.Open();
Console.WriteLine(
    "| engine | rows | seconds | bytes received | client allocated, KB | unfairness |\n|---|---|---|---|---|---|"
);

// The first round warms the client up, and is not shown.
foreach (var (round, rows) in new[] { 10_000, 1_000_000, 10_000_000, 100_000_000 }.Index())
{
    foreach (var (shard, connection) in new[] { first, second }.Index())
    {
        Execute(connection, "DROP TABLE IF EXISTS policies_local");
        Execute(
            connection,
            $"CREATE TABLE policies_local ENGINE = Log AS SELECT {Columns(j => $"intHash32(number * 32 + {j + (16 * shard)}) / 4294967296", "toInt32(number % 4)")} FROM numbers({rows / 2})"
        );
    }

    Execute(
        first,
        "CREATE TABLE IF NOT EXISTS policies AS policies_local ENGINE = Distributed(pair, default, policies_local)"
    );
    await Measure(
        round == 0 ? null : "ClickHouse, two shards",
        () => new SqlTable(first, SqlDialect.ClickHouse, "policies").AccumulateAsync(PolicyScorer.Reader),
        () => first.BytesReceived
    );
}

Array.ForEach([first, second], shard => Execute(shard, "DROP TABLE policies_local"));
foreach (var (round, (rows, features)) in new[] { (100_000, 8), (10_000_000, 8), (200_000, 40) }.Index())
{
    string columns = Columns(_ => "random()", "number % 4", features);
    Execute(postgres, $"CREATE UNLOGGED TABLE policies AS SELECT {columns} FROM generate_series(1, {rows}) AS number");
    Execute(postgres, "VACUUM ANALYZE policies");
    Columns<double[]> fields = Describe(features);
    var table = new SqlTable(postgres, SqlDialect.PostgreSql, "policies");

    string? Name(string how) => round == 0 ? null : $"PostgreSQL, {features} features, {how}";
    await Measure(Name("in the engine"), () => table.AccumulateAsync(fields), LoopbackBytes);
    await Measure(
        Name("rows pulled out"),
        () => Task.FromResult(fields.Accumulate(Pull(postgres, features))),
        LoopbackBytes
    );
    Execute(postgres, "DROP TABLE policies");
}

return 0;

static string Columns(Func<int, string> noise, string group, int features = 8)
{
    var xs = Enumerable.Range(0, features).Select(j => $"{noise(j)} + ({group}) * 0.1 AS x{j}");
    return $"{string.Join(", ", xs)}, {group} AS region, {noise(0)} + {noise(features)} + ({group}) AS claim";
}

static Columns<double[]> Describe(int features) =>
    Enumerable
        .Range(0, features)
        .Aggregate(new Columns<double[]>(), (columns, j) => columns.Number($"x{j}", row => row[j]))
        .Sensitive("region", row => (int)row[^2])
        .Target("claim", row => row[^1]);

static void Execute(DbConnection connection, string sql)
{
    using DbCommand command = connection.CreateCommand();
    command.CommandText = sql;
    command.ExecuteNonQuery();
}

// Npgsql has no counter of its own, so this is all the traffic on loopback, in both directions.
static long LoopbackBytes() =>
    System
        .Net.NetworkInformation.NetworkInterface.GetAllNetworkInterfaces()
        .First(card => card.NetworkInterfaceType == System.Net.NetworkInformation.NetworkInterfaceType.Loopback)
        .GetIPStatistics()
        .BytesReceived;

// Binary COPY is the fastest way out of PostgreSQL.
static IEnumerable<double[]> Pull(NpgsqlConnection connection, int features)
{
    using NpgsqlBinaryExporter rows = connection.BeginBinaryExport("COPY policies TO STDOUT (FORMAT BINARY)");
    var row = new double[features + 2];
    while (rows.StartRow() > 0)
    {
        for (int j = 0; j < row.Length; j++)
            row[j] = j == features ? rows.Read<int>() : rows.Read<double>();

        yield return row;
    }
}

static async Task Measure(string? engine, Func<Task<GroupStatistics>> read, Func<long> received)
{
    var (bytes, allocated, clock) = (received(), GC.GetTotalAllocatedBytes(precise: true), Stopwatch.StartNew());
    GroupStatistics statistics = await read();
    FairModel model = FairModel.From(LinearModel.Fit(statistics), statistics);
    var (seconds, kilobytes) = (
        clock.Elapsed.TotalSeconds,
        (GC.GetTotalAllocatedBytes(precise: true) - allocated) / 1024
    );
    if (engine is not null)
        Console.WriteLine(
            $"| {engine} | {statistics.Rows:N0} | {seconds:F2} | {received() - bytes:N0} | {kilobytes:N0} | {model.BaseUnfairness.Total:F4} |"
        );
}

namespace FairLinear.Warehouse
{
    internal readonly record struct Policy(
        double X0,
        double X1,
        double X2,
        double X3,
        double X4,
        double X5,
        double X6,
        double X7,
        [Sensitive] int Region,
        [Target] double Claim
    );
}
