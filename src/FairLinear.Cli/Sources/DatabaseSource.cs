namespace FairLinear.Cli.Sources;

/// <summary>Rows that stay in a database.</summary>
/// <param name="database">The table.</param>
/// <param name="choice">The columns' roles, or null when a model names them.</param>
/// <param name="saved">That model.</param>
/// <param name="notes">Takes the notes on columns that are left out, and on labels that are alike.</param>
internal sealed class DatabaseSource(Database database, ColumnChoice? choice, FairModel? saved, Notes notes) : Source
{
    public override RecordSchema Schema => field ??= ChooseSchema();

    private string Name => database.Name;

    public override GroupStatistics Statistics() => Read(rows => rows.Statistics);

    public override (FairModel, GroupStatistics) Fit(FitRequest fitting, Action<GroupStatistics> onRead) =>
        Read(rows => fitting.To(rows, onRead));

    public override AuditReport AuditFit(FitRequest fitting, AuditOptions options)
    {
        RecordSchema schema = Schema;
        var (method, epsilon, fit) = fitting;
        return Audit(
            (table, cancellation) => AuditReport.OfFitAsync(table, schema, epsilon, method, fit, options, cancellation)
        );
    }

    public override AuditReport AuditModel(FairModel model, AuditOptions options)
    {
        notes.Add(database.Run((table, cancellation) => table.ReviewAsync(model, cancellation)));
        return Audit((table, cancellation) => AuditReport.OfModelAsync(table, model, options, cancellation));
    }

    public override AuditReport AuditScores(AuditOptions options)
    {
        RecordSchema schema = Schema;
        return Audit((table, cancellation) => AuditReport.OfScoresAsync(table, schema, options, cancellation));
    }

    public override void Dispose() => database.Dispose();

    private TResult Read<TResult>(Func<RowSet, TResult> work)
    {
        RecordSchema schema = Schema;
        return database.Run(
            (table, cancellation) =>
            {
                table.OnRowsWithoutGroup = count => RowsWithoutGroup = count;
                return table.ReadAsync(schema, WarnAndWork, cancellation);
            }
        );

        TResult WarnAndWork(RowSet rows)
        {
            SpellingWarnings.Warn(rows.Statistics, notes);
            return work(rows);
        }
    }

    private AuditReport Audit(Func<SqlTable, CancellationToken, Task<AuditReport>> audit)
    {
        AuditReport report = database.Run(audit);
        SpellingWarnings.Warn(report.Statistics!, notes);
        return report.WithInput(Name);
    }

    private RecordSchema ChooseSchema()
    {
        var columns = database.Run((table, cancellation) => table.ColumnsAsync(cancellation));
        string[] names = [.. columns.Select(column => column.Name)];
        if (saved is not null)
            return saved.BaseModel.Schema.WithoutAbsent(field => names.Any(field.HasColumnName));

        ColumnCandidate Require(string name)
        {
            int position = ColumnNames.Find(names, name, Name) ?? throw ColumnNames.Absent(names, name, Name);
            return ToCandidate(columns[position], countValues: false);
        }

        bool choosesFeatures = choice!.ChoosesFeatures;
        ColumnCandidate[] all = [.. columns.Select(column => ToCandidate(column, countValues: choosesFeatures))];
        return choice.Among(names).ToSchema(all, Require, notes);
    }

    private ColumnCandidate ToCandidate(SqlTableColumn column, bool countValues)
    {
        if (!column.HoldsNumbers && !column.HoldsLabels)
            return new ColumnCandidate(column.Name, IsCategory: false, "as neither numbers nor text");
        // A hidden column is computed from the others, and perhaps from the target.
        if (column.IsHidden)
            return new ColumnCandidate(column.Name, IsCategory: !column.HoldsNumbers, "as MATERIALIZED or ALIAS");

        IdEvidence name = column.HoldsLabels ? IdColumns.Judge(column.Name) : IdEvidence.None;
        if (!countValues || (column.HoldsNumbers && name <= IdEvidence.Unnamed))
            return new ColumnCandidate(column.Name, IsCategory: !column.HoldsNumbers, null);

        var (values, different) = database.Run((table, cancellation) => table.CountValuesAsync(column, cancellation));
        bool isId = name >= IdEvidence.Code;
        return column.HoldsNumbers
            ? new ColumnCandidate(column.Name, IsCategory: isId, IdColumns.UnusableNumbers(name, values, different))
            : new ColumnCandidate(column.Name, IsCategory: true, IdColumns.UnusableLabels(name, values, different));
    }
}
