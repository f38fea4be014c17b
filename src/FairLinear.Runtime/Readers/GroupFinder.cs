namespace FairLinear;

/// <summary>Gives rows their groups, and makes each group's key only once. It serves one pass, on one thread.</summary>
/// <param name="reader">Reads the labels.</param>
/// <param name="known">The key to use for some labels, or null to spell them as the record does.</param>
internal sealed class GroupFinder<T>(RecordReader<T> reader, Func<Label[], GroupKey?>? known = null)
{
    private readonly LabelTree<GroupKey> _keys = new();
    private readonly Label[] _labels = new Label[reader.Schema.Sensitive.Length];

    /// <summary>Null for a row that lacks a label.</summary>
    public GroupKey? GroupOf(in T row)
    {
        reader.ReadGroup(in row, _labels);
        if (_keys.Find(_labels)?.Value is { } found)
            return found;
        if (_labels.Any(label => label.IsNull))
            return null;

        GroupKey key = known?.Invoke(_labels) ?? reader.CheckedGroup(_labels, index: null);
        _keys.FindOrAdd(_labels).Value = key;
        return key;
    }
}
