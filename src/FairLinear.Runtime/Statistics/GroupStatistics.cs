namespace FairLinear;

/// <summary>Each group's weight, means and co-moments: all that fitting and adjusting need. Immutable, and mergeable.</summary>
public sealed partial class GroupStatistics
{
    internal GroupStatistics(ColumnLayout layout, ImmutableArray<GroupMoments> groups) =>
        (Layout, Groups) = (layout, groups);

    /// <summary>The fields that the rows had.</summary>
    public RecordSchema Schema => Layout.Schema;

    /// <summary>The columns that encode the features, with levels in ordinal order.</summary>
    public ImmutableArray<ModelColumn> Columns => Layout.Columns;

    /// <summary>The groups, in ordinal order of their labels.</summary>
    public ImmutableArray<GroupMoments> Groups { get; }

    /// <summary>The number of rows, leaving out those of weight 0.</summary>
    public long Rows => Groups.Sum(group => group.Rows);

    internal ColumnLayout Layout { get; }

    internal IEnumerable<StatisticsPart> Parts => Groups.Select(group => new StatisticsPart(Layout, group));

    /// <summary>The statistics of these rows and the other's together, as one pass over all of them would give.</summary>
    /// <exception cref="FairLinearException">The other statistics are of another record.</exception>
    public GroupStatistics Merge(GroupStatistics other) =>
        Merge([this, other ?? throw new ArgumentNullException(nameof(other))]);

    internal static GroupStatistics Merge(IReadOnlyList<GroupStatistics> all)
    {
        RecordSchema schema = (all.FirstOrDefault(statistics => statistics.Schema.Target is not null) ?? all[0]).Schema;
        foreach (GroupStatistics statistics in all)
            schema.RequireSame(statistics.Schema, "The statistics to merge");

        // Statistics from a file have lost their labels' types, so theirs are the spellings to keep.
        GroupStatistics? untyped = all.FirstOrDefault(statistics =>
            statistics.Schema.Fields.All(field => statistics.Schema.TypeOf(field.Name) == LabelType.Text)
        );
        return Combine(
            schema,
            all.SelectMany(statistics =>
                (
                    untyped is null
                        ? statistics
                        : Respelling.Like(statistics, untyped.Layout, untyped.Groups.Select(group => group.Key))
                ).Parts
            )
        );
    }

    /// <summary>Brings parts with columns of their own under one layout, and merges them by group, in the order given.</summary>
    internal static GroupStatistics Combine(RecordSchema schema, IEnumerable<StatisticsPart> parts)
    {
        StatisticsPart[] all = [.. parts];
        ColumnLayout layout = StatisticsPart.CommonLayout(schema, all);
        var groups = all.GroupBy(part => part.Group.Key).OrderBy(group => group.Key, GroupKey.Order).ToList();
        Limits.CheckSize(groups.Count, layout.Count);
        return new GroupStatistics(
            layout,
            [
                .. groups.Select(g =>
                    GroupMoments.Merge(g.Key, [.. g.Select(part => part.Group.Recode(part.Layout, layout))])
                ),
            ]
        );
    }

    /// <summary>The labelled rows alone, with their own levels and means.</summary>
    internal GroupStatistics LabelledOnly() =>
        Groups.All(group => group.Unlabelled is null)
            ? this
            : Combine(
                Schema,
                Groups
                    .Where(g => g.Labelled is not null)
                    .Select(g => new StatisticsPart(Layout, new GroupMoments(g.Key, g.Labelled, null)))
            );

    /// <summary>The same rows under another layout, with the members of a pooled group merged.</summary>
    internal GroupStatistics Recode(ColumnLayout layout, IEnumerable<GroupKey> groups)
    {
        var pools = GroupKey.PoolsOf(groups);
        return new GroupStatistics(
            layout,
            [
                .. Groups
                    .GroupBy(group => pools.GetValueOrDefault(group.Key, group.Key))
                    .OrderBy(members => members.Key, GroupKey.Order)
                    .Select(members =>
                        GroupMoments.Merge(members.Key, [.. members.Select(member => member.Recode(Layout, layout))])
                    ),
            ]
        );
    }

    /// <summary>The groups, with those under a number of rows as one.</summary>
    internal ImmutableArray<GroupKey> KeysPooledUnder(long rows)
    {
        var small = Groups.ToLookup(group => group.Rows < rows, group => group.Key);
        return small[true].Count() < 2
            ? [.. Groups.Select(group => group.Key)]
            : [.. small[false], GroupKey.Pool(small[true])];
    }
}
