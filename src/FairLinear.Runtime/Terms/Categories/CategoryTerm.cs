namespace FairLinear;

/// <summary>A category has an indicator for each level that occurs. Any other level counts as their average, by their shares.</summary>
internal sealed partial class CategoryTerm
{
    public override ColumnFiller FillerFor(RecordField feature, int position, IndicatorSlots slots) =>
        new LevelFiller(feature, position, slots);

    public override IEnumerable<Coefficient> CoefficientsOf(ColumnLayout layout, int feature, bool smooths) =>
        layout
            .ColumnsOf(feature)
            .Select(j => Coefficient.OfColumn(j) with { Penalty = smooths ? PenaltyKind.Size : null });

    /// <summary>A category's indicators always add up to 1, so the last follows from the others.</summary>
    public override bool IsRedundant(ColumnLayout layout, int column) =>
        layout.ColumnsOf(layout.Ids[column].Feature) is [_, .., int last] && last == column;

    public override FeatureRule RuleOf(ColumnLayout layout, int feature, ImmutableArray<double> slopes)
    {
        int[] own = layout.ColumnsOf(feature);
        double average = AverageOf(layout, feature, slopes);
        return new TableRule([.. layout.LevelsOf(feature)], Array.ConvertAll(own, j => slopes[j]), average);
    }

    public override double SlopeFor(FeatureRule rule, ColumnLayout layout, int column) =>
        ((TableRule)rule).ValueOf(layout.Columns[column].Level);

    private sealed class LevelFiller(RecordField feature, int position, IndicatorSlots slots) : ColumnFiller
    {
        private LabelMap<Slot> _known = new();

        public override Spot Fill(Span<double> numbers, ReadOnlySpan<Label> levels, long index) =>
            new((_known.Find(in levels[position]) ?? Add(in levels[position])).Index);

        private Slot Add(in Label level)
        {
            var slot = new Slot(slots.AddLevel(feature, level));
            _known.Add(in level, slot);
            return slot;
        }
    }

    private sealed record Slot(int Index);
}
