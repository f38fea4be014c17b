namespace FairLinear;

/// <summary>A group: one label for each sensitive field, compared as text.</summary>
public sealed partial class GroupKey : IEquatable<GroupKey>
{
    private readonly int _hash;

    /// <summary>Names the group that has these labels, in the order of the sensitive fields.</summary>
    public GroupKey(params string[] labels)
    {
        if (labels is null || labels.Length == 0 || labels.Any(label => label is null))
            throw new ArgumentException("A group needs one or more labels, and none may be null.", nameof(labels));
        Labels = [.. labels];
        Members = [this];
        _hash = labels.Aggregate(17, (hash, label) => unchecked((hash * 31) + label.GetHashCode()));
    }

    private GroupKey(ImmutableArray<GroupKey> members)
    {
        Labels = [];
        Members = members;
    }

    /// <summary>The labels; none for the group that pools small groups.</summary>
    public ImmutableArray<string> Labels { get; }

    /// <summary>The small groups that this one pools, or else just itself.</summary>
    public ImmutableArray<GroupKey> Members { get; }

    internal bool IsPooled => Labels.IsEmpty;

    /// <summary>Ordinal by label, so that no culture and no order of rows changes it. The pooled group comes last.</summary>
    internal static Comparer<GroupKey> Order { get; } = Comparer<GroupKey>.Create(Compare);

    internal static GroupKey Pool(IEnumerable<GroupKey> members) => new([.. members.OrderBy(m => m, Order)]);

    /// <summary>Maps each member of a pooled group to the pool.</summary>
    internal static Dictionary<GroupKey, GroupKey> PoolsOf(IEnumerable<GroupKey> groups)
    {
        var pools = new Dictionary<GroupKey, GroupKey>();
        foreach (GroupKey pool in groups.Where(group => group.IsPooled))
        {
            foreach (GroupKey member in pool.Members)
                pools.Add(member, pool);
        }

        return pools;
    }

    /// <inheritdoc/>
    public bool Equals(GroupKey? other)
    {
        if (ReferenceEquals(this, other))
            return true;
        if (other is null || !Labels.SequenceEqual(other.Labels))
            return false;
        return !IsPooled || Members.SequenceEqual(other.Members);
    }

    /// <inheritdoc/>
    public override bool Equals(object? obj) => Equals(obj as GroupKey);

    /// <inheritdoc/>
    public override int GetHashCode() => _hash;

    /// <summary>The label, or a tuple such as (B, D), in which a label that holds a comma is quoted.</summary>
    public override string ToString() =>
        Labels.Length switch
        {
            0 => $"(pool of {Members.Length})",
            1 => Labels[0],
            _ => $"({string.Join(", ", Labels.Select(QuotedIfNeeded))})",
        };

    private static int Compare(GroupKey a, GroupKey b)
    {
        if (a.IsPooled || b.IsPooled)
            return a.IsPooled.CompareTo(b.IsPooled);
        return a.Labels.Zip(b.Labels, string.CompareOrdinal).FirstOrDefault(order => order != 0);
    }

    private static string QuotedIfNeeded(string label) =>
        label.IndexOfAny([',', '"']) < 0 ? label : $"\"{label.Replace("\"", "\"\"")}\"";
}
