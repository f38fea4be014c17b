namespace FairLinear;

/// <summary>
/// Walks over rows, and says of each who it stands for: its group, its people, its weight and its cluster. Each of those is
/// read and checked only when it is first asked for. A cursor serves one pass, on one thread.
/// </summary>
/// <param name="reader">Reads the rows.</param>
/// <param name="knownGroup">Gives the key to use for some labels, or null to spell them as the record does.</param>
internal sealed class RowCursor<T>(RecordReader<T> reader, Func<Label[], GroupKey?>? knownGroup = null)
{
    private readonly LabelTree<GroupLabels> _byLabels = new();
    private readonly Dictionary<GroupKey, GroupLabels> _byGroup = [];
    private readonly Label[] _labels = new Label[reader.Schema.Sensitive.Length];
    private int _nextId;
    private T _row = default!;
    private GroupLabels? _found;
    private long? _people;
    private double? _weightOfEach;

    /// <summary>Says where the rows' clusters and strata come from.</summary>
    public SamplingDesign<T> Design { get; init; } = reader.Design;

    public ref readonly T Row => ref _row;

    /// <summary>The row's position among all the rows, from 0.</summary>
    public long Index { get; private set; } = -1;

    public GroupLabels Labels => _found ??= FindLabels();

    /// <summary>Null if the row lacks a label.</summary>
    public GroupKey? Group => Labels.Group;

    public long People => _people ??= reader.CheckedCount(in _row, Index);

    /// <summary>The weight of one of the row's people, times the exposure.</summary>
    public double WeightOfEach => _weightOfEach ??= reader.CheckedWeight(in _row, Index);

    public double Weight => People * WeightOfEach;

    /// <summary>The target for each unit of exposure, or null if the row has none.</summary>
    public double? Target =>
        reader.CheckedTarget(in _row, Index) is var target && MissingValue.Is(target) ? null : target;

    public ulong Cluster => ClusterIds.Of(Design.Cluster?.Invoke(_row));

    /// <summary>Returns the cursor itself, once at each row. A null row is refused.</summary>
    public IEnumerable<RowCursor<T>> Over(IEnumerable<T> rows)
    {
        foreach (T row in rows)
        {
            reader.CheckRow(in row, ++Index);
            _row = row;
            (_found, _people, _weightOfEach) = (null, null, null);
            yield return this;
        }
    }

    private GroupLabels FindLabels()
    {
        reader.ReadGroup(in _row, _labels);
        return _byLabels.Find(_labels)?.Value ?? (_byLabels.FindOrAdd(_labels).Value = NewLabels());
    }

    /// <summary>Labels that lead to one group, as those of a pool do, share one object.</summary>
    private GroupLabels NewLabels()
    {
        ImmutableArray<string?> texts = [.. reader.TypedSchema.TextsOf(_labels)];
        if (texts.Contains(null))
            return new(_nextId++, texts, group: null);
        GroupKey group = knownGroup?.Invoke(_labels) ?? new GroupKey([.. texts!]);
        _byGroup.TryAdd(group, new(_nextId++, texts, group));
        return _byGroup[group];
    }
}
