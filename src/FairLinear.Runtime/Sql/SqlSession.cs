using System.Data;
using System.Data.Common;
using System.Globalization;

namespace FairLinear;

/// <summary>Runs queries on one table, within one transaction if there is one.</summary>
internal sealed class SqlSession(SqlTable table, DbTransaction? transaction, CancellationToken cancellation)
{
    public const string WhenTooWide =
        "Leave out some features or pairs, or fit the rows outside the database: in a list, or as an exported file.";

    private const string Savepoint = "fairlinear";

    // The standard code for a number that is out of range.
    private const string OutOfRange = "22003";

    private string? _ending;

    /// <summary>The table's dialect, with guards once a product has overflowed or underflowed, which PostgreSQL takes for an error.</summary>
    public SqlDialect Sql { get; private set; } = table.Dialect;

    public string From => table.From;

    public string Description => table.Description;

    /// <summary>A result's keys as one value that can be compared.</summary>
    public static GroupKey Identity(string?[] keys) => new([.. keys.Select(key => key is null ? "" : "=" + key)]);

    /// <summary>Does some work under the dialect's settings. They do not outlast it, even in the caller's own transaction.</summary>
    public async Task<TResult> UnderSettingsAsync<TResult>(Func<SqlSession, Task<TResult>> work)
    {
        if (Sql.Settings is not { } settings || transaction is null)
            return await work(this).ConfigureAwait(false);

        await transaction.SaveAsync(Savepoint, cancellation).ConfigureAwait(false);
        try
        {
            await TextsAsync(settings).ConfigureAwait(false);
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

    /// <summary>Writes and runs a query again with guards if it needs them. They are slow, so it first runs without.</summary>
    public async Task<TResult> GuardedAsync<TResult>(Func<Task<TResult>> query)
    {
        try
        {
            return await query().ConfigureAwait(false);
        }
        catch (FairLinearException refusal)
            when (refusal.InnerException is DbException { SqlState: OutOfRange }
                && !Sql.IsGuarded
                && Sql.Settings is { } settings
            )
        {
            Sql = Sql.WithGuards;
            await transaction!.RollbackAsync(Savepoint, cancellation).ConfigureAwait(false);
            await TextsAsync(settings).ConfigureAwait(false);
            return await query().ConfigureAwait(false);
        }
    }

    public async Task<ImmutableArray<SqlTableColumn>> ColumnsAsync()
    {
        var shown = await ColumnsAsync("*", areHidden: false).ConfigureAwait(false);
        string[] hidden = table.IsQuery ? [] : await Sql.HiddenColumnsAsync(this).ConfigureAwait(false);
        string others = string.Join(", ", hidden.Except(shown.Select(column => column.Name)).Select(Sql.Name));
        return others == "" ? shown : shown.AddRange(await ColumnsAsync(others, areHidden: true).ConfigureAwait(false));
    }

    /// <summary>How many of the first rows have each value of a column.</summary>
    public async Task<List<(string? Label, long Rows)>> CountLabelsAsync(SqlTableColumn column, int rows)
    {
        string name = Sql.Name(column.Name);
        string sample = $"(SELECT {name} FROM {From} LIMIT {rows}) AS fl_sample";
        var counts = await AggregateAsync(
                SqlAggregation.CountBy(Sql.AsLabel(name, column), sample, SqlAggregation.AllRows)
            )
            .ConfigureAwait(false);
        return counts.ConvertAll(count => (count.Keys[0], (long)count.Values[0]));
    }

    /// <summary>A result for each combination of keys, in their order. <paramref name="check"/> sees the count of combinations as it grows.</summary>
    public async Task<List<SqlResult>> AggregateAsync(SqlAggregation query, Action<int>? check = null)
    {
        _ending ??= await Sql.EndingAsync(this).ConfigureAwait(false);
        return await RunAsync(Sql.Aggregate(query) + _ending, reader =>
                ReadResultsAsync(reader, query.Keys.Count, check)
            )
            .ConfigureAwait(false);
    }

    /// <summary>The same for a statement that may be longer than the engine takes, which is then refused with the way out.</summary>
    public async Task<List<SqlResult>> AggregateWideAsync(SqlAggregation query)
    {
        try
        {
            return await AggregateAsync(query).ConfigureAwait(false);
        }
        catch (FairLinearException refusal) when (Sql.IsTooLong(refusal.InnerException))
        {
            string cause = $"This model's knots and levels need a longer statement than {Sql} takes from this user.";
            throw new FairLinearNotice(NoticeCode.TooLarge, [], cause, WhenTooWide).ToException(refusal);
        }
    }

    /// <summary>A small result, as text.</summary>
    public Task<List<string?[]>> TextsAsync(string query) => RunAsync(query, async reader =>
        {
            List<string?[]> rows = [];
            while (await reader.ReadAsync(cancellation).ConfigureAwait(false))
                rows.Add([.. Enumerable.Range(0, reader.FieldCount).Select(j => TextAt(reader, j))]);

            return rows;
        });

    private Task<ImmutableArray<SqlTableColumn>> ColumnsAsync(string list, bool areHidden) =>
        RunAsync($"SELECT {list} FROM {From} LIMIT 0", reader =>
        {
            SqlTableColumn ColumnAt(int j) =>
                new(reader.GetName(j), TypeAt(reader, j), reader.GetDataTypeName(j)) { IsHidden = areHidden };

            return Task.FromResult(Enumerable.Range(0, reader.FieldCount).Select(ColumnAt).ToImmutableArray());
        });

    /// <summary>Npgsql throws for an extension's type, and a table may have one in a column that is never used.</summary>
    private static Type TypeAt(DbDataReader reader, int j)
    {
        try
        {
            return reader.GetFieldType(j);
        }
        catch (InvalidCastException)
        {
            return typeof(object);
        }
    }

    /// <summary>A condition is 1 or 0, as it is in the engines that have no Booleans.</summary>
    private static string? TextAt(DbDataReader reader, int j) =>
        reader.GetValue(j) switch
        {
            DBNull => null,
            bool truth => truth ? "1" : "0",
            var value => Convert.ToString(value, CultureInfo.InvariantCulture),
        };

    private static double NumberAt(DbDataReader reader, int j) =>
        reader.IsDBNull(j) ? double.NaN : Convert.ToDouble(reader.GetValue(j), CultureInfo.InvariantCulture);

    /// <summary>Rows with the same keys are joined end to end, since an engine may send a wide result as several.</summary>
    private async Task<List<SqlResult>> ReadResultsAsync(DbDataReader reader, int keyCount, Action<int>? check)
    {
        var results = new Dictionary<GroupKey, SqlResult>();
        while (await reader.ReadAsync(cancellation).ConfigureAwait(false))
        {
            string?[] keys = [.. Enumerable.Range(0, keyCount).Select(j => TextAt(reader, j))];
            GroupKey identity = Identity(keys);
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
