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
        RecordSchema own = statistics.Schema;
        GroupKey[] members = [.. groups.SelectMany(group => group.Members)];
        Func<string, string>[] levels =
        [
            .. own.Features.Select(
                (feature, f) =>
                    Speller(own.TypeOf(feature.Name), () => layout.ColumnsOf(f).Select(j => layout.Columns[j].Level))
            ),
        ];
        Func<string, string>[] labels =
        [
            .. own.Sensitive.Select(
                (field, i) => Speller(own.TypeOf(field.Name), () => members.Select(key => key.Labels[i]))
            ),
        ];

        ImmutableArray<ModelColumn> columns =
        [
            .. statistics.Columns.Zip(statistics.Layout.Ids, (column, id) =>
                id.Level is null ? column : column with { Level = levels[id.Feature](id.Level) }
            ),
        ];
        GroupKey[] keys =
        [
            .. statistics.Groups.Select(group =>
                group.Key.IsPooled
                    ? group.Key
                    : new GroupKey([.. group.Key.Labels.Select((label, i) => labels[i](label))])
            ),
        ];
        return
            columns.SequenceEqual(statistics.Columns)
            && keys.SequenceEqual(statistics.Groups.Select(group => group.Key))
            ? statistics
            : new GroupStatistics(
                new ColumnLayout(own, columns),
                [
                    .. statistics.Groups.Zip(keys, (group, key) =>
                        new GroupMoments(key, group.Labelled, group.Unlabelled)
                    ),
                ]
            );
    }

    private static Func<string, string> Speller(LabelType type, Func<IEnumerable<string?>> preferred)
    {
        if (type == LabelType.Text)
            return label => label;
        var byCode = preferred().OfType<string>().Distinct().ToLookup(type.Parse);
        return label => type.Parse(label) is { } code ? byCode[code].FirstOrDefault(label) : label;
    }
}
