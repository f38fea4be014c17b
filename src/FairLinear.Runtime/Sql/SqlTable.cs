using System.Data;
using System.Data.Common;

namespace FairLinear;

/// <summary>Rows that stay in a database. The engine computes their statistics. Only to choose knots or pairs is a sample of the rows fetched.</summary>
public sealed class SqlTable
{
    private const int RowsCounted = 5000;

    /// <summary>A table or a view.</summary>
    /// <param name="connection">Any ADO.NET connection. If it is closed, it is opened for each call and closed again.</param>
    /// <param name="dialect">The engine.</param>
    /// <param name="table">The name, as it is and without quotes.</param>
    /// <param name="schema">The schema or database that holds it, if that is not the default.</param>
    public SqlTable(DbConnection connection, SqlDialect dialect, string table, string? schema = null)
    {
        ArgumentException.ThrowIfNullOrEmpty(table);
        Connection = connection ?? throw new ArgumentNullException(nameof(connection));
        Dialect = dialect ?? throw new ArgumentNullException(nameof(dialect));
        From = schema is null ? dialect.Name(table) : $"{dialect.Name(schema)}.{dialect.Name(table)}";
        Name = schema is null ? table : $"{schema}.{table}";
    }

    /// <summary>If this is set, rows whose group is NULL are left out and it is told how many. Otherwise they are refused.</summary>
    public Action<long>? OnRowsWithoutGroup { get; set; }

    /// <summary>The transaction that the connection is in, if it is in one. Otherwise each call takes a snapshot of its own where the engine can.</summary>
    public DbTransaction? Transaction { get; set; }

    internal DbConnection Connection { get; }

    internal SqlDialect Dialect { get; }

    internal string From { get; private init; }

    internal string Description => Name is null ? "query" : $"table {Name}";

    internal bool IsQuery => Name is null;

    /// <summary>Null for a query.</summary>
    private string? Name { get; init; }

    /// <summary>The rows of a SELECT. Its text is run as it is, so it must not hold a stranger's input.</summary>
    public static SqlTable OfQuery(DbConnection connection, SqlDialect dialect, string query)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(query);
        return new SqlTable(connection, dialect, "query")
        {
            From = $"(\n{query.TrimEnd().TrimEnd(';')}\n) AS fl_source",
            Name = null,
        };
    }

    /// <summary>A model's score as one expression on this table's columns, whose names may differ from the model's in case and underscores.</summary>
    /// <exception cref="FairLinearException">The table lacks one of the model's columns, or its type cannot hold the model's values.</exception>
    public async Task<string> ScoreExpressionAsync(FairModel model, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(model);
        var columns = await ColumnsAsync(cancellation).ConfigureAwait(false);
        return new ScoreSql(Dialect, model.Plan, columns).Expression();
    }

    /// <summary>A warning for each column whose first 100,000 rows have labels that the model does not know, or that is text where it has numbers.</summary>
    /// <exception cref="FairLinearException">The table lacks one of the model's columns, or the engine fails.</exception>
    public Task<ImmutableArray<FairLinearNotice>> ReviewAsync(FairModel model, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(model);
        return InSnapshotAsync(session => SqlLabelReview.OfAsync(session, model.Plan), cancellation);
    }

    /// <summary>The statistics that an accumulator would give for a list of columns.</summary>
    /// <exception cref="FairLinearException">A column or a value is refused, or the engine fails. No part of the rows is ever returned.</exception>
    public Task<GroupStatistics> AccumulateAsync(RecordSchema schema, CancellationToken cancellation = default) =>
        ReadAsync(schema, WholeStatistics, cancellation);

    /// <summary>The statistics that a record's accumulator would give. An enum's column may hold its names or its numbers, and a reader's count is the column of its name.</summary>
    /// <exception cref="FairLinearException">A column or a value is refused, or the engine fails. No part of the rows is ever returned.</exception>
    public Task<GroupStatistics> AccumulateAsync<T>(RecordReader<T> reader, CancellationToken cancellation = default) =>
        ReadRecordsAsync(reader, WholeStatistics, cancellation);

    /// <summary>Fits and adjusts a model of any family inside the database, in one snapshot where the engine has them.</summary>
    /// <exception cref="FairLinearException">A column or a value is refused, no model can be fitted, the rows change, or the engine fails.</exception>
    public Task<FairModel> FitAsync<T>(
        RecordReader<T> reader,
        double epsilon = 0,
        FairMethod method = FairMethod.Gaussian,
        FitOptions? options = null,
        CancellationToken cancellation = default
    )
    {
        FairModel.CheckEpsilon(epsilon);
        return ReadRecordsAsync(reader, rows => rows.Fit(epsilon, method, options), cancellation);
    }

    /// <summary>Does some work on a list of columns, for which each pass is one statement. The rows serve only until it returns.</summary>
    /// <exception cref="FairLinearException">A column or a value is refused, or the engine fails.</exception>
    public Task<TResult> ReadAsync<TResult>(
        RecordSchema schema,
        Func<RowSet, TResult> work,
        CancellationToken cancellation = default
    ) => ReadFieldsAsync(schema, count: null, work, cancellation);

    /// <summary>The same for a record's columns. An enum's column may hold its names or its numbers.</summary>
    /// <exception cref="FairLinearException">A column or a value is refused, the reader has clusters or strata, or the engine fails.</exception>
    public Task<TResult> ReadAsync<T, TResult>(
        RecordReader<T> reader,
        Func<RowSet, TResult> work,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(reader);
        if (reader.Design is { Cluster: null, Stratum: null })
            return ReadRecordsAsync(reader, work, cancellation);

        // FitAsync takes such a reader, since they change no fit. This work may be an audit, which would lose them.
        string cause = $"The reader has clusters or strata, and no query on the {Description} can follow those.";
        const string advice = "Leave them out, or read the rows with a data reader.";
        throw new FairLinearException(NoticeCode.RowsNeeded, [], cause, advice);
    }

    /// <summary>The second pass that quantile transport needs, with each row as one person. If the statistics are of other rows or counts, <see cref="FairModel"/> refuses the pair.</summary>
    public Task<ScoreSummary> SummarizeAsync(LinearModel baseModel, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(baseModel);
        return InSnapshotAsync(SummarizeAsync, cancellation);

        async Task<ScoreSummary> SummarizeAsync(SqlSession session)
        {
            var columns = await session.ColumnsAsync().ConfigureAwait(false);
            var fields = new SqlFields(session, columns, baseModel.Schema, count: null);
            return await SqlSummary.ReadAsync(session, fields, baseModel).ConfigureAwait(false);
        }
    }

    /// <summary>The table's columns, from which a <see cref="RecordSchema"/> can be chosen at run time.</summary>
    /// <exception cref="FairLinearException">The engine fails.</exception>
    public Task<ImmutableArray<SqlTableColumn>> ColumnsAsync(CancellationToken cancellation = default) =>
        InSnapshotAsync(session => session.ColumnsAsync(), cancellation);

    /// <summary>How many values a column has in the first 5,000 rows, and how many of them differ. It tells a category from an id.</summary>
    /// <exception cref="FairLinearException">The engine fails.</exception>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public async Task<SqlValueCounts> CountValuesAsync(SqlTableColumn column, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(column);
        var counts = await InSnapshotAsync(session => session.CountLabelsAsync(column, RowsCounted), cancellation)
            .ConfigureAwait(false);
        counts.RemoveAll(count => count.Label is null);
        return new SqlValueCounts(counts.Sum(count => count.Rows), counts.Count);
    }

    /// <summary>The table's name and its engine. It never holds the connection string or a query's text.</summary>
    public override string ToString() => $"{Description} on {Dialect}";

    internal static bool IsEngineFault(Exception error) =>
        error
            is DbException
                or IOException
                or TimeoutException
                or InvalidOperationException
                or HttpRequestException
                or System.Net.Sockets.SocketException;

    internal FairLinearException Refusal(Exception error)
    {
        string firstLine = error.Message.Split('\n')[0].Trim();
        string cause = $"Cannot read the {Description}: {firstLine}";
        return new FairLinearNotice(NoticeCode.DatabaseFailed, Name is null ? [] : [Name], cause).ToException(error);
    }

    private static GroupStatistics WholeStatistics(RowSet rows)
    {
        rows.Statistics.Schema.RequireKnots();
        return rows.Statistics;
    }

    private Task<TResult> ReadRecordsAsync<T, TResult>(
        RecordReader<T> reader,
        Func<RowSet, TResult> work,
        CancellationToken cancellation
    )
    {
        ArgumentNullException.ThrowIfNull(reader);
        return ReadFieldsAsync(reader.TypedSchema, reader.Design.CountColumn, work, cancellation);
    }

    private Task<TResult> ReadFieldsAsync<TResult>(
        RecordSchema schema,
        RecordField? count,
        Func<RowSet, TResult> work,
        CancellationToken cancellation
    )
    {
        ArgumentNullException.ThrowIfNull(schema);
        ArgumentNullException.ThrowIfNull(work);
        return InSnapshotAsync(ReadAndWorkAsync, cancellation).Unwrap();

        // The work's task is handed on whole, so that a fault of the caller's is not taken for the engine's.
        async Task<Task<TResult>> ReadAndWorkAsync(SqlSession session)
        {
            var fields = new SqlFields(session, await session.ColumnsAsync().ConfigureAwait(false), schema, count);
            RowSet rows = await SqlRowSet.OpenAsync(session, fields, OnRowsWithoutGroup).ConfigureAwait(false);
            const TaskCreationOptions ownThread = TaskCreationOptions.LongRunning;
            Task<TResult> working = Task.Factory.StartNew(
                () => work(rows),
                cancellation,
                ownThread,
                TaskScheduler.Default
            );
            return await Task.WhenAny(working).ConfigureAwait(false);
        }
    }

    private async Task<TResult> InSnapshotAsync<TResult>(
        Func<SqlSession, Task<TResult>> work,
        CancellationToken cancellation
    )
    {
        // Some drivers block in their asynchronous methods, which must not hold up the caller.
        await Task.CompletedTask.ConfigureAwait(ConfigureAwaitOptions.ForceYielding);
        bool closed = Connection.State == ConnectionState.Closed;
        try
        {
            if (closed)
                await Connection.OpenAsync(cancellation).ConfigureAwait(false);
            using DbTransaction? own =
                Transaction is null && Dialect.Snapshot is { } level
                    ? await Connection.BeginTransactionAsync(level, cancellation).ConfigureAwait(false)
                    : null;
            var session = new SqlSession(this, Transaction ?? own, cancellation);
            return await session.UnderSettingsAsync(work).ConfigureAwait(false);
        }
        catch (Exception error) when (IsEngineFault(error))
        {
            throw Refusal(error);
        }
        finally
        {
            if (closed)
                await Connection.CloseAsync().ConfigureAwait(false);
        }
    }
}
