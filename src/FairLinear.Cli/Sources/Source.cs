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

    /// <summary>Only a file's cells can be tidied as they are read. Elsewhere, labels that a file would have merged are pointed out.</summary>
    protected static GroupStatistics WarnOfSpellings(Notes notes, GroupStatistics statistics)
    {
        var labels = statistics
            .Groups.SelectMany(group =>
                statistics.Schema.Sensitive.Zip(group.Key.Labels, (field, label) => (Field: field.Name, Label: label))
            )
            .Concat(
                statistics
                    .Columns.Where(column => column.Level is not null)
                    .Select(column => (Field: column.Feature, Label: column.Level!))
            )
            .Distinct()
            .GroupBy(l => (l.Field, Key: CellText.LabelKey(l.Label)), l => CellText.Quote(l.Label));
        notes.Warn(
            labels
                .Where(same => same.Count() > 1 || same.Key.Key == "")
                .Take(20)
                .Select(same =>
                    same.Key.Key == ""
                        ? $"In {same.Key.Field}, the empty text counts as a label. If it means missing, make it NULL at the source."
                        : $"In {same.Key.Field}, {Wording.List(same)} count as different labels. If they are one, give them one spelling at the source."
                )
        );
        return statistics;
    }

    /// <summary>A saved model's fields, less a target or a weight that the source lacks.</summary>
    protected static RecordSchema FieldsOf(FairModel model, Func<RecordField, bool> isPresent, Notes notes)
    {
        RecordSchema fitted = model.BaseModel.Schema;
        RecordField[] absent =
        [
            .. new[] { fitted.Target, fitted.Weight }.OfType<RecordField>().Where(field => !isPresent(field)),
        ];
        foreach (RecordField field in absent)
            notes.Add(
                $"There is no column {field.ColumnName}, so {(field.Role == FieldRole.Target ? "no error is measured" : "every row has weight 1")}."
            );
        return new RecordSchema(fitted.Fields.Except(absent));
    }
}
