using System.Data.Common;
using System.Globalization;
using DuckDB.NET.Data;
using FairLinear.Cli.ClickHouse;
using Npgsql;

namespace FairLinear.Tests;

/// <summary>
/// Each engine is a case. One whose server is not running is skipped, with the reason.
/// "clickhouse" is version 18.16 on two shards, and "chdb" a current engine.
/// </summary>
internal sealed class OnEngineAttribute : Xunit.Sdk.DataAttribute
{
    private readonly object[] _arguments;

    public OnEngineAttribute(string engine, params object[] others)
    {
        _arguments = [engine, .. others];
        if (engine != "duckdb" && Engine.Variable(engine) is null)
            Skip = $"There is no {engine} server. Run: eval \"$(scripts/databases start)\"";
    }

    public override IEnumerable<object[]> GetData(System.Reflection.MethodInfo testMethod) => [_arguments];
}

/// <summary>A connection with tables of its own. On ClickHouse, a table is a Distributed one over two shards.</summary>
internal sealed class Engine : IDisposable
{
    private readonly TemporaryFolder _folder = new();
    private readonly string _name;

    public Engine(string name)
    {
        (_name, ConnectionString) = (name, Variable(name) ?? $"Data Source={_folder["test.duckdb"]}");
        (Connection, Dialect) = (Connect(), Cli.Sources.Database.DialectOf(name));
        Connection.Open();
    }

    public string ConnectionString { get; }

    public DbConnection Connection { get; }

    public SqlDialect Dialect { get; }

    public string TableName { get; } = $"rows \"{Guid.NewGuid():N}`'; --";

    public string Quoted => Quote(TableName);

    public SqlTable Table => new(Connection, Dialect, TableName);

    /// <summary>The tool's flags for the table.</summary>
    public string[] Flags => ["--dialect", DialectOf(_name), "--connection", ConnectionString, "--table", TableName];

    public bool IsClickHouse => DialectOf(_name) == "clickhouse";

    private string Local => "local_" + TableName[6..38];

    public static string DialectOf(string name) => name == "chdb" ? "clickhouse" : name;

    public static string? Variable(string name) =>
        Environment.GetEnvironmentVariable($"FAIRLINEAR_{name.ToUpperInvariant()}");

    public DbConnection Connect() =>
        _name switch
        {
            "duckdb" => new DuckDBConnection(ConnectionString),
            "postgresql" => new NpgsqlConnection(ConnectionString),
            _ => new ClickHouseConnection(ConnectionString),
        };

    /// <summary>A record's properties as columns in lower case, after the row's position.</summary>
    public void Load<T>(IEnumerable<T> rows)
    {
        var properties = typeof(T)
            .GetProperties()
            .Where(p => p.PropertyType != typeof(Guid) && !p.GetMethod!.IsStatic)
            .ToList();
        Load(
            [.. properties.Select(p => (p.Name.ToLowerInvariant(), p.PropertyType))],
            rows.Select(row => properties.Select(p => p.GetValue(row)).ToArray())
        );
    }

    public void Load((string Name, Type Type)[] columns, IEnumerable<object?[]> rows, string cluster = "pair")
    {
        string definition = string.Join(
            ", ",
            columns.Prepend((Name: "position", Type: typeof(int))).Select(c => $"{Quote(c.Name)} {TypeName(c.Type)}")
        );
        string[] values = [.. rows.Select((row, i) => $"({i}, {string.Join(", ", row.Select(Literal))})")];
        if (!IsClickHouse)
        {
            Execute($"CREATE TABLE {Quoted} ({definition})");
            Array.ForEach([.. values.Chunk(2000)], some =>
                Execute($"INSERT INTO {Quoted} VALUES {string.Join(", ", some)}")
            );
            return;
        }

        if (_name == "chdb")
        {
            Execute($"CREATE TABLE {Quoted} ({definition}) ENGINE = MergeTree ORDER BY tuple()");
            Execute($"INSERT INTO {Quoted} VALUES {string.Join(", ", values)}");
            return;
        }

        using var second = new ClickHouseConnection(Variable("clickhouse_shard2")!);
        foreach (
            var (shard, own) in new[]
            {
                (Connection, values[..(values.Length / 3)]),
                (second, values[(values.Length / 3)..]),
            }
        )
        {
            Execute($"CREATE TABLE {Local} ({definition}) ENGINE = Memory", shard);
            if (own.Length > 0)
                Execute($"INSERT INTO {Local} VALUES {string.Join(", ", own)}", shard);
        }

        Execute($"CREATE TABLE {Quoted} AS {Local} ENGINE = Distributed({cluster}, default, {Local})");
    }

    public void Insert(params object?[] row) =>
        Execute(
            $"INSERT INTO {(_name == "clickhouse" ? Local : Quoted)} VALUES (-1, {string.Join(", ", row.Select(Literal))})"
        );

    public double?[] Select(string expression)
    {
        using DbCommand command = Connection.CreateCommand();
        command.CommandText =
            $"SELECT {expression} AS score, {Quote("position")} FROM {Quoted} ORDER BY {Quote("position")}";
        using DbDataReader reader = command.ExecuteReader();
        List<double?> scores = [];
        while (reader.Read())
            scores.Add(reader.IsDBNull(0) ? null : reader.GetDouble(0));
        return [.. scores];
    }

    public void Execute(string sql, DbConnection? on = null)
    {
        using DbCommand command = (on ?? Connection).CreateCommand();
        command.CommandText = sql;
        command.ExecuteNonQuery();
    }

    public void Dispose()
    {
        Connection.Dispose();
        if (_name != "duckdb")
        {
            // Npgsql drops a connection whose server takes two seconds to answer a cancel, so the test's own may be gone.
            using DbConnection fresh = Connect();
            fresh.Open();
            Execute($"DROP TABLE IF EXISTS {Quoted}", fresh);
        }

        _folder.Dispose();
    }

    private string Quote(string name) =>
        IsClickHouse ? $"`{name.Replace("\\", "\\\\").Replace("`", "\\`")}`" : $"\"{name.Replace("\"", "\"\"")}\"";

    private string TypeName(Type type) =>
        (
            Type.GetTypeCode(Nullable.GetUnderlyingType(type) ?? type) switch
            {
                TypeCode.Object => ("DATE", "Date"),
                TypeCode.String => ("TEXT", "String"),
                TypeCode.Boolean => ("BOOLEAN", _name == "chdb" ? "Bool" : "UInt8"),
                TypeCode.Double => ("DOUBLE PRECISION", "Float64"),
                TypeCode.Single => ("REAL", "Float32"),
                TypeCode.Decimal => ("DECIMAL(12, 1)", "Float64"),
                _ => ("INTEGER", "Int32"),
            }
        )
            is var (standard, clickHouse)
        && IsClickHouse
            ? $"Nullable({clickHouse})"
            : standard;

    private string Literal(object? value) =>
        value switch
        {
            null => "NULL",
            string text => IsClickHouse
                ? $"'{text.Replace("\\", "\\\\").Replace("'", "\\'")}'"
                : $"'{text.Replace("'", "''")}'",
            bool truth => IsClickHouse
                ? truth
                    ? "1"
                    : "0"
                : $"{truth}",
            Enum choice => choice.ToString("D"),

            // ClickHouse's quick parser of VALUES may miss the last bit, which shows in large numbers. An expression gets the exact one.
            double and > 1e6 and < 1e300 when IsClickHouse => FormattableString.Invariant($"toFloat64({value})"),
            double number when IsClickHouse => double.IsFinite(number)
                ? number.ToString("E16", CultureInfo.InvariantCulture)
            : double.IsNaN(number) ? "nan"
            : "inf",
            double or float when !IsClickHouse => FormattableString.Invariant($"'{value}'"),
            _ => FormattableString.Invariant($"{value}"),
        };
}
