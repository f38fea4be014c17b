namespace FairLinear;

/// <summary>Pairs a record's members with a model's fields, or says why the model is for another record.</summary>
internal static class SchemaBinding
{
    /// <summary>Maps the name of each feature and sensitive member to the model's field.</summary>
    public static Dictionary<string, RecordField> Bind(RecordSchema record, RecordSchema model)
    {
        List<RecordField> unbound = [.. model.Features, .. model.Sensitive];
        List<RecordField> members = [.. record.Features, .. record.Sensitive];
        var bound = new Dictionary<string, RecordField>();

        // Column names are tried for every member before member names, so that two swapped [Column]s bind by column.
        BindBy((member, field) => member.HasColumnName(field.ColumnName));
        BindBy((member, field) => RecordField.Fold(member.Name) == RecordField.Fold(field.Name));

        var problems = members
            .Where(m => !bound.ContainsKey(m.Name))
            .Select(m => $"{m.Describe()} is not in the model")
            .Concat(unbound.Select(f => $"the model's {f.Describe()} has no member"))
            .Concat(
                members
                    .Where(m => bound.TryGetValue(m.Name, out var f) && f.Role != m.Role)
                    .Select(m => $"the member {m.Describe()} is {bound[m.Name].Describe()} in the model")
            )
            .ToList();
        return problems.Count == 0
            ? bound
            : throw new FairLinearException(
                $"{string.Join("; ", problems)}. Refit the model, or name the column with [Column(\"...\")]."
            );

        void BindBy(Func<RecordField, RecordField, bool> matches)
        {
            foreach (RecordField member in members.Where(m => !bound.ContainsKey(m.Name)))
            {
                int index = unbound.FindIndex(field => matches(member, field));
                if (index < 0)
                    continue;
                bound[member.Name] = unbound[index];
                unbound.RemoveAt(index);
            }
        }
    }

    /// <summary>Refuses labels that the member cannot hold or tell apart: they would be scored as unseen without a word.</summary>
    public static void CheckLabels(string member, LabelType type, IEnumerable<string?> labels)
    {
        if (type == LabelType.Text)
            return;
        var seen = new Dictionary<long, string>();
        foreach (string label in labels.OfType<string>().Distinct())
        {
            long code = type.Parse(label)
                ?? throw new FairLinearException(
                    $"the model has the label '{label}' for {member}, whose type has no such value. Refit the model, or change the member's type."
                );
            if (seen.TryGetValue(code, out string? twin))
                throw new FairLinearException(
                    $"the model's labels '{twin}' and '{label}' are one value of {member}. Declare it as a string."
                );
            seen[code] = label;
        }
    }
}
