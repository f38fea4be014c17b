using System.Data;
using System.Data.Common;
using System.Diagnostics.CodeAnalysis;

namespace FairLinear.Tests;

/// <summary>Does something just before the nth query of the rows is made.</summary>
internal sealed class WatchedConnection(DbConnection inner, int before, Action action, bool isQuery = false)
    : DbConnection
{
    // PostgreSQL's first command only changes a setting, and ClickHouse is asked for its settings and its hidden columns.
    private int _commands = inner switch
    {
        Npgsql.NpgsqlConnection => -1,
        Cli.ClickHouse.ClickHouseConnection => isQuery ? -1 : -2,
        _ => 0,
    };

    [AllowNull]
    public override string ConnectionString { get; set; } = "";

    public override string Database => inner.Database;

    public override string DataSource => inner.DataSource;

    public override string ServerVersion => inner.ServerVersion;

    public override ConnectionState State => inner.State;

    public override void ChangeDatabase(string databaseName) => inner.ChangeDatabase(databaseName);

    public override void Close() => inner.Close();

    public override void Open() => inner.Open();

    protected override DbTransaction BeginDbTransaction(IsolationLevel isolationLevel) =>
        inner.BeginTransaction(isolationLevel);

    protected override DbCommand CreateDbCommand()
    {
        if (++_commands == before)
            action();
        return inner.CreateCommand();
    }
}
