namespace FairLinear;

/// <summary>
/// An enum's or a Boolean's labels have several spellings, such as Low, low and -3, and scorers take any of them.
/// Statistics must agree with scorers, or a level that one knows would be unseen to the other.
/// </summary>
internal static class Respelling
{
    /// <summary>The statistics, with each label spelled as the given columns and groups spell that value.</summary>
    public static GroupStatistics Like(GroupStatistics statistics, ColumnLayout layout, IEnumerable<GroupKey> groups)
    {
        if (statistics.IsUntyped && statistics.Schema.PaddedFields is [])
            return statistics;
        ModelColumn[] columns = [.. ColumnsLike(statistics, layout)];
        GroupKey[] keys = [.. KeysLike(statistics, [.. groups.SelectMany(group => group.Members)])];
        if (columns.SequenceEqual(statistics.Columns) && keys.SequenceEqual(statistics.Keys))
            return statistics;

        var renamed = statistics.Groups.Zip(keys, (group, key) =>
            new GroupMoments(key, group.Labelled, group.Unlabelled)
        );
        return new GroupStatistics(new ColumnLayout(statistics.Schema, [.. columns]), [.. renamed]);
    }

    private static IEnumerable<ModelColumn> ColumnsLike(GroupStatistics statistics, ColumnLayout preferred)
    {
        RecordSchema schema = statistics.Schema;
        var spellers = schema.Features.Select((field, f) => Speller(schema, field, preferred.LevelsOf(f))).ToArray();
        foreach (var (column, id) in statistics.Columns.Zip(statistics.Layout.Ids))
            yield return id.Level is null ? column : column with { Level = spellers[id.Feature](id.Level) };
    }

    private static IEnumerable<GroupKey> KeysLike(GroupStatistics statistics, GroupKey[] preferred)
    {
        RecordSchema schema = statistics.Schema;
        var spellers = schema
            .Sensitive.Select((field, i) => Speller(schema, field, preferred.Select(key => key.Labels[i])))
            .ToArray();
        foreach (GroupKey key in statistics.Keys)
            yield return key.IsPooled ? key : new GroupKey([.. key.Labels.Select((label, i) => spellers[i](label))]);
    }

    /// <summary>A padded label as it is, unless only the label without its padding is known.</summary>
    public static string Unpadded(string label, IReadOnlySet<string?> known) =>
        !known.Contains(label) && known.Contains(label.TrimEnd(' ')) ? label.TrimEnd(' ') : label;

    private static Func<string, string> Speller(RecordSchema schema, RecordField field, IEnumerable<string?> preferred)
    {
        LabelType type = schema.TypeOf(field.Name);
        if (type == LabelType.Text)
        {
            HashSet<string?> known = schema.PaddedFields.Contains(field.Name) ? [.. preferred] : [];
            return label => Unpadded(label, known);
        }

        var byCode = preferred.OfType<string>().Distinct().ToLookup(type.Parse);
        return label => type.Parse(label) is { } code ? byCode[code].FirstOrDefault(label) : label;
    }
}
