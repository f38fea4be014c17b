namespace FairLinear;

/// <summary>Reads the sections that model and statistics files share: fields, columns and groups' labels.</summary>
internal static class SectionReader
{
    // The features and the sensitive fields, a target and a weight.
    private const int MostFields = Limits.Features + Limits.Sensitive + 2;

    // How far from 1 rounding may leave the sum of a category's shares.
    private const double SlackInShares = 1e-6;

    private static readonly FieldRole[] Roles =
    [
        FieldRole.Number,
        FieldRole.Category,
        FieldRole.Sensitive,
        FieldRole.Target,
        FieldRole.Weight,
    ];

    public static RecordSchema Fields(JsonPart root)
    {
        List<RecordField> fields = [.. root["fields"].Items(2, MostFields).Select(field => ReadField(field, Roles))];
        if (root.Optional("exposure") is { } exposure)
            fields.Add(ReadField(exposure, FieldRole.Exposure));

        var schema = new RecordSchema(fields);
        return root["version"].Count() >= FileFormat.VersionFor(schema)
            ? schema
            : throw root["version"].Refuse("is 1, which has no families");
    }

    /// <summary>The columns, with their entries in the file. Only a file without rows may have a category without levels.</summary>
    public static (ModelColumn Column, JsonPart Entry)[] Columns(JsonPart root, RecordSchema schema, int groups)
    {
        JsonPart list = root["columns"];
        var roles = schema.Features.ToDictionary(feature => feature.Name, feature => feature.Role);
        var seen = new HashSet<ModelColumn>();
        (ModelColumn Column, JsonPart Entry)[] columns =
        [
            .. list.Items(0, Limits.Columns).Select(entry => (ReadColumn(entry, roles, seen), entry)),
        ];
        Limits.CheckSize(groups, columns.Length);

        var byFeature = columns.ToLookup(c => c.Column.Feature, c => c.Column);
        foreach (RecordField number in schema.Numbers)
        {
            if (!byFeature[number.Name].Any(column => column.Kind == ColumnKind.Value))
                throw list.Refuse($"has no value column for {number.Name}");
        }

        foreach (RecordField category in schema.Categories)
        {
            if (groups > 0 && Math.Abs(byFeature[category.Name].Sum(level => level.Mean) - 1) > SlackInShares)
                throw list.Refuse($"has levels of {category.Name} whose shares do not add up to 1");
        }

        return columns;
    }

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
        return new RecordField(name, role, field.Optional("column")?.Text())
        {
            Bands = field.Optional("bands") is { } cuts ? ReadBands(cuts) : null,
            HoldsDates = field.Optional("dates")?.Truth() ?? false,
            HoldsScores = field.Optional("scores")?.Truth() ?? false,
            Family = field.Optional("family")?.Choice(Family.Logistic, Family.Poisson, Family.Gamma, Family.Tweedie)
                ?? Family.LeastSquares,
            Power = field.Optional("power")?.Number(),
            Reading = field.Optional("reading") is { } reading ? ReadReading(reading) : null,
        };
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
        };

    private static Bands ReadBands(JsonPart cuts) =>
        new([.. cuts.Items(1, Limits.Levels).Select(cut => cut.Number(double.MinValue, double.MaxValue))]);

    private static ModelColumn ReadColumn(
        JsonPart entry,
        Dictionary<string, FieldRole> roles,
        HashSet<ModelColumn> seen
    )
    {
        string feature = entry["feature"].Text();
        ColumnKind kind = entry["kind"].Choice(ColumnKind.Value, ColumnKind.Missing, ColumnKind.Level);
        FieldRole needed = kind == ColumnKind.Level ? FieldRole.Category : FieldRole.Number;
        if (!roles.TryGetValue(feature, out FieldRole role) || role != needed)
            throw entry.Refuse($"is a column of '{feature}', and no feature of that name has such a column");

        string? level = kind == ColumnKind.Level ? entry.Optional("level")?.Text() : null;
        var column = new ModelColumn(feature, kind, level, 0);
        if (!seen.Add(column))
            throw entry.Refuse($"repeats the column {column.Name}");
        return column with { Mean = kind == ColumnKind.Value ? entry["mean"].Number() : entry["mean"].Number(0, 1) };
    }
}
