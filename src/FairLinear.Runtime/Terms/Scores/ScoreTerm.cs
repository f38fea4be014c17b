namespace FairLinear;

/// <summary>Another model's score. It may not be missing or out of range, and with a family its column holds its link.</summary>
internal sealed partial class ScoreTerm
{
    public static GivenScale ScaleOf(RecordField scores) =>
        new(TargetRange.OfScores(scores.Family), Likelihood.Of(scores))
        {
            LogOdds = scores.Family == Family.Logistic ? new(scores.CertainOdds ?? CertainOdds.Usual) : null,
        };

    public override ColumnFiller FillerFor(RecordField feature, int position, IndicatorSlots slots) =>
        new LinkFiller(feature, position, slots.RecordName);

    public override FeatureRule RuleOf(ColumnLayout layout, int feature, ImmutableArray<double> slopes) =>
        (SlopeRule)base.RuleOf(layout, feature, slopes) with
        {
            Given = ScaleOf(layout.Schema.Features[feature]),
        };

    private sealed class LinkFiller(RecordField feature, int position, string record) : ColumnFiller
    {
        private readonly GivenScale _scale = ScaleOf(feature);

        public override Spot Fill(Span<double> numbers, ReadOnlySpan<Label> levels, long index)
        {
            RowChecks.CheckScore(record, feature.Name, _scale.Range, numbers[position], index);
            numbers[position] = _scale.LinkOf(numbers[position]);
            return Spot.None;
        }
    }
}
