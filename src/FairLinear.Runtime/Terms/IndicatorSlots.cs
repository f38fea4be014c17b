namespace FairLinear;

/// <summary>Numbers the indicators of one pass in the order in which they first appear. An indicator's number is its slot.</summary>
internal sealed class IndicatorSlots(RecordSchema schema, string recordName)
{
    private readonly List<ModelColumn> _indicators = [];
    private readonly int?[] _gapSlots = new int?[schema.Numbers.Length];
    private readonly Dictionary<string, int> _levelCounts = [];
    private int _groups;

    /// <summary>The name of the rows' type, for refusals.</summary>
    public string RecordName => recordName;

    /// <summary>How many numbers a row has. Their value columns come before the indicators.</summary>
    public int Numbers { get; } = schema.Numbers.Length;

    public int Count => _indicators.Count;

    /// <summary>The most sums that a buffer holds for its levels: one for each, and one for each pair that can share a row.</summary>
    public long SumsOfLevels { get; private set; }

    public void CountGroup()
    {
        Limits.CheckSize(_groups + 1, Numbers + Count);
        _groups++;
    }

    /// <summary>The slot of the indicator that marks a number as missing.</summary>
    public int GapSlot(int number) => _gapSlots[number] ??= Add(schema.Numbers[number], ColumnKind.Missing, null);

    /// <summary>Whether a row with these indicators lacks a number.</summary>
    public bool IsMissing(int number, ReadOnlySpan<int> slots) => _gapSlots[number] is int slot && slots.Contains(slot);

    /// <summary>Gives a slot to a level that has none yet.</summary>
    public int AddLevel(RecordField feature, Label level)
    {
        int siblings = _levelCounts.GetValueOrDefault(feature.Name);
        Limits.CheckLevels(feature.Name, siblings + 1);
        int slot = Add(feature, ColumnKind.Level, level.ToText(schema.TypeOf(feature.Name)));
        SumsOfLevels += 1 + _levelCounts.Values.Sum() - siblings;
        _levelCounts[feature.Name] = siblings + 1;
        return slot;
    }

    /// <summary>The numbers' columns, in which missing values stand at <paramref name="fills"/>, and then some indicators.</summary>
    public ColumnLayout Layout(double[] fills, IEnumerable<int> slots)
    {
        var values = schema.Numbers.Zip(fills, (number, fill) =>
            new ModelColumn(number.Name, ColumnKind.Value, null, fill)
        );
        return new ColumnLayout(schema, [.. values, .. slots.Select(slot => _indicators[slot])]);
    }

    private int Add(RecordField feature, ColumnKind kind, string? level)
    {
        Limits.CheckSize(_groups, Numbers + Count + 1);
        _indicators.Add(new ModelColumn(feature.Name, kind, level, 0));
        return Count - 1;
    }
}
