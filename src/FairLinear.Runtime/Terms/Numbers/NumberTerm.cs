namespace FairLinear;

/// <summary>
/// A number with one slope. Its value column holds the number, or its mean where it is missing. If it was ever missing,
/// an indicator marks those rows.
/// </summary>
internal partial class NumberTerm
{
    public override ColumnFiller? FillerFor(RecordField feature, int position, IndicatorSlots slots) => null;

    /// <summary>The missing values stand at the layout's fill, so they are taken out of the value column's mean.</summary>
    public override (double Share, double Mean) Learn(ColumnLayout layout, int column, Func<int, double> meanOf)
    {
        var (value, gaps) = PositionsOf(layout, layout.Ids[column].Feature);
        if (column != value)
            return base.Learn(layout, column, meanOf);
        if (gaps < 0)
            return (1, meanOf(value));

        double present = 1 - meanOf(gaps);
        double fill = layout.Columns[value].Mean;
        return (present, fill + ((meanOf(value) - fill) / present));
    }

    /// <summary>Missing values move from one layout's mean to the other's.</summary>
    public override ColumnMultiple[] Recode(int column, ColumnLayout from, ColumnLayout to)
    {
        var source = PositionsOf(from, from.Ids[column].Feature);
        var (value, gaps) = PositionsOf(to, from.Ids[column].Feature);
        if (column == source.Value)
            return [new(column, value)];

        var move = new ColumnMultiple(column, value, to.Columns[value].Mean - from.Columns[source.Value].Mean);
        return gaps < 0 ? [move] : [new(column, gaps), move];
    }

    /// <summary>A number's slope is measured over two of its deviations, which for a column of 0s and 1s is about 1.</summary>
    public override double PenaltyOn(ColumnId column, double variance) => column.IsIndicator ? 1 : 4 * variance;

    public override IEnumerable<Coefficient> CoefficientsOf(ColumnLayout layout, int feature, bool smooths)
    {
        var (value, gaps) = PositionsOf(layout, feature);
        Monotone direction = layout.Schema.Features[feature].Monotone;
        yield return Coefficient.OfColumn(value, direction.Sign()) with
        {
            IsBounded = direction != Monotone.None,
        };
        if (gaps >= 0)
            yield return Coefficient.OfColumn(gaps);
    }

    public override FeatureRule RuleOf(ColumnLayout layout, int feature, ImmutableArray<double> slopes)
    {
        var (value, gaps) = PositionsOf(layout, feature);
        var (extra, share) = gaps < 0 ? (0, 0) : (slopes[gaps], layout.Columns[gaps].Mean);
        return new SlopeRule(slopes[value], layout.Columns[value].Mean, extra, share);
    }

    public override double SlopeFor(FeatureRule rule, ColumnLayout layout, int column)
    {
        var line = (SlopeRule)rule;
        int value = PositionsOf(layout, layout.Ids[column].Feature).Value;
        return column == value ? line.Slope : line.WhenMissing - (line.Slope * layout.Columns[value].Mean);
    }

    /// <summary>The position of the indicator of gaps is -1 if the layout has none.</summary>
    private static (int Value, int Gaps) PositionsOf(ColumnLayout layout, int feature) =>
        (layout.Find(new(feature, ColumnKind.Value)), layout.Find(new(feature, ColumnKind.Missing)));
}
