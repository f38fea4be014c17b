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
            columns.Select(column => ToCandidate(column, look: choice.Features is [] && choice.Score is null)).ToList(),
            name =>
                ToCandidate(
                    columns[ColumnNames.Find(names, name, Name) ?? throw ColumnNames.Absent(names, name, Name)],
                    look: false
                ),
            notes
        )
            ?? FieldsOf(model!, field => names.Any(field.HasColumnName), notes);
        return WarnOfSpellings(
            notes,
            database.Run(table =>
            {
                table.OnRowsWithoutGroup = count => RowsWithoutGroup = count;
                return table.AccumulateAsync(schema);
            })
        );
    }

    public override ScoreSummary Summarize(LinearModel baseModel) =>
        database.Run(table => table.SummarizeAsync(baseModel));

    public override void Dispose() => database.Dispose();

    private Candidate ToCandidate(SqlColumn column, bool look)
    {
        if (!column.HoldsNumbers && !column.HoldsLabels)
            return new Candidate(column.Name, IsCategory: false, "as neither numbers nor text");
        bool isId = column.HoldsLabels && ColumnProfile.IsIdName(column.Name);
        if (!look || (column.HoldsNumbers && !isId))
            return new Candidate(column.Name, IsCategory: !column.HoldsNumbers, null);
        var (values, different) = database.Run(table => table.CountValuesAsync(column.Name));
        return new Candidate(column.Name, IsCategory: true, ColumnProfile.UnusableLabels(isId, values, different));
    }
}
