namespace FairLinear.Reports;

// Audits of rows that stay in a database, or that are known only by their statistics. These audits have the parts of
// the unfairness, the features' contributions, the groups' moments and the error, but no rates.
public sealed partial class AuditReport
{
    /// <summary>Audits least squares on rows that are known only by their statistics, and shows what a method at ε would change.</summary>
    /// <exception cref="FairLinearException">No model can be fitted, or the method needs the rows.</exception>
    public static AuditReport OfFit(
        GroupStatistics statistics,
        double epsilon = 0,
        FairMethod method = FairMethod.Gaussian,
        FitOptions? fitOptions = null,
        AuditOptions? options = null
    )
    {
        ArgumentNullException.ThrowIfNull(statistics);
        return new(AuditorOf(statistics, options).OfFit(FitRequest.Of(epsilon, method, fitOptions)));
    }

    /// <summary>Audits a model as it is, on rows that are known only by their statistics.</summary>
    /// <exception cref="FairLinearException">The statistics are of another record, or the model is a quantile transport.</exception>
    public static AuditReport OfModel(FairModel model, GroupStatistics statistics, AuditOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(model);
        ArgumentNullException.ThrowIfNull(statistics);
        return new(AuditorOf(statistics, options).OfSaved(model));
    }

    /// <summary>Audits a fit to a table's columns, inside the database. Rows without a group are counted and left out.</summary>
    /// <exception cref="FairLinearException">A column or a value is refused, no model can be fitted, or the engine fails.</exception>
    public static Task<AuditReport> OfFitAsync(
        SqlTable table,
        RecordSchema schema,
        double epsilon = 0,
        FairMethod method = FairMethod.Gaussian,
        FitOptions? fitOptions = null,
        AuditOptions? options = null,
        CancellationToken cancellation = default
    )
    {
        var fitting = FitRequest.Of(epsilon, method, fitOptions);
        return AuditColumnsAsync(table, schema, options, auditor => auditor.OfFit(fitting), cancellation);
    }

    /// <summary>The same for a record's columns. An enum's column may hold its names or its numbers.</summary>
    /// <exception cref="FairLinearException">A column or a value is refused, no model can be fitted, or the engine fails.</exception>
    public static Task<AuditReport> OfFitAsync<T>(
        SqlTable table,
        RecordReader<T> reader,
        double epsilon = 0,
        FairMethod method = FairMethod.Gaussian,
        FitOptions? fitOptions = null,
        AuditOptions? options = null,
        CancellationToken cancellation = default
    )
    {
        var fitting = FitRequest.Of(epsilon, method, fitOptions);
        return AuditTableAsync(
            table,
            work => table.ReadAsync(reader, work, cancellation),
            options,
            auditor => auditor.OfFit(fitting)
        );
    }

    /// <summary>Audits a model as it is, on a table that may lack its target and its weight.</summary>
    /// <exception cref="FairLinearException">A column or a value is refused, the model is a quantile transport, or the engine fails.</exception>
    public static async Task<AuditReport> OfModelAsync(
        SqlTable table,
        FairModel model,
        AuditOptions? options = null,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(table);
        ArgumentNullException.ThrowIfNull(model);
        var columns = await table.ColumnsAsync(cancellation).ConfigureAwait(false);
        RecordSchema schema = model.BaseModel.Schema.WithoutAbsent(field =>
            columns.Any(column => field.HasColumnName(column.Name))
        );
        return await AuditColumnsAsync(table, schema, options, auditor => auditor.OfSaved(model), cancellation)
            .ConfigureAwait(false);
    }

    /// <summary>Audits a table's column of scores, which is the schema's one feature.</summary>
    /// <exception cref="FairLinearException">A column or a value is refused, a score is NULL, or the engine fails.</exception>
    public static async Task<AuditReport> OfScoresAsync(
        SqlTable table,
        RecordSchema schema,
        AuditOptions? options = null,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(table);
        ArgumentNullException.ThrowIfNull(schema);
        RequireOneNumber(schema, nameof(schema));
        return await AuditColumnsAsync(table, schema, options, auditor => auditor.OfScores(), cancellation)
            .ConfigureAwait(false);
    }

    private static Auditor AuditorOf(GroupStatistics statistics, AuditOptions? options) =>
        new(new AuditSource("statistics", RowSet.Of(statistics)), options ?? new());

    private static Task<AuditReport> AuditColumnsAsync(
        SqlTable table,
        RecordSchema schema,
        AuditOptions? options,
        Func<Auditor, Findings> audit,
        CancellationToken cancellation
    ) => AuditTableAsync(table, work => table.ReadAsync(schema, work, cancellation), options, audit);

    /// <summary>The whole audit runs in the table's one snapshot. Rows without a group are counted and left out.</summary>
    private static async Task<AuditReport> AuditTableAsync(
        SqlTable table,
        Func<Func<RowSet, Findings>, Task<Findings>> read,
        AuditOptions? options,
        Func<Auditor, Findings> audit
    )
    {
        ArgumentNullException.ThrowIfNull(table);
        long withoutGroup = 0;
        Action<long>? callersOwn = table.OnRowsWithoutGroup;
        table.OnRowsWithoutGroup += count => withoutGroup = count;
        try
        {
            return new(await read(Audit).ConfigureAwait(false));
        }
        finally
        {
            table.OnRowsWithoutGroup = callersOwn;
        }

        Findings Audit(RowSet rows)
        {
            AuditSource.RequireSomeGroup(rows.Statistics, withoutGroup);
            return audit(new Auditor(new AuditSource(table.ToString(), rows, withoutGroup), options ?? new()));
        }
    }
}
