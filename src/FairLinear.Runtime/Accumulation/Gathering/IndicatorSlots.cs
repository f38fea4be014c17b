namespace FairLinear;

/// <summary>Gives a slot to the indicator of each level and of each number with gaps, in the order in which they first appear.</summary>
internal sealed class IndicatorSlots(RecordSchema schema)
{
    private readonly List<ModelColumn> _indicators = [];
    private readonly int?[] _missingSlots = new int?[schema.Numbers.Length];
    private readonly LabelMap<Slot>[] _levelSlots = [.. schema.Categories.Select(_ => new LabelMap<Slot>())];
    private readonly int[] _levelCounts = new int[schema.Categories.Length];
    private int _groups;

    public int Numbers { get; } = schema.Numbers.Length;

    public int Slots => _indicators.Count;

    /// <summary>The most sums that a buffer holds for its levels: one for each, and one for each pair that can share a row.</summary>
    public long SumsOfLevels
    {
        get
        {
            long levels = _levelCounts.Sum();
            return levels + (((levels * levels) - _levelCounts.Sum(count => count * count)) / 2);
        }
    }

    public void CountGroup()
    {
        Limits.CheckSize(_groups + 1, Numbers + Slots);
        _groups++;
    }

    public int MissingSlot(int number) =>
        _missingSlots[number] ??= AddIndicator(schema.Numbers[number], ColumnKind.Missing, null);

    /// <summary>Whether a row with these indicators lacks a number.</summary>
    public bool IsMissing(int number, ReadOnlySpan<int> slots) =>
        _missingSlots[number] is int slot && slots.Contains(slot);

    public int LevelSlot(int category, in Label level) =>
        (_levelSlots[category].Find(in level) ?? AddLevel(category, in level)).Index;

    /// <summary>The columns of the numbers, which stand at <paramref name="fills"/> when they are missing, and of some slots.</summary>
    public ColumnLayout Layout(double[] fills, IEnumerable<int> slots)
    {
        var values = schema.Numbers.Select(
            (number, j) => new ModelColumn(number.Name, ColumnKind.Value, null, fills[j])
        );
        return new ColumnLayout(schema, [.. values, .. slots.Select(slot => _indicators[slot])]);
    }

    private Slot AddLevel(int category, in Label level)
    {
        RecordField field = schema.Categories[category];
        Limits.CheckLevels(field.Name, _levelCounts[category] + 1);
        var slot = new Slot(AddIndicator(field, ColumnKind.Level, level.ToText(schema.TypeOf(field.Name))));
        _levelSlots[category].Add(in level, slot);
        _levelCounts[category]++;
        return slot;
    }

    private int AddIndicator(RecordField field, ColumnKind kind, string? level)
    {
        Limits.CheckSize(_groups, Numbers + Slots + 1);
        _indicators.Add(new ModelColumn(field.Name, kind, level, 0));
        return Slots - 1;
    }

    private sealed record Slot(int Index);
}
