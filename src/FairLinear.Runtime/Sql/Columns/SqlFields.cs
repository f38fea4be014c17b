namespace FairLinear;

/// <summary>A schema's fields as SQL on one table's columns, whose names and types have been checked.</summary>
/// <param name="session">The table.</param>
/// <param name="columns">Its columns.</param>
/// <param name="schema">The fields.</param>
/// <param name="count">The column that says how many people a row stands for, if there is one.</param>
internal sealed class SqlFields(
    SqlSession session,
    ImmutableArray<SqlTableColumn> columns,
    RecordSchema schema,
    RecordField? count
)
{
    public const string Weight = "fl_w";
    public const string People = "fl_n";

    private readonly System.Collections.Concurrent.ConcurrentDictionary<RecordField, SqlLabels> _saved = [];
    private readonly Dictionary<RecordField, SqlTableColumn> _columns = schema
        .Fields.Union(count is null ? [] : [count])
        .ToDictionary(field => field, field => CheckedColumn(field, columns, session.Description));

    public RecordSchema Schema =>
        field ??= new(schema.Fields)
        {
            TypeOf = schema.TypeOf,
            SavedLabels = schema.SavedLabels,
            PaddedFields = [.. schema.Fields.Where(one => _columns[one].IsPadded).Select(one => one.Name)],
        };

    public string From => session.From;

    /// <summary>The numeric features, and then the target if there is one.</summary>
    public RecordField[] Values { get; } =
        schema.Target is { } target ? [.. schema.Numbers, target] : [.. schema.Numbers];

    public RecordField? Count => count;

    public bool IsWeighted => schema.IsWeighted || count is not null;

    /// <summary>Rows whose weight, exposure or count is 0 add no group and no level. A NULL one is kept, to be refused.</summary>
    public string Counted => $"{HasWeight} AND {IsNotZero(Schema.Exposure)}";

    public string HasWeight => $"{IsNotZero(Schema.Weight)} AND {IsNotZero(count)}";

    /// <summary>The weight, times the exposure and the count.</summary>
    public string RowWeight
    {
        get
        {
            var factors = new[] { Schema.Weight, Schema.Exposure }.OfType<RecordField>().Select(Number);
            return Sql.Product(factors.Concat(count is null ? [] : [RowPeople]).DefaultIfEmpty(Sql.Number(1)));
        }
    }

    /// <summary>A faulty count is refused, unless its row has no group. That row is left out, and counts as 1.</summary>
    public string RowPeople =>
        count is null ? Sql.Number(1) : Sql.Case([(IsCount(count), Number(count))], Sql.Number(1));

    /// <summary>The aggregate that counts the people, in a query that has the <see cref="PeopleInputs"/>.</summary>
    public string TotalPeople => count is null ? "count(*)" : $"sum({People})";

    /// <summary>The aggregate that adds up each person's squared weight.</summary>
    public string WeightSquares => $"sum({Sql.Product(Weight, Weight)}{(count is null ? "" : $" / {People}")})";

    public IEnumerable<(string Name, string Value)> PeopleInputs => count is null ? [] : [(People, RowPeople)];

    /// <summary>
    /// A bare condition, which PostgreSQL knows to have two values, so that it does not sort the table.
    /// Without a target it still names a column, because some engines do not group by a constant.
    /// </summary>
    public string IsLabelled =>
        Schema.Target is { } target
            ? $"({Column(target)} IS NOT NULL)"
            : $"({Column(Schema.Sensitive[0])} IS NULL AND {Column(Schema.Sensitive[0])} IS NOT NULL)";

    /// <summary>The inputs that every query has: the labels of the group, the people and the weight.</summary>
    public IEnumerable<(string Name, string Value)> Inputs => [.. KeyInputs, .. PeopleInputs, (Weight, RowWeight)];

    public IEnumerable<(string Name, string Value)> KeyInputs => GroupKeys.Zip(Schema.Sensitive.Select(Label));

    public string[] GroupKeys => [.. Schema.Sensitive.Select((_, i) => $"fl_g{i}")];

    public IEnumerable<string> Names => _columns.Values.Select(column => column.Name);

    private SqlDialect Sql => session.Sql;

    /// <summary>For each field of labels, those that a model knows, if the rows are read for one.</summary>
    private Dictionary<string, HashSet<string?>> Known { get; init; } = [];

    /// <summary>The same columns under a model's names, with these rows' own weight, exposure and target.</summary>
    public SqlFields Of(LinearModel model)
    {
        RecordField?[] own = [schema.Target, schema.Weight, schema.Exposure];
        RecordField[] all = [.. model.Schema.Features, .. model.Schema.Sensitive, .. own.OfType<RecordField>()];
        var ofModel = new RecordSchema(all) { TypeOf = model.Schema.TypeOf, SavedLabels = model.Schema.SavedLabels };

        GroupKey[] groups = [.. model.Groups.SelectMany(group => group.Members)];
        var levels = model.Schema.Features.Select((field, f) => (field.Name, Labels: model.Layout.LevelsOf(f)));
        var labels = model.Schema.Sensitive.Select(
            (field, i) => (field.Name, Labels: groups.Select(string? (key) => key.Labels[i]))
        );
        return new(session, columns, ofModel, count)
        {
            Known = levels.Concat(labels).ToDictionary(field => field.Name, field => field.Labels.ToHashSet()),
        };
    }

    public string Column(RecordField field)
    {
        SqlTableColumn column = _columns[field];
        string coded = Sql.WithoutCodes(field, Sql.Name(column.Name), column);
        return Sql.AsOutcome(field, coded, column) ?? coded;
    }

    public string Number(RecordField field) => Sql.AsNumber(Column(field), _columns[field], mayBeBoolean: false);

    /// <summary>One of <see cref="Values"/>. The target is for each unit of exposure, and a given score is its link.</summary>
    public string Value(RecordField field)
    {
        if (field.HoldsScores && ScoreTerm.ScaleOf(field) is { Family: { } family } scale)
        {
            string link = new SqlLikelihood(Sql, family).LinkOfGiven(Number(field), scale.LogOdds);
            return Sql.Case([($"{Column(field)} IS NOT NULL", link)], "NULL");
        }

        return field.Role == FieldRole.Target && Schema.Exposure is { } exposure
            ? $"({Number(field)} / nullIf({Number(exposure)}, 0))"
            : Number(field);
    }

    public SqlFields Of(RecordSchema other) => new(session, columns, other, count);

    public string IsCount(RecordField field) =>
        $"{IsBetween(field, 0, Headcount.Most)} AND floor({Number(field)}) = {Number(field)}";

    public string IsBetween(RecordField field, double least, double most) =>
        $"{Number(field)} >= {Sql.Number(least)} AND {Number(field)} <= {Sql.Number(most)}";

    /// <summary>The sum of the features under some rules, given each category's levels as the engine spells them.</summary>
    public string Sum(FeatureRule[] rules, string?[][] levels) =>
        Sql.NotNull(SqlSum.Of(Sql, Schema, rules, Number, (category, level) => HasLevel(category, level, levels)));

    public SqlShapes Shapes(string?[][] levels) =>
        new(Sql, Schema, Number, (category, level) => HasLevel(category, level, levels));

    public string Label(RecordField field) =>
        field.Bands is { } bands
            ? Sql.AsText(Sql.BandOf(bands, Number(field)))
            : Sql.AsLabel(Column(field), _columns[field]);

    /// <summary>Whether a row has a label, as the engine spells it.</summary>
    public string Has(RecordField field, string? raw) =>
        raw is null ? $"{Label(field)} IS NULL" : $"{Label(field)} = {Sql.Text(raw)}";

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
            return column.IsPadded && Known.TryGetValue(field.Name, out var known) ? Padding.Match(raw, known) : raw;
        if (type.ParsePadded(raw) is { } code)
            return type.Format(code);
        string cause = $"The column {column.Name} holds '{raw}', and the type of {field.Name} has no such value.";
        throw new FairLinearException(NoticeCode.InvalidText, [raw], cause);
    }

    /// <summary>Null for a row without a group.</summary>
    public GroupKey? Group(string?[] raw)
    {
        if (raw.Take(Schema.Sensitive.Length).Contains(null))
            return null;
        return new GroupKey([.. Schema.Sensitive.Zip(raw, (field, label) => Spell(field, label)!)]);
    }

    /// <summary>The engine may spell one level in several ways, or the table may not have it. A pair's level may be spelled as in another model.</summary>
    private string HasLevel(RecordField category, string? level, string?[][] levels)
    {
        string?[] all = levels[Schema.Categories.IndexOf(category)];
        LabelType type = Schema.TypeOf(category.Name);
        bool IsSpelledOtherwise(string? raw) =>
            (Spell(category, raw), level) is ({ } ours, { } theirs)
            && (
                type.ParsePadded(theirs) is { } code
                    ? ours == type.Format(code)
                    : ours.TrimEnd(' ') == theirs.TrimEnd(' ') && _columns[category].IsPadded
            );

        string?[] same = Array.FindAll(all, raw => Spell(category, raw) == level);
        var tests = (same is [] ? all.Where(IsSpelledOtherwise) : same).Select(raw => Has(category, raw));
        return $"({string.Join(" OR ", tests.DefaultIfEmpty("1 = 0"))})";
    }

    private string IsNotZero(RecordField? amount) =>
        amount is null ? SqlAggregation.AllRows : $"({Column(amount)} IS NULL OR {Number(amount)} <> 0)";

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
        if (SqlReading.CanFit(field, column))
            return column;
        string cause =
            $"The column {column.Name} of the {source} is read as {column.Type.Name}, and {field.Name} needs {SqlReading.Needs(field)}.";
        throw new FairLinearException(NoticeCode.WrongColumnType, [column.Name], cause, "Cast it in a query.");
    }
}
