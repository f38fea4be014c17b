namespace FairLinear;

/// <summary>Reads the sections that model and statistics files share: fields, columns and groups' labels.</summary>
internal static class SectionReader
{
    public static RecordSchema Fields(JsonPart root) =>
        new(
            root["fields"]
                .Items(2, Limits.Features + Limits.Sensitive + 2)
                .Select(field => new RecordField(
                    field["name"].Text(),
                    field["role"]
                        .Choice(
                            FieldRole.Number,
                            FieldRole.Category,
                            FieldRole.Sensitive,
                            FieldRole.Target,
                            FieldRole.Weight
                        ),
                    field.Optional("column")?.Text()
                )
                {
                    Bands = field.Optional("bands") is { } cuts
                        ? new Bands([
                            .. cuts.Items(1, Limits.Levels).Select(cut => cut.Number(double.MinValue, double.MaxValue)),
                        ])
                        : null,
                    HoldsDates = field.Optional("dates")?.Truth() ?? false,
                })
        );

    /// <summary>The columns, with their entries in the file. Only a file without rows may have a category without levels.</summary>
    public static (ModelColumn Column, JsonPart Entry)[] Columns(JsonPart root, RecordSchema schema, int groups)
    {
        var roles = schema.Features.ToDictionary(feature => feature.Name, feature => feature.Role);
        var seen = new HashSet<ModelColumn>();
        (ModelColumn Column, JsonPart Entry)[] columns =
        [
            .. root["columns"].Items(0, Limits.Columns).Select(entry => (Read(entry), entry)),
        ];
        Limits.CheckSize(groups, columns.Length);

        var byFeature = columns.ToLookup(c => c.Column.Feature, c => c.Column);
        foreach (RecordField feature in schema.Features)
        {
            var own = byFeature[feature.Name];
            if (
                feature.Role == FieldRole.Number
                    ? own.All(c => c.Kind != ColumnKind.Value)
                    : groups > 0 && Math.Abs(own.Sum(c => c.Mean) - 1) > 1e-6
            )
                throw root["columns"]
                    .Refuse(
                        feature.Role == FieldRole.Number
                            ? $"has no value column for {feature.Name}"
                            : $"has levels of {feature.Name} whose shares do not add up to 1"
                    );
        }

        return columns;

        ModelColumn Read(JsonPart entry)
        {
            string feature = entry["feature"].Text();
            ColumnKind kind = entry["kind"].Choice(ColumnKind.Value, ColumnKind.Missing, ColumnKind.Level);
            if (
                !roles.TryGetValue(feature, out FieldRole role)
                || (role == FieldRole.Category) != (kind == ColumnKind.Level)
            )
                throw entry.Refuse($"is a column of '{feature}', and no feature of that name has such a column");
            var column = new ModelColumn(
                feature,
                kind,
                kind == ColumnKind.Level ? entry.Optional("level")?.Text() : null,
                0
            );
            return seen.Add(column)
                ? column with
                {
                    Mean = kind == ColumnKind.Value ? entry["mean"].Number() : entry["mean"].Number(0, 1),
                }
                : throw entry.Refuse($"repeats the column {column.Name}");
        }
    }

    /// <summary>A group's labels, which must not have stood in the file before.</summary>
    public static GroupKey Labels(JsonPart labels, RecordSchema schema, HashSet<GroupKey> seen)
    {
        var key = new GroupKey([
            .. labels.Items(schema.Sensitive.Length, schema.Sensitive.Length).Select(label => label.Text()),
        ]);
        return seen.Add(key) ? key : throw labels.Refuse($"repeats the group '{key}'");
    }
}
