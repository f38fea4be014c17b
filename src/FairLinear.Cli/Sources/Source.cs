namespace FairLinear.Cli.Sources;

/// <summary>Where statistics come from: a file of rows, a database, or statistics files.</summary>
internal abstract class Source : IDisposable
{
    public abstract string Name { get; }

    /// <summary>Known once the statistics have been read.</summary>
    public long RowsWithoutGroup { get; protected set; }

    public abstract GroupStatistics Statistics();

    public abstract ScoreSummary Summarize(LinearModel baseModel);

    public abstract void Dispose();

    /// <summary>A saved model's fields, less a target or a weight that the source lacks.</summary>
    protected static RecordSchema FieldsOf(FairModel model, Func<RecordField, bool> isPresent, Notes notes)
    {
        RecordSchema fitted = model.BaseModel.Schema;
        RecordField[] absent = [.. new[] { fitted.Target, fitted.Weight }.OfType<RecordField>().Where(field => !isPresent(field))];
        foreach (RecordField field in absent)
            notes.Add($"There is no column {field.ColumnName}, so {(field.Role == FieldRole.Target ? "no error is measured" : "every row has weight 1")}.");
        return new RecordSchema(fitted.Fields.Except(absent));
    }
}
