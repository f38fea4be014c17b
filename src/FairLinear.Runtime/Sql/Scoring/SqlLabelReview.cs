namespace FairLinear;

/// <summary>Looks in a table's first rows for labels that a model would not know, and for text where it has numbers.</summary>
internal static class SqlLabelReview
{
    private const int RowsSearched = 100_000;
    private const int MostNamed = 20;

    public static async Task<ImmutableArray<FairLinearNotice>> OfAsync(SqlSession session, Plan plan)
    {
        RecordSchema schema = plan.Schema;
        var columns = await session.ColumnsAsync().ConfigureAwait(false);
        List<FairLinearNotice> notices = [.. TextsForNumbers(schema, columns)];
        var labelled = schema.Categories.AddRange(plan.ReadsGroup ? schema.Sensitive : []);
        foreach (RecordField field in labelled.Where(field => field.HasLabels))
        {
            SqlTableColumn column = SqlTableColumn.Of(columns, field, "The table");
            var labels = new SqlLabels(plan.LabelsOf(field), column, schema.TypeOf(field.Name));
            var counts = await session.CountLabelsAsync(column, RowsSearched).ConfigureAwait(false);
            var unknown = counts.FindAll(count =>
                count.Label is { } raw
                && labels.Find(raw) is null
                && field.Reading?.Missing.Contains(raw.TrimEnd(' ')) != true
            );
            if (unknown is not [])
                notices.Add(Warning(field, plan, column.Name, unknown, counts.Sum(count => count.Rows)));

            bool LacksPadding(string raw) => Padding.IsOn(raw) && labels.Find(raw) == raw.TrimEnd(' ');
            if (
                schema.TypeOf(field.Name) == LabelType.Text
                && counts.Select(count => count.Label).OfType<string>().Any(LacksPadding)
            )
            {
                notices.Add(OfPadding(column.Name));
            }
        }

        return [.. notices];
    }

    private static FairLinearNotice OfPadding(string column) =>
        new(
            NoticeCode.PaddedLabels,
            [column],
            $"The column {column} pads its texts with spaces, and the model's labels have none. The scorer as SQL allows for that, "
                + "but a program that reads the column into a record gets the spaces, and so labels that the model does not know.",
            "Trim the texts there, or fit the model on this table."
        )
        {
            IsRemark = true,
        };

    /// <summary>The engine can cast some texts, so they are not refused.</summary>
    private static IEnumerable<FairLinearNotice> TextsForNumbers(
        RecordSchema schema,
        ImmutableArray<SqlTableColumn> columns
    )
    {
        foreach (RecordField field in schema.Numbers)
        {
            SqlTableColumn column = SqlTableColumn.Of(columns, field, "The table");
            if (column.HoldsNumbers || column.IsDate)
                continue;

            string cause =
                $"The column {column.Name} is read as {column.Type.Name}, and the model has {SqlReading.Needs(field)} there. "
                + "The engine does not read such values as a file's are read, and may fail on them or misread them.";
            yield return new(NoticeCode.WrongColumnType, [column.Name], cause, "Convert it in a view.");
        }
    }

    private static FairLinearNotice Warning(
        RecordField field,
        Plan plan,
        string column,
        List<(string? Label, long Rows)> unknown,
        long rows
    )
    {
        static string Quoted(IEnumerable<string> labels) => Wording.List(labels.Select(label => $"'{label}'"));

        string[] labels = [.. unknown.OrderByDescending(count => count.Rows).Select(count => count.Label!)];
        string result =
            field.Role == FieldRole.Sensitive ? "Their score is NULL." : "They score as the average over its levels.";
        string cause =
            $"In {column}, {Figure.Count(unknown.Sum(count => count.Rows))} "
            + $"of the first {Figure.Count(rows, "row")} have "
            + $"{Quoted(labels)}, and the model knows only {Quoted(plan.LabelsOf(field))}. {result}";
        string advice = "If they are other spellings, give them the model's in a view.";
        return new(NoticeCode.UnknownLabels, [column, .. labels.Take(MostNamed)], cause, advice);
    }
}
