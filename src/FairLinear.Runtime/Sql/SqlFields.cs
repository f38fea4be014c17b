namespace FairLinear;

/// <summary>A schema's fields as SQL on one table's columns, whose names and types have been checked.</summary>
internal sealed class SqlFields
{
    public const string Weight = "fl_w";

    private readonly SqlDialect _sql;
    private readonly Dictionary<RecordField, SqlColumn> _columns = [];

    public SqlFields(SqlSession session, ImmutableArray<SqlColumn> columns, RecordSchema schema)
    {
        (_sql, Schema, From) = (session.Sql, schema, session.From);
        foreach (RecordField field in schema.Fields)
        {
            SqlColumn column = _columns[field] = columns[
                SqlColumn.Match([.. columns.Select(c => c.Name)], field, $"The {session.Description}")
            ];
            bool labels = field is { Role: FieldRole.Category or FieldRole.Sensitive, Bands: null };
            if (!(labels ? column.HoldsLabels : column.HoldsNumbers))
            {
                throw new FairLinearException(
                    $"The column {column.Name} of the {session.Description} is read as {column.Type.Name}, and {field.Name} needs {(labels ? "text, integers or Booleans" : "numbers")}. Cast it in a query."
                );
            }
        }
    }

    public RecordSchema Schema { get; }

    public string From { get; }

    /// <summary>Rows of weight 0 add no group and no level. A NULL weight is kept, to be refused.</summary>
    public string Counted =>
        Schema.Weight is { } weight ? $"({Column(weight)} IS NULL OR {Number(weight)} <> 0)" : "1 = 1";

    /// <summary>The terms that every query has: the labels of the group, and the weight.</summary>
    public IEnumerable<(string Name, string Value)> Terms =>
        [
            .. Schema.Sensitive.Select((member, i) => (GroupKeys[i], Label(member))),
            (Weight, Schema.Weight is { } w ? Number(w) : _sql.Number(1)),
        ];

    public string[] GroupKeys => [.. Schema.Sensitive.Select((_, i) => $"fl_g{i}")];

    public IEnumerable<string> Names => _columns.Values.Select(column => column.Name);

    public string Column(RecordField field) => _sql.Name(_columns[field].Name);

    public string Number(RecordField field) =>
        _sql.AsDouble(_columns[field].Type == typeof(bool) ? $"CAST({Column(field)} AS INTEGER)" : Column(field));

    public string Label(RecordField field) =>
        _sql.AsText(field.Bands is { } bands ? ScoreSql.BandOf(_sql, bands, Column(field)) : Column(field));

    /// <summary>Whether a row has a label, as the engine spells it.</summary>
    public string Has(RecordField field, string? raw) =>
        raw is null ? $"{Label(field)} IS NULL" : $"{Label(field)} = {_sql.Text(raw)}";

    public string InGroup(IEnumerable<string?> raw) => string.Join(" AND ", Schema.Sensitive.Zip(raw, Has));

    /// <summary>An engine's label as an accumulator spells it: a Boolean as True or False, an enum's number as its name.</summary>
    public string? Spell(RecordField field, string? raw)
    {
        LabelType type = _columns[field].Type == typeof(bool) ? LabelType.Truth : Schema.TypeOf(field.Name);
        return raw is null ? null
            : field.Bands is { } bands ? bands.Labels[int.Parse(raw, System.Globalization.CultureInfo.InvariantCulture)]
            : type == LabelType.Text ? raw
            : type.Format(
                type.Parse(raw)
                    ?? throw new FairLinearException(
                        $"The column {_columns[field].Name} holds '{raw}', and the type of {field.Name} has no such value."
                    )
            );
    }

    /// <summary>Null for a row without a group.</summary>
    public GroupKey? Group(string?[] raw) =>
        raw.Take(Schema.Sensitive.Length).Contains(null)
            ? null
            : new GroupKey([.. Schema.Sensitive.Zip(raw, (field, label) => Spell(field, label)!)]);
}
