namespace FairLinear;

/// <summary>A schema's fields as SQL on one table's columns, whose names and types have been checked.</summary>
internal sealed class SqlFields(SqlSession session, ImmutableArray<SqlTableColumn> columns, RecordSchema schema)
{
    public const string Weight = "fl_w";

    private readonly SqlDialect _sql = session.Sql;
    private readonly System.Collections.Concurrent.ConcurrentDictionary<RecordField, SqlLabels> _saved = [];
    private readonly Dictionary<RecordField, SqlTableColumn> _columns = schema.Fields.ToDictionary(
        field => field,
        field => CheckedColumn(field, columns, session.Description)
    );

    public RecordSchema Schema => schema;

    public string From => session.From;

    /// <summary>The numeric features, and then the target if there is one.</summary>
    public RecordField[] Values { get; } =
        schema.Target is { } target ? [.. schema.Numbers, target] : [.. schema.Numbers];

    /// <summary>Rows of weight or exposure 0 add no group and no level. A NULL one is kept, to be refused.</summary>
    public string Counted => $"{IsNotZero(Schema.Weight)} AND {IsNotZero(Schema.Exposure)}";

    /// <summary>The weight, times the exposure.</summary>
    public string RowWeight =>
        string.Join(
            " * ",
            new[] { Schema.Weight, Schema.Exposure }.OfType<RecordField>().Select(Number).DefaultIfEmpty(_sql.Number(1))
        );

    /// <summary>
    /// A bare condition, which PostgreSQL knows to have two values, so that it does not sort the table.
    /// Without a target it still names a column, because some engines do not group by a constant.
    /// </summary>
    public string IsLabelled =>
        Schema.Target is { } target
            ? $"({Column(target)} IS NOT NULL)"
            : $"({Column(Schema.Sensitive[0])} IS NULL AND {Column(Schema.Sensitive[0])} IS NOT NULL)";

    /// <summary>The terms that every query has: the labels of the group, and the weight.</summary>
    public IEnumerable<(string Name, string Value)> Terms => [.. KeyTerms, (Weight, RowWeight)];

    public IEnumerable<(string Name, string Value)> KeyTerms => GroupKeys.Zip(Schema.Sensitive.Select(Label));

    public string[] GroupKeys => [.. Schema.Sensitive.Select((_, i) => $"fl_g{i}")];

    public IEnumerable<string> Names => _columns.Values.Select(column => column.Name);

    /// <summary>The same columns under a model's names, with these rows' own weight, exposure and target.</summary>
    public SqlFields Of(LinearModel model)
    {
        RecordField?[] own = [schema.Target, schema.Weight, schema.Exposure];
        RecordField[] all = [.. model.Schema.Features, .. model.Schema.Sensitive, .. own.OfType<RecordField>()];
        return Of(new RecordSchema(all) { TypeOf = model.Schema.TypeOf, SavedLabels = model.Schema.SavedLabels });
    }

    public string Column(RecordField field)
    {
        SqlTableColumn column = _columns[field];
        string coded = _sql.WithoutCodes(field, _sql.Name(column.Name), column);
        return _sql.AsOutcome(field, coded, column) ?? coded;
    }

    public string Number(RecordField field) => _sql.AsNumber(Column(field), _columns[field], mayBeBoolean: false);

    /// <summary>One of <see cref="Values"/>. The target is for each unit of exposure, and a given score is its link.</summary>
    public string Value(RecordField field)
    {
        if (field.HoldsScores && Likelihood.Of(Schema) is { } family)
        {
            return _sql.Case(
                [($"{Column(field)} IS NOT NULL", new SqlLikelihood(_sql, family).LinkOfGiven(Number(field)))],
                "NULL"
            );
        }

        return field.Role == FieldRole.Target && Schema.Exposure is { } exposure
            ? $"({Number(field)} / nullIf({Number(exposure)}, 0))"
            : Number(field);
    }

    public SqlFields Of(RecordSchema other) => new(session, columns, other);

    public string IsNotZero(RecordField? amount) =>
        amount is null ? SqlAggregation.AllRows : $"({Column(amount)} IS NULL OR {Number(amount)} <> 0)";

    /// <summary>⟨β, x⟩, given each category's levels as the engine spells them.</summary>
    public string Sum(ColumnLayout layout, ImmutableArray<double> slopes, string?[][] levels)
    {
        return _sql.NotNull(ScoreSql.Sum(_sql, layout, slopes, Number, HasLevel));

        // The engine may spell one level in several ways, or the table may not have it.
        string HasLevel(RecordField category, string? level)
        {
            var spellings = levels[Schema.Categories.IndexOf(category)].Where(raw => Spell(category, raw) == level);
            var tests = spellings.Select(raw => Has(category, raw)).DefaultIfEmpty("1 = 0");
            return $"({string.Join(" OR ", tests)})";
        }
    }

    public string Label(RecordField field) =>
        _sql.AsText(field.Bands is { } bands ? ScoreSql.BandOf(_sql, bands, Number(field)) : Column(field));

    /// <summary>Whether a row has a label, as the engine spells it.</summary>
    public string Has(RecordField field, string? raw) =>
        raw is null ? $"{Label(field)} IS NULL" : $"{Label(field)} = {_sql.Text(raw)}";

    public string InGroup(IEnumerable<string?> raw) => string.Join(" AND ", Schema.Sensitive.Zip(raw, Has));

    /// <summary>An engine's label as an accumulator spells it: a Boolean as True or False, an enum's number as its name.</summary>
    public string? Spell(RecordField field, string? raw)
    {
        if (raw is null)
            return null;
        if (field.Bands is { } bands)
            return bands.Labels[int.Parse(raw, System.Globalization.CultureInfo.InvariantCulture)];

        SqlTableColumn column = _columns[field];
        if (SavedLabelsOf(field)?.Find(raw) is { } saved)
            return saved;

        LabelType type = column.Type == typeof(bool) ? LabelType.Truth : Schema.TypeOf(field.Name);
        if (type == LabelType.Text)
            return raw;
        if (type.Parse(raw) is { } code)
            return type.Format(code);
        throw new FairLinearException(
            NoticeCode.InvalidText,
            [raw],
            $"The column {column.Name} holds '{raw}', and the type of {field.Name} has no such value."
        );
    }

    /// <summary>Null for a row without a group.</summary>
    public GroupKey? Group(string?[] raw)
    {
        if (raw.Take(Schema.Sensitive.Length).Contains(null))
            return null;
        return new GroupKey([.. Schema.Sensitive.Zip(raw, (field, label) => Spell(field, label)!)]);
    }

    private SqlLabels? SavedLabelsOf(RecordField field) =>
        Schema.SavedLabels is { } labels
            ? _saved.GetOrAdd(field, _ => new([.. labels[field.Name]], _columns[field], LabelType.Text))
            : null;

    private static SqlTableColumn CheckedColumn(
        RecordField field,
        ImmutableArray<SqlTableColumn> columns,
        string source
    )
    {
        SqlTableColumn column = SqlTableColumn.Of(columns, field, $"The {source}");
        bool needsLabels = field.HasLabels;
        bool givesNumbers =
            column.HoldsNumbers
            || (field.HoldsDates && column.HoldsDates)
            || (field.Reading?.Positive is not null && column.HoldsLabels);
        if (needsLabels ? column.HoldsLabels : givesNumbers)
            return column;
        string amounts = field.HoldsDates ? "dates" : "numbers";
        string needed = needsLabels ? "text, integers or Booleans" : amounts;
        throw new FairLinearException(
            NoticeCode.WrongColumnType,
            [column.Name],
            $"The column {column.Name} of the {source} is read as {column.Type.Name}, and {field.Name} needs {needed}.",
            "Cast it in a query."
        );
    }
}
