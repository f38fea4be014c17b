namespace FairLinear;

/// <summary>
/// An enum's or a Boolean's labels have several spellings, such as Low, low and -3, and so does a padded text. Scorers take any
/// of them. Statistics must agree with scorers, or a level that one knows would be unseen to the other.
/// </summary>
internal static class Respelling
{
    /// <summary>The statistics, with each label spelled as a model's columns and groups spell that value.</summary>
    public static GroupStatistics Like(GroupStatistics statistics, ColumnLayout layout, IEnumerable<GroupKey> groups) =>
        Like(statistics, layout, [.. groups.SelectMany(group => group.Members)], takesShortForms: true);

    /// <summary>The same for statistics that are to be merged. Texts that differ in their spaces stay apart, as in one pass, unless a column padded them.</summary>
    public static GroupStatistics Like(GroupStatistics statistics, GroupStatistics other) =>
        Like(statistics, other.Layout, [.. other.Keys.SelectMany(group => group.Members)], takesShortForms: false);

    private static GroupStatistics Like(
        GroupStatistics statistics,
        ColumnLayout layout,
        GroupKey[] groups,
        bool takesShortForms
    )
    {
        RecordSchema schema = statistics.Schema;
        bool hasShortForms =
            takesShortForms
            && (
                layout.Columns.Any(column => Padding.IsOn(column.Level))
                || groups.Any(group => group.Labels.Any(Padding.IsOn))
            );
        if (statistics.IsUntyped && schema.PaddedFields is [] && !hasShortForms)
            return statistics;

        Func<string, string> SpellerOf(RecordField field, IEnumerable<string?> own, IEnumerable<string?> preferred) =>
            schema.TypeOf(field.Name) == LabelType.Text
                ? OfTexts([.. own], [.. preferred], schema.PaddedFields.Contains(field.Name), hasShortForms)
                : OfCodes(schema.TypeOf(field.Name), preferred);
        var ofLevels = schema.Features.Select(
            (field, f) => SpellerOf(field, statistics.Layout.LevelsOf(f), layout.LevelsOf(f))
        );
        var ofGroups = schema.Sensitive.Select(
            (field, i) => SpellerOf(field, LabelsAt(i, statistics.Keys), LabelsAt(i, groups))
        );
        return Respelled(statistics, [.. ofLevels], [.. ofGroups]);
    }

    private static IEnumerable<string> LabelsAt(int attribute, IEnumerable<GroupKey> groups) =>
        groups.SelectMany(group => group.Members).Select(key => key.Labels[attribute]);

    private static GroupStatistics Respelled(
        GroupStatistics statistics,
        Func<string, string>[] ofLevels,
        Func<string, string>[] ofGroups
    )
    {
        ModelColumn Column(ModelColumn column, ColumnId id) =>
            id.Level is null ? column : column with { Level = ofLevels[id.Feature](id.Level) };
        GroupKey Key(GroupKey key) =>
            key.IsPooled ? key : new([.. key.Labels.Select((label, i) => ofGroups[i](label))]);

        ModelColumn[] columns = [.. statistics.Columns.Zip(statistics.Layout.Ids, Column)];
        GroupKey[] keys = [.. statistics.Keys.Select(Key)];
        if (columns.SequenceEqual(statistics.Columns) && keys.SequenceEqual(statistics.Keys))
            return statistics;

        var renamed = statistics.Groups.Zip(keys, (group, key) =>
            new GroupMoments(key, group.Labelled, group.Unlabelled)
        );
        return new GroupStatistics(new ColumnLayout(statistics.Schema, [.. columns]), [.. renamed]);
    }

    /// <summary>A text is not respelled as another that the statistics have too, since two columns cannot have one name.</summary>
    private static Func<string, string> OfTexts(
        HashSet<string?> own,
        HashSet<string?> preferred,
        bool isPadded,
        bool takesShortForms
    )
    {
        Dictionary<string, string> padded = takesShortForms ? Padding.ByShortForm(preferred) : [];
        string Match(string label) =>
            isPadded ? Padding.Match(label, preferred) : padded.GetValueOrDefault(label, label);
        return label => Match(label) is var match && !own.Contains(match) ? match : label;
    }

    private static Func<string, string> OfCodes(LabelType type, IEnumerable<string?> preferred)
    {
        var byCode = preferred.OfType<string>().Distinct().ToLookup(type.Parse);
        return label => type.Parse(label) is { } code ? byCode[code].FirstOrDefault(label) : label;
    }
}
