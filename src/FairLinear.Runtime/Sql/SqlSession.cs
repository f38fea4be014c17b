using System.Data;
using System.Data.Common;
using System.Globalization;

namespace FairLinear;

/// <summary>Runs queries on one table, within one transaction if there is one.</summary>
internal sealed class SqlSession(SqlTable table, DbTransaction? transaction, CancellationToken cancellation)
{
    private const string Savepoint = "fairlinear";

    public SqlDialect Sql => table.Dialect;

    public string From => table.From;

    public string Description => table.Description;

    /// <summary>Does some work under the dialect's settings. They do not outlast it, even in the caller's own transaction.</summary>
    public async Task<TResult> UnderSettingsAsync<TResult>(Func<SqlSession, Task<TResult>> work)
    {
        if (Sql.Settings is not { } settings || transaction is null)
            return await work(this).ConfigureAwait(false);

        await transaction.SaveAsync(Savepoint, cancellation).ConfigureAwait(false);
        try
        {
            await RunAsync(settings, reader => reader.ReadAsync(cancellation)).ConfigureAwait(false);
            return await work(this).ConfigureAwait(false);
        }
        finally
        {
            if (table.Connection.State == ConnectionState.Open)
            {
                await transaction.RollbackAsync(Savepoint, CancellationToken.None).ConfigureAwait(false);
                await transaction.ReleaseAsync(Savepoint, CancellationToken.None).ConfigureAwait(false);
            }
        }
    }

    public Task<ImmutableArray<SqlTableColumn>> ColumnsAsync() =>
        RunAsync($"SELECT * FROM {From} LIMIT 0", reader => Task.FromResult(ColumnsOf(reader)));

    /// <summary>A result for each combination of keys, in their order. <paramref name="check"/> sees the count of combinations as it grows.</summary>
    public Task<List<SqlResult>> AggregateAsync(SqlAggregation query, Action<int>? check = null) =>
        RunAsync(Sql.Aggregate(query), reader => ReadResultsAsync(reader, query.Keys.Count, check));

    private static ImmutableArray<SqlTableColumn> ColumnsOf(DbDataReader reader) =>
        [
            .. Enumerable
                .Range(0, reader.FieldCount)
                .Select(j => new SqlTableColumn(reader.GetName(j), reader.GetFieldType(j))),
        ];

    private static string? TextAt(DbDataReader reader, int j) =>
        reader.IsDBNull(j) ? null : Convert.ToString(reader.GetValue(j), CultureInfo.InvariantCulture);

    private static double NumberAt(DbDataReader reader, int j) =>
        reader.IsDBNull(j) ? double.NaN : Convert.ToDouble(reader.GetValue(j), CultureInfo.InvariantCulture);

    /// <summary>Rows with the same keys are joined end to end, since an engine may send a wide result as several.</summary>
    private async Task<List<SqlResult>> ReadResultsAsync(DbDataReader reader, int keyCount, Action<int>? check)
    {
        var results = new Dictionary<GroupKey, SqlResult>();
        while (await reader.ReadAsync(cancellation).ConfigureAwait(false))
        {
            string?[] keys = [.. Enumerable.Range(0, keyCount).Select(j => TextAt(reader, j))];
            var identity = new GroupKey([.. keys.Select(key => key is null ? "" : "=" + key)]);
            if (results.TryAdd(identity, new SqlResult(keys, [])))
                check?.Invoke(results.Count);
            for (int j = keyCount; j < reader.FieldCount; j++)
                results[identity].Values.Add(NumberAt(reader, j));
        }

        return [.. results.OrderBy(result => result.Key, GroupKey.Order).Select(result => result.Value)];
    }

    private async Task<TResult> RunAsync<TResult>(string text, Func<DbDataReader, Task<TResult>> read)
    {
        try
        {
            using DbCommand command = table.Connection.CreateCommand();

            command.CommandText = text;
            command.Transaction = transaction;

            // A scan may take hours, and the caller's token is the way to stop it.
            command.CommandTimeout = 0;
            using CancellationTokenRegistration interrupt = cancellation.Register(command.Cancel);
            using DbDataReader reader = await command.ExecuteReaderAsync(cancellation).ConfigureAwait(false);
            return await read(reader).ConfigureAwait(false);
        }
        catch (Exception error) when (SqlTable.IsEngineFault(error))
        {
            cancellation.ThrowIfCancellationRequested();
            throw table.Refusal(error);
        }
    }
}
