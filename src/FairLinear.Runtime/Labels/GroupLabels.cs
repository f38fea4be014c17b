namespace FairLinear;

/// <summary>A row's sensitive labels, some of which may be unknown. A pass makes one object for each combination.</summary>
internal sealed class GroupLabels(int id, ImmutableArray<string?> texts, GroupKey? group)
{
    /// <summary>Tells this combination from the others of its pass.</summary>
    public int Id => id;

    public ImmutableArray<string?> Texts => texts;

    /// <summary>Null unless every label is known.</summary>
    public GroupKey? Group => group;

    /// <summary>The group in a table of these attributes alone, or null if one of their labels is unknown.</summary>
    public GroupKey? In(int[] attributes) =>
        attributes.All(a => texts.ElementAtOrDefault(a) is not null)
            ? new GroupKey([.. attributes.Select(a => texts[a]!)])
            : null;
}
