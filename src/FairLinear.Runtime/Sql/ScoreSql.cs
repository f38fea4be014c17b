namespace FairLinear;

/// <summary>Writes a model's score as SQL. It sums in the scorer's order, so that a steep quantile map gets the same bits.</summary>
internal sealed class ScoreSql(SqlDialect sql, FairModel model, IReadOnlyList<string>? columns)
{
    private readonly RecordSchema _schema = model.BaseModel.Schema;

    public string Expression()
    {
        if (!model.ReadsGroup)
            return Line(model.Groups[0].Rule, Sum(model.Groups[0].Rule.Direction));
        bool shared = model.Groups.All(group => group.Rule.Direction == model.Groups[0].Rule.Direction);
        if (!shared)
            return ByGroup(rule => Line(rule, Sum(rule.Direction)));

        string sum = Sum(model.Groups[0].Rule.Direction);
        string linear =
            $"{ByGroup(rule => sql.Number(rule.Scale))}\n* {sum}\n+ {ByGroup(rule => sql.Number(rule.Intercept))}";
        return model.Method == FairMethod.Quantile
            ? sql.Let("fl_base", sql.NotNull($"{sum} + {ByGroup(rule => sql.Number(rule.Intercept), "0")}"), score =>
                ByGroup(rule => Map(rule.Map!, score))
            )
            : $"({linear})";
    }

    /// <summary>Whether a row has a label. A Boolean is spelled otherwise by each engine.</summary>
    private string Has(RecordField field, string? label, bool isBoolean) =>
        label is null ? $"{ColumnOf(field)} IS NULL"
        : field.Bands is { } bands
            ? $"{BandOf(sql, bands, field.HoldsDates ? sql.AsDays(ColumnOf(field)) : ColumnOf(field))} = {bands.Labels.IndexOf(label)}"
        : isBoolean ? $"lower({sql.AsText(ColumnOf(field))}) IN ({(label == "True" ? "'true', '1'" : "'false', '0'")})"
        : $"{sql.AsText(ColumnOf(field))} = {sql.Text(label)}";

    /// <summary>The band's position, or NULL. Some engines order NaN above every number, so the last band has an end.</summary>
    public static string BandOf(SqlDialect sql, Bands bands, string column) =>
        sql.Case(
            bands
                .Cuts.Append(double.MaxValue)
                .Select((cut, band) => ($"{sql.AsDouble(column)} < {sql.Number(cut)}", $"{band}")),
            "NULL"
        );

    private string Line(GroupRule rule, string sum) =>
        $"({sql.Number(rule.Scale)} * {sum} + {sql.Number(rule.Intercept)})";

    private string Map(PiecewiseLinear map, string score)
    {
        PiecewiseLinear.Piece[] pieces = [.. map.Pieces];
        return sql.Let("fl_piece", $"{sql.CountUpTo(pieces.Skip(1).Select(piece => piece.Input), score)} + 1", at =>
            $"{sql.Array(pieces.Select(p => p.Output))}[{at}] + {sql.Array(pieces.Select(p => p.Slope))}[{at}] * ({score} - {sql.Array(pieces.Select(p => p.Input))}[{at}])"
        );
    }

    private string ByGroup(Func<GroupRule, string> value, string otherwise = "NULL")
    {
        GroupKey[] keys = [.. model.Groups.SelectMany(group => group.Key.Members)];
        bool[] booleans = [.. _schema.Sensitive.Select((_, i) => AreBooleans(keys.Select(key => key.Labels[i])))];
        string Is(GroupKey key) =>
            string.Join(" AND ", _schema.Sensitive.Select((field, i) => Has(field, key.Labels[i], booleans[i])));
        return sql.Case(
            model.Groups.Select(group => (string.Join(" OR ", group.Key.Members.Select(Is)), value(group.Rule))),
            otherwise
        );
    }

    private string Sum(ImmutableArray<double> direction) =>
        Sum(sql, model.BaseModel.Layout, direction, ColumnOf, (field, level) =>
            Has(
                field,
                level,
                AreBooleans(
                    model.BaseModel.Columns.Where(column => column.Feature == field.Name).Select(column => column.Level)
                )
            )
        );

    /// <summary>⟨direction, x⟩, given each feature's column and the test for each level.</summary>
    public static string Sum(
        SqlDialect sql,
        ColumnLayout layout,
        ImmutableArray<double> direction,
        Func<RecordField, string> columnOf,
        Func<RecordField, string?, string> hasLevel
    )
    {
        List<string> products = [],
            gaps = [],
            levels = [];
        foreach (var (f, field) in layout.Schema.Features.Index())
        {
            string column = columnOf(field);
            if (field.Role == FieldRole.Number)
            {
                int j = layout.Find(new ColumnId(f, ColumnKind.Value));
                products.Add(
                    $"{sql.Number(direction[j])} * coalesce({(field.HoldsDates ? sql.AsDays(column) : sql.AsDouble(column, mayBeBoolean: layout.Columns[j].Mean is >= 0 and <= 1))}, {sql.Number(0)})"
                );
                gaps.Add(
                    sql.Case([($"{column} IS NULL", sql.Number(layout.TermWhenMissing(direction, j)))], sql.Number(0))
                );
            }
            else
            {
                int[] own = [.. layout.ColumnsOf(f)];
                levels.Add(
                    sql.Case(
                        own.Select(j => (hasLevel(field, layout.Columns[j].Level), sql.Number(direction[j]))),
                        sql.Number(layout.TermWhenUnseen(direction, own))
                    )
                );
            }
        }

        static IEnumerable<string> Added(IEnumerable<string> terms) =>
            terms.Any() ? [$"({string.Join("\n  + ", terms)})"] : [];
        var lanes = Enumerable.Range(0, 4).SelectMany(lane => Added(products.Where((_, j) => j % 4 == lane)));
        return Added([.. Added(lanes.Chunk(2).SelectMany(Added)), .. gaps, .. levels]).Single();
    }

    private static bool AreBooleans(IEnumerable<string?> labels) =>
        labels.All(label => label is null or "True" or "False");

    private string ColumnOf(RecordField field) =>
        sql.Name(columns is null ? field.ColumnName : columns[SqlColumn.Match(columns, field, "The table")]);
}
