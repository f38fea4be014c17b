namespace FairLinear;

/// <summary>Each group's weight, means and co-moments: all that fitting and adjusting need. Immutable, and mergeable.</summary>
public sealed partial class GroupStatistics
{
    // So many co-moments take 2 MiB.
    private const long FewComoments = 1 << 18;

    internal GroupStatistics(ColumnLayout layout, ImmutableArray<GroupMoments> groups)
    {
        Layout = layout;
        Groups = groups;
    }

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

    /// <summary>Whether these are one shard of rows that came in clusters.</summary>
    internal bool IsShardOfClusters { get; private init; }

    internal ZeroExposures Unexposed { get; private init; }

    /// <summary>What shows whether scores leave the target's range. Statistics from a file have none.</summary>
    internal RangeEvidence? Range { get; private init; }

    internal Shares Shares => field ??= new(Groups.Select(group => group.Weight));

    internal IEnumerable<GroupKey> Keys => Groups.Select(group => group.Key);

    /// <summary>The labelled rows of all groups together, or null if there are none.</summary>
    internal Moments? LabelledMoments => Moments.Merge(Groups.Select(group => group.Labelled));

    /// <summary>The moments of the target alone, which cost far less to merge.</summary>
    internal Moments? TargetMoments => Moments.Merge(Groups.Select(group => group.Labelled?.OfTheTarget()));

    /// <summary>Whether every label is plain text, as in statistics from a file, which have lost their labels' types.</summary>
    internal bool IsUntyped => Schema.Fields.All(member => Schema.TypeOf(member.Name) == LabelType.Text);

    /// <summary>The statistics of these rows and the other's together, as one pass over all of them would give.</summary>
    /// <exception cref="FairLinearException">The other statistics are of another record.</exception>
    public GroupStatistics Merge(GroupStatistics other)
    {
        ArgumentNullException.ThrowIfNull(other);
        return MergeAll([this, other]);
    }

    /// <summary>The statistics of many shards or sites together, in one step.</summary>
    /// <exception cref="FairLinearException">They are not all of one record.</exception>
    public static GroupStatistics MergeAll(IEnumerable<GroupStatistics> statistics)
    {
        ArgumentNullException.ThrowIfNull(statistics);
        GroupStatistics[] all = [.. statistics];
        if (all.Length == 0 || all.Contains(null))
            throw new ArgumentException("One or more statistics are needed, and none may be null.", nameof(statistics));

        RecordSchema schema = (all.FirstOrDefault(one => one.Schema.Target is not null) ?? all[0]).Schema;
        foreach (GroupStatistics one in all)
        {
            schema.RequireSame(one.Schema, "The statistics to merge");
            schema.RequireSameDirections(one.Schema, "The statistics to merge");
        }

        var unexposed = ZeroExposures.Total(all.Select(one => one.Unexposed));

        // Untyped labels cannot be respelled, so theirs are the spellings to keep. Padded ones can lose their padding.
        if (all.Where(one => one.IsUntyped).MinBy(one => one.Schema.PaddedFields.Length) is { } untyped)
            all = [.. all.Select(one => Respelling.Like(one, untyped))];
        return Combine(schema, all.SelectMany(one => one.Parts))
            .FullIfSmall()
            .With(unexposed, RangeEvidence.Merge(all.Select(one => one.Range)));
    }

    /// <summary>How many rows, groups and features there are.</summary>
    public override string ToString() =>
        string.Join(
            ", ",
            Figure.Count(Rows, "row"),
            Figure.Count(Groups.Length, "group"),
            Figure.Count(Schema.Features.Length, "feature")
        );

    /// <summary>Brings parts with columns of their own under one layout, and merges them by group, in the order given.</summary>
    internal static GroupStatistics Combine(RecordSchema schema, IEnumerable<StatisticsPart> parts)
    {
        StatisticsPart[] all = [.. parts];
        ColumnLayout layout = StatisticsPart.CommonLayout(schema, all);
        var groups = all.ToLookup(part => part.Group.Key);
        Limits.CheckSize(groups.Count, layout.Count);
        return MergeByGroup(layout, groups);
    }

    /// <summary>Holds every column in full, as a file does, if that is cheap. Saving and loading then changes no bit of a later fit.</summary>
    internal GroupStatistics FullIfSmall()
    {
        if ((long)Groups.Length * Layout.Count * Layout.Count > FewComoments)
            return this;
        int[] all = [.. Enumerable.Range(0, Layout.Count + 1)];
        return new GroupStatistics(Layout, [.. Groups.Select(group => group.WithFull(all))]).With(Unexposed, Range);
    }

    /// <summary>The same moments, with what else their pass saw.</summary>
    internal GroupStatistics With(ZeroExposures unexposed, RangeEvidence? range, bool isShardOfClusters = false) =>
        new(Layout, Groups)
        {
            IsShardOfClusters = isShardOfClusters,
            Unexposed = unexposed,
            Range = range,
        };

    /// <summary>The labelled rows alone, with their own levels and means.</summary>
    internal GroupStatistics LabelledOnly() =>
        Groups.All(group => group.Unlabelled is null) ? this : Combine(Schema, WithoutUnlabelled().Parts);

    /// <summary>The labelled rows alone, in the same columns.</summary>
    internal GroupStatistics WithoutUnlabelled()
    {
        var labelled = Groups.Where(group => group.Labelled is not null);
        return new(Layout, [.. labelled.Select(group => new GroupMoments(group.Key, group.Labelled, null))]);
    }

    /// <summary>The same rows, with only the features at these positions, and the pairs among those.</summary>
    internal GroupStatistics WithFeatures(int[] features)
    {
        if (features.Length == Schema.Features.Length)
            return this;
        RecordSchema schema = Schema.WithFeatures(features);
        HashSet<string> kept = [.. schema.Terms.Select(term => term.Name)];
        int[] columns = [.. Enumerable.Range(0, Layout.Count).Where(j => kept.Contains(Columns[j].Feature))];
        var moves = columns
            .Append(Layout.Count)
            .Select((from, to) => new ColumnMultiple(from, to))
            .ToLookup(move => move.From);
        var layout = new ColumnLayout(schema, [.. columns.Select(j => Columns[j])]);
        GroupMoments Narrowed(GroupMoments group) =>
            new(group.Key, group.Labelled?.Recode(j => moves[j]), group.Unlabelled?.Recode(j => moves[j]));
        return new GroupStatistics(layout, [.. Groups.Select(Narrowed)]);
    }

    /// <summary>The same rows under another layout, with the members of a pooled group merged.</summary>
    internal GroupStatistics Recode(ColumnLayout layout, IEnumerable<GroupKey> groups)
    {
        var pools = GroupKey.PoolsOf(groups);
        return MergeByGroup(layout, Parts.ToLookup(part => pools.GetValueOrDefault(part.Group.Key, part.Group.Key)));
    }

    /// <summary>The groups, with those under a number of rows as one.</summary>
    internal ImmutableArray<GroupKey> KeysPooledUnder(long rows)
    {
        GroupKey[] small = [.. Groups.Where(group => group.Rows < rows).Select(group => group.Key)];
        return small.Length < 2 ? [.. Keys] : [.. Keys.Except(small), GroupKey.Pool(small)];
    }

    private static GroupStatistics MergeByGroup(ColumnLayout layout, ILookup<GroupKey, StatisticsPart> groups)
    {
        GroupMoments Merged(IGrouping<GroupKey, StatisticsPart> parts) =>
            GroupMoments.Merge(parts.Key, [.. parts.Select(part => part.Group.Recode(part.Layout, layout))]);

        return new GroupStatistics(layout, [.. groups.OrderBy(parts => parts.Key, GroupKey.Order).Select(Merged)]);
    }
}
