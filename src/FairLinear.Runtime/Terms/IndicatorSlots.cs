namespace FairLinear;

/// <summary>Numbers the indicators of one pass in the order in which they first appear. An indicator's number is its slot.</summary>
internal sealed class IndicatorSlots(RecordSchema schema, string recordName)
{
    private readonly List<ModelColumn> _indicators = [];
    private readonly int?[] _gapSlots = new int?[schema.Numbers.Length];
    private readonly Dictionary<string, int> _levelCounts = [];
    private readonly int[] _lines = [.. schema.Numbers.Index().Where(n => !n.Item.IsOnAGrid).Select(n => n.Index)];
    private int _groups;

    public RecordSchema Schema => schema;

    /// <summary>The name of the rows' type, for refusals.</summary>
    public string RecordName => recordName;

    /// <summary>The positions of the numbers that have a value column, which comes before the indicators. A curve has none.</summary>
    public ReadOnlySpan<int> Lines => _lines;

    /// <summary>How many those are.</summary>
    public int Numbers => _lines.Length;

    /// <summary>Whether a row can have shares of two neighbouring slots, as it does on a curve.</summary>
    public bool HasShares { get; } = schema.HasCurves;

    public int Count => _indicators.Count;

    /// <summary>The most sums that a buffer holds for its levels: one for each, and one for each pair that can share a row.</summary>
    public long SumsOfLevels { get; private set; }

    /// <summary>What fills the columns of each term that needs more than its number. Call it once.</summary>
    public ColumnFiller[] NewFillers()
    {
        var pairs = schema.Terms.Skip(schema.Features.Length).Index();
        var terms = schema.Numbers.Index().Concat(schema.Categories.Index()).Concat(pairs);
        return
        [
            .. terms.Select(term => Term.Of(term.Item).FillerFor(term.Item, term.Index, this)).OfType<ColumnFiller>(),
        ];
    }

    public void CountGroup()
    {
        Limits.CheckSize(_groups + 1, Numbers + Count);
        _groups++;
    }

    /// <summary>The slot of the indicator that marks a number as missing.</summary>
    public int GapSlot(int number) =>
        _gapSlots[number] ??= Add(new(schema.Numbers[number].Name, ColumnKind.Missing, null, 0));

    /// <summary>Whether a row with these indicators lacks one of the <see cref="Lines"/>.</summary>
    public bool IsMissing(int line, ReadOnlySpan<int> slots) =>
        _gapSlots[_lines[line]] is int slot && slots.Contains(slot);

    /// <summary>Gives a slot to a level that has none yet.</summary>
    public int AddLevel(RecordField feature, Label level)
    {
        Limits.CheckLevels(feature.Name, _levelCounts.GetValueOrDefault(feature.Name) + 1);
        return AddSibling(new(feature.Name, ColumnKind.Level, level.ToText(schema.TypeOf(feature.Name)), 0));
    }

    /// <summary>Gives consecutive slots to a feature's knots, bands or cells, and returns the first.</summary>
    public int AddFixed(RecordField feature)
    {
        int first = Count;
        foreach (ModelColumn column in Term.Of(feature).FixedColumns(feature))
            AddSibling(column);
        return first;
    }

    /// <summary>The numbers' columns, in which missing values stand at <paramref name="fills"/>, and then some indicators.</summary>
    public ColumnLayout Layout(double[] fills, IEnumerable<int> slots)
    {
        var values = _lines.Zip(fills, (j, fill) =>
            new ModelColumn(schema.Numbers[j].Name, ColumnKind.Value, null, fill)
        );
        return new ColumnLayout(schema, [.. values, .. slots.Select(slot => _indicators[slot])]);
    }

    private int AddSibling(ModelColumn column)
    {
        int siblings = _levelCounts.GetValueOrDefault(column.Feature);
        int slot = Add(column);
        SumsOfLevels += 1 + _levelCounts.Values.Sum() - siblings;
        _levelCounts[column.Feature] = siblings + 1;
        return slot;
    }

    private int Add(ModelColumn column)
    {
        Limits.CheckSize(_groups, Numbers + Count + 1);
        _indicators.Add(column);
        return Count - 1;
    }
}
