namespace FairLinear;

internal abstract partial class GridTerm
{
    public override ColumnFiller FillerFor(RecordField feature, int position, IndicatorSlots slots) =>
        new GridFiller(NumberGrid.Of(feature), position, slots.AddFixed(feature));

    /// <summary>A coefficient for the rise from each knot or band to the next, and one for a missing value.</summary>
    public override IEnumerable<Coefficient> CoefficientsOf(ColumnLayout layout, int feature, bool smooths)
    {
        var grid = new GridColumns(layout, feature);
        Monotone direction = layout.Schema.Features[feature].Monotone;
        int[] places = [.. PlacesWithAHeight(grid)];
        foreach (var (from, to) in places.Zip(places.Skip(1)))
        {
            yield return grid.Rise(from, to, direction.Sign()) with
            {
                Penalty = smooths ? PenaltyKind.Size : null,
                IsBounded = direction != Monotone.None,
            };
        }
        if (grid.Gap() is { } gap)
        {
            yield return gap with
            {
                Penalty = smooths ? PenaltyKind.Gap : null,
            };
        }
    }

    /// <summary>If no value was missing in the fitted rows, a missing one adds the average.</summary>
    public override FeatureRule RuleOf(ColumnLayout layout, int feature, ImmutableArray<double> slopes)
    {
        var grid = new GridColumns(layout, feature);
        double average = AverageOf(layout, feature, slopes);
        double[] heights = Array.ConvertAll(grid.Places, j => slopes[j]);
        double whenMissing = grid.Missing < 0 ? average : slopes[grid.Missing];
        return new GridRule(NumberGrid.Of(layout.Schema.Features[feature]), heights, whenMissing, average);
    }

    public override double SlopeFor(FeatureRule rule, ColumnLayout layout, int column) =>
        layout.Columns[column].MarksGaps
            ? ((GridRule)rule).WhenMissing
            : ((GridRule)rule).Heights[layout.Ids[column].Place];

    /// <summary>A band without rows gets no height of its own. It continues the one before it, which keeps any direction.</summary>
    protected virtual IEnumerable<int> PlacesWithAHeight(GridColumns grid) =>
        Enumerable.Range(0, grid.Places.Length).Where(place => grid.Shares[place] > 0);

    private sealed class GridFiller(NumberGrid grid, int position, int firstSlot) : ColumnFiller
    {
        public override Spot Fill(Span<double> numbers, ReadOnlySpan<Label> levels, long index)
        {
            if (MissingValue.Is(numbers[position]))
                return Spot.None;

            var (piece, share) = grid.Locate(numbers[position]);
            return new(firstSlot + piece, share);
        }
    }
}
