namespace FairLinear.Cli.Sources;

/// <summary>Rows that stay in a database.</summary>
internal sealed class DatabaseSource(Database database, ColumnChoice? choice, FairModel? model, Notes notes) : Source
{
    public override string Name => database.Name;

    public override GroupStatistics Statistics()
    {
        SqlColumn[] columns = [.. database.Run(table => table.ColumnsAsync())];
        string[] names = [.. columns.Select(column => column.Name)];
        RecordSchema schema = choice?.ToSchema(
                columns.Select(ToCandidate),
                name => ToCandidate(columns[ColumnNames.Find(names, name, Name) ?? throw ColumnNames.Absent(names, name, Name)]),
                notes)
            ?? FieldsOf(model!, field => names.Any(field.HasColumnName), notes);
        return database.Run(table =>
        {
            table.OnRowsWithoutGroup = count => RowsWithoutGroup = count;
            return table.AccumulateAsync(schema);
        });
    }

    public override ScoreSummary Summarize(LinearModel baseModel) => database.Run(table => table.SummarizeAsync(baseModel));

    public override void Dispose() => database.Dispose();

    private static Candidate ToCandidate(SqlColumn column) => new(
        column.Name,
        IsCategory: !column.HoldsNumbers,
        !column.HoldsNumbers && !column.HoldsLabels ? "as neither numbers nor text" : ColumnProfile.IsIdName(column.Name) ? "as an id or a name" : null);
}
