namespace FairLinear;

/// <summary>Reads the sections that model and statistics files share: fields, columns and groups' labels.</summary>
internal static class SectionReader
{
    // The features and the sensitive fields, a target and a weight.
    private const int MostFields = Limits.Features + Limits.Sensitive + 2;

    private static readonly FieldRole[] Roles =
    [
        FieldRole.Number,
        FieldRole.Category,
        FieldRole.Sensitive,
        FieldRole.Target,
        FieldRole.Weight,
    ];

    private static readonly ColumnKind[] Kinds = [.. Term.All.SelectMany(term => term.Kinds)];

    public static RecordSchema Fields(JsonPart root)
    {
        List<RecordField> fields = [.. root["fields"].Items(2, MostFields).Select(field => ReadField(field, Roles))];
        if (root.Optional("exposure") is { } exposure)
            fields.Add(ReadField(exposure, FieldRole.Exposure));

        var schema = new RecordSchema(fields);
        return schema.Family == Family.LeastSquares || root["version"].Count() > 1
            ? schema
            : throw root["version"].Refuse("is 1, which has no families");
    }

    /// <summary>The columns, with their entries in the file. Only a file without rows may have a category without levels.</summary>
    public static (ModelColumn Column, JsonPart Entry)[] Columns(JsonPart root, RecordSchema schema, int groups)
    {
        JsonPart list = root["columns"];
        var terms = schema.Terms.ToDictionary(term => term.Name, Term.Of);
        var placed = schema.Terms.ToDictionary(
            term => term.Name,
            term => new Queue<ModelColumn>(Term.Of(term).FixedColumns(term))
        );
        var seen = new HashSet<ModelColumn>();
        (ModelColumn Column, JsonPart Entry)[] columns =
        [
            .. list.Items(0, Limits.Columns).Select(entry => (ReadColumn(entry, terms, placed, seen), entry)),
        ];
        Limits.CheckSize(groups, columns.Length);

        var byFeature = columns.ToLookup(c => c.Column.Feature, c => c.Column);
        foreach (RecordField feature in schema.Terms)
        {
            if (Term.Of(feature).FaultOf(feature, byFeature[feature.Name], hasRows: groups > 0) is { } fault)
                throw list.Refuse(fault);
        }

        return columns;
    }

    /// <summary>Each number's deviation, by its feature's name. A file of release 1.0 has none.</summary>
    public static Dictionary<string, double> Deviations((ModelColumn Column, JsonPart Entry)[] columns) =>
        columns
            .Where(c => c.Column.CarriesTheSpread && c.Entry.Optional("spread") is not null)
            .ToDictionary(c => c.Column.Feature, c => c.Entry["spread"].Number(least: 0));

    /// <summary>A group's labels, which must not have stood in the file before.</summary>
    public static GroupKey Labels(JsonPart labels, RecordSchema schema, HashSet<GroupKey> seen)
    {
        int count = schema.Sensitive.Length;
        var key = new GroupKey([.. labels.Items(count, count).Select(label => label.Text())]);
        return seen.Add(key) ? key : throw labels.Refuse($"repeats the group '{key}'");
    }

    private static RecordField ReadField(JsonPart field, params FieldRole[] roles)
    {
        string name = field["name"].Text();
        FieldRole role = field["role"].Choice(roles);
        var read = new RecordField(name, role, field.Optional("column")?.Text())
        {
            Bands = field.Optional("bands") is { } cuts ? ReadBands(cuts) : null,
            DesignEffect = field.Optional("designEffect")?.Number(1, long.MaxValue) ?? 1,
            Family = field.Optional("family")?.Choice(Family.Logistic, Family.Poisson, Family.Gamma, Family.Tweedie)
                ?? Family.LeastSquares,
            Monotone = field.Optional("monotone")?.Choice(Monotone.Increasing, Monotone.Decreasing) ?? Monotone.None,
            Power = field.Optional("power")?.Number(),
            Reading = field.Optional("reading") is { } reading ? ReadReading(reading) : null,
        };
        return Term.All.Aggregate(read, (sofar, term) => term.ReadSettings(field, sofar));
    }

    private static FieldReading ReadReading(JsonPart reading) =>
        new()
        {
            Missing = [.. reading.Optional("missing")?.Items(0, int.MaxValue).Select(code => code.Text()) ?? []],
            Positive = reading.Optional("positive")?.Text(),
            Negative = reading.Optional("negative")?.Text(),
            Percentages = reading.Optional("percentages")?.Truth() ?? false,
            DashIsZero = reading.Optional("dashIsZero")?.Truth(),
            DateOrder = reading.Optional("dateOrder")?.Text() is var order and (null or "dmy" or "mdy" or "ymd")
                ? order
                : throw reading["dateOrder"].Refuse("is not dmy, mdy or ymd"),
            LastYear = (int?)reading.Optional("lastYear")?.Number(100, 9999),
            UnitsPerSecond = reading.Optional("unitsPerSecond")?.Number()
                is var units
                    and (null or 1 or 1e3 or 1e6 or 1e9)
                ? (int?)units
                : throw reading["unitsPerSecond"].Refuse("is not 1, a thousand, a million or a billion"),
        };

    private static Bands ReadBands(JsonPart cuts) =>
        new([.. cuts.Items(1, Limits.Levels).Select(cut => cut.Number(double.MinValue, double.MaxValue))]);

    /// <summary>A knot, a band or a cell is known by its order among its feature's. Its "at" is only for people to read.</summary>
    private static ModelColumn ReadColumn(
        JsonPart entry,
        Dictionary<string, Term> terms,
        Dictionary<string, Queue<ModelColumn>> placed,
        HashSet<ModelColumn> seen
    )
    {
        string feature = entry["feature"].Text();
        var column = new ModelColumn(feature, entry["kind"].Choice(Kinds), null, 0);
        if (!terms.TryGetValue(feature, out Term? term) || !term.Kinds.Contains(column.Kind))
            throw entry.Refuse($"is a column of '{feature}', and no feature of that name has such a column");

        column = column with { Level = column.HasLevel ? entry.Optional("level")?.Text() : null };
        if (column.HasPlace)
        {
            column =
                placed[feature].Count > 0
                    ? placed[feature].Dequeue()
                    : throw entry.Refuse($"is one column too many for {feature}");
        }

        if (!seen.Add(column))
            throw entry.Refuse($"repeats the column {column.Name}");
        return column with { Mean = column.IsIndicator ? entry["mean"].Number(0, 1) : entry["mean"].Number() };
    }
}
