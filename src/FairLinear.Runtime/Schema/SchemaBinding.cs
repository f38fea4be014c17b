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

        // Every member tries its column's name before any tries its own, so two swapped [Column]s bind by column.
        BindBy((member, field) => member.HasColumnName(field.ColumnName));
        BindBy((member, field) => NameMatch.Fold(member.Name) == NameMatch.Fold(field.Name));

        (string Name, string Text)[] problems = [.. Problems(members, bound, unbound)];
        if (problems.Length == 0)
        {
            RequireSameFamily(record.Target, model.Target);
            return bound;
        }

        string cause = $"{string.Join("; ", problems.Select(problem => problem.Text))}.";
        string advice = "Refit the model, or name the column with [Column(\"...\")].";
        throw Misfit(problems.Select(problem => problem.Name), cause, advice);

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
            if (type.Parse(label) is not { } code)
            {
                string cause = $"the model has the label '{label}' for {member}, whose type has no such value.";
                throw Misfit([member], cause, "Refit the model, or change the member's type.");
            }

            if (!seen.TryAdd(code, label))
            {
                string cause = $"the model's labels '{seen[code]}' and '{label}' are one value of {member}.";
                throw Misfit([member], cause, "Declare it as a string.");
            }
        }
    }

    private static FairLinearException Misfit(IEnumerable<string> names, string cause, string advice) =>
        new(NoticeCode.ModelDoesNotFit, names, cause, advice);

    /// <summary>A caller who expects probabilities must not be handed a line's scores, nor the reverse.</summary>
    private static void RequireSameFamily(RecordField? member, RecordField? fitted)
    {
        if (member is null || fitted is null || member.HasFamilyOf(fitted))
            return;
        string families = $"{member.DescribeFamily()}, and the model's is {fitted.DescribeFamily()}";
        string advice = "Refit the model, or give the target the model's family.";
        throw Misfit([member.Name], $"the family of {member.Name} is {families}.", advice);
    }

    private static IEnumerable<(string Name, string Text)> Problems(
        List<RecordField> members,
        Dictionary<string, RecordField> bound,
        List<RecordField> unbound
    )
    {
        foreach (RecordField member in members.Where(m => !bound.ContainsKey(m.Name)))
            yield return (member.Name, $"{member.Describe()} is not in the model");
        foreach (RecordField field in unbound)
            yield return (field.Name, $"the model's {field.Describe()} has no member");
        foreach (RecordField member in members)
        {
            if (bound.TryGetValue(member.Name, out RecordField? field) && field.Role != member.Role)
                yield return (member.Name, $"the member {member.Describe()} is {field.Describe()} in the model");
        }
    }
}
