using System.Data.Common;
using DuckDB.NET.Data;
using FairLinear.Cli.ClickHouse;
using Npgsql;

namespace FairLinear.Cli.Sources;

/// <summary>A connection and a table, as the command line names them.</summary>
internal sealed class Database : IDisposable
{
    private readonly DbConnection _connection;
    private readonly SqlTable _table;
    private readonly Interruption _interruption;

    public Database(
        string dialect,
        string connectionString,
        string? table,
        string? query,
        string? output,
        Interruption interruption
    )
    {
        _interruption = interruption;
        Name = table is null ? $"a query on {dialect}" : $"{table} on {dialect}";
        _connection = Connect(dialect, connectionString, output);
        _table = table?.Split('.', 2) switch
        {
            null => SqlTable.OfQuery(_connection, DialectOf(dialect), query!),
            [string schema, string name] => new SqlTable(_connection, DialectOf(dialect), name, schema),
            _ => new SqlTable(_connection, DialectOf(dialect), table),
        };
    }

    public string Name { get; }

    public static SqlDialect DialectOf(string name) =>
        name switch
        {
            "duckdb" => SqlDialect.DuckDb,
            "postgresql" => SqlDialect.PostgreSql,
            _ => SqlDialect.ClickHouse,
        };

    public TResult Run<TResult>(Func<SqlTable, CancellationToken, Task<TResult>> work) =>
        _interruption.Run(cancellation => work(_table, cancellation));

    public void Dispose() => _connection.Dispose();

    private static DbConnection Connect(string dialect, string connectionString, string? output)
    {
        try
        {
            return dialect switch
            {
                "duckdb" => DuckDb(connectionString, output),
                "postgresql" => new NpgsqlConnection(connectionString),
                _ => new ClickHouseConnection(connectionString),
            };
        }
        catch (Exception error) when (error is not FairLinearException)
        {
            // Parsers quote the text that they stumble on.
            string example =
                dialect == "duckdb"
                    ? "Data Source=file.duckdb"
                    : "Host=localhost;Port=…;Database=…;Username=…;Password=…";
            throw new FairLinearException($"The connection string is not one for {dialect}, such as '{example}'.");
        }
    }

    /// <summary>Read-only, or a mistyped name would make a new, empty database.</summary>
    private static DuckDBConnection DuckDb(string connectionString, string? output)
    {
        var settings = connectionString.Contains('=')
            ? new DuckDBConnectionStringBuilder { ConnectionString = connectionString }
            : new() { DataSource = connectionString };
        bool inMemory = settings.DataSource.StartsWith(":memory:", StringComparison.Ordinal);
        if (!inMemory && !settings.ContainsKey("access_mode"))
            settings["access_mode"] = "READ_ONLY";
        OutputFile.RefuseToReplace(output, settings.DataSource);
        return new DuckDBConnection(settings.ConnectionString);
    }
}
