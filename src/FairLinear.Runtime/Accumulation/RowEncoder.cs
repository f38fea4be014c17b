namespace FairLinear;

/// <summary>
/// Gives each column its slot in a gathered row: the numbers, the target, and then an indicator
/// for each level and each number with gaps, in the order in which they first appear.
/// </summary>
internal sealed class RowEncoder(RecordSchema schema)
{
    private readonly List<ModelColumn> _indicators = [];
    private readonly int[] _missingSlots = new int[schema.Numbers.Length];
    private readonly LabelMap<Slot>[] _levelSlots = [.. schema.Categories.Select(_ => new LabelMap<Slot>())];
    private readonly int[] _levelCounts = new int[schema.Categories.Length];
    private int _groups;

    public int TargetSlot { get; } = schema.Numbers.Length;

    public int Width { get; private set; } = schema.Numbers.Length + 1;

    public void CountGroup()
    {
        Limits.CheckSize(_groups + 1, Width - 1);
        _groups++;
    }

    public int MissingSlot(int number)
    {
        if (_missingSlots[number] == 0)
            _missingSlots[number] = AddIndicator(schema.Numbers[number], ColumnKind.Missing, null);
        return _missingSlots[number];
    }

    public int LevelSlot(int category, in Label level) =>
        (_levelSlots[category].Find(in level) ?? AddLevel(category, in level)).Index;

    /// <summary>The columns of the first <paramref name="width"/> slots, where missing numbers stand at <paramref name="fills"/>.</summary>
    public ColumnLayout Layout(int width, double[] fills)
    {
        var values = schema.Numbers.Select(
            (number, j) => new ModelColumn(number.Name, ColumnKind.Value, null, fills[j])
        );
        return new ColumnLayout(schema, [.. values, .. _indicators.Take(width - TargetSlot - 1)]);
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
        Limits.CheckSize(_groups, Width);
        _indicators.Add(new ModelColumn(field.Name, kind, level, 0));
        return Width++;
    }

    private sealed record Slot(int Index);
}
