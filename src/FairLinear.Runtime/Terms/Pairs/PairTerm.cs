namespace FairLinear;

internal sealed partial class PairTerm
{
    public override ColumnFiller FillerFor(RecordField feature, int position, IndicatorSlots slots) =>
        new CellFiller(new(feature.Pair!, slots.Schema, slots.Schema.FeatureOf), slots.AddFixed(feature));

    /// <summary>Cells are always shrunk, since most have few rows. One without rows adds 0.</summary>
    public override IEnumerable<Coefficient> CoefficientsOf(ColumnLayout layout, int feature, bool smooths) =>
        layout
            .ColumnsOf(feature)
            .Where(j => layout.Columns[j].Mean > 0)
            .Select(j => Coefficient.OfColumn(j) with { Penalty = PenaltyKind.Size });

    public override FeatureRule RuleOf(ColumnLayout layout, int feature, ImmutableArray<double> slopes)
    {
        double[] values = Array.ConvertAll(layout.ColumnsOf(feature), j => slopes[j]);
        return new PairRule(layout.Schema.Terms[feature].Pair!, values, AverageOf(layout, feature, slopes));
    }

    public override double SlopeFor(FeatureRule rule, ColumnLayout layout, int column) =>
        ((PairRule)rule).Values[layout.Ids[column].Place];

    private sealed class CellFiller(PairCells cells, int firstSlot) : ColumnFiller
    {
        public override Spot Fill(Span<double> numbers, ReadOnlySpan<Label> levels, long index) =>
            new(firstSlot + cells.Find(numbers, levels));
    }
}
