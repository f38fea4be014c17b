using System.Data.Common;
using System.Globalization;

namespace FairLinear;

/// <summary>Runs queries on one table, within one transaction if there is one.</summary>
internal sealed class SqlSession(SqlTable table, DbTransaction? transaction, CancellationToken cancellation)
{
    public SqlDialect Sql => table.Dialect;

    public string From => table.From;

    public string Description => table.Description;

    public async Task<ImmutableArray<SqlColumn>> ColumnsAsync()
    {
        ImmutableArray<SqlColumn> columns = [];
        await RunAsync($"SELECT * FROM {From} LIMIT 0", reader =>
            {
                columns =
                [
                    .. Enumerable
                        .Range(0, reader.FieldCount)
                        .Select(j => new SqlColumn(
                            reader.GetName(j),
                            Nullable.GetUnderlyingType(reader.GetFieldType(j)) ?? reader.GetFieldType(j)
                        )),
                ];
                return Task.CompletedTask;
            })
            .ConfigureAwait(false);
        return columns;
    }

    /// <summary>For each combination of keys, its aggregates. NULL is NaN. <paramref name="check"/> sees the count of combinations as it grows.</summary>
    public async Task<List<(string?[] Keys, List<double> Values)>> AggregateAsync(
        SqlAggregation query,
        Action<int> check
    )
    {
        var results = new Dictionary<GroupKey, (string?[] Keys, List<double> Values)>();
        await RunAsync(Sql.Aggregate(query), async reader =>
            {
                while (await reader.ReadAsync(cancellation).ConfigureAwait(false))
                {
                    string?[] keys =
                    [
                        .. query.Keys.Select(
                            (_, j) =>
                                reader.IsDBNull(j)
                                    ? null
                                    : Convert.ToString(reader.GetValue(j), CultureInfo.InvariantCulture)
                        ),
                    ];
                    var identity = new GroupKey([.. keys.Select(key => key is null ? "" : "=" + key)]);
                    if (results.TryAdd(identity, (keys, [])))
                        check(results.Count);
                    for (int j = keys.Length; j < reader.FieldCount; j++)
                        results[identity]
                            .Values.Add(
                                reader.IsDBNull(j)
                                    ? double.NaN
                                    : Convert.ToDouble(reader.GetValue(j), CultureInfo.InvariantCulture)
                            );
                }
            })
            .ConfigureAwait(false);
        return [.. results.OrderBy(result => result.Key, GroupKey.Order).Select(result => result.Value)];
    }

    private async Task RunAsync(string text, Func<DbDataReader, Task> read)
    {
        try
        {
            using DbCommand command = table.Connection.CreateCommand();

            // A scan may take hours, and the caller's token is the way to stop it.
            (command.CommandText, command.Transaction, command.CommandTimeout) = (text, transaction, 0);
            using CancellationTokenRegistration interrupt = cancellation.Register(command.Cancel);
            using DbDataReader reader = await command.ExecuteReaderAsync(cancellation).ConfigureAwait(false);
            await read(reader).ConfigureAwait(false);
        }
        catch (Exception error) when (SqlTable.IsEngineFault(error))
        {
            cancellation.ThrowIfCancellationRequested();
            throw table.Refusal(error);
        }
    }
}
