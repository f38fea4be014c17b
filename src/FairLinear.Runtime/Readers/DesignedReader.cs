namespace FairLinear;

/// <summary>Another reader's members, with a design for its rows. It may describe them otherwise, and leave out the target.</summary>
internal class DesignedReader<T>(RecordReader<T> members, SamplingDesign<T> design, RecordSchema? schema = null)
    : RecordReader<T>
{
    public override RecordSchema Schema { get; } = schema ?? members.Schema;

    internal override SamplingDesign<T> Design => design;

    protected internal override string RecordName => members.RecordName;

    protected internal override void ReadFeatures(in T row, Span<double> numbers, Span<Label> levels) =>
        members.ReadFeatures(in row, numbers, levels);

    protected internal override void ReadGroup(in T row, Span<Label> labels) => members.ReadGroup(in row, labels);

    protected internal override double ReadTarget(in T row) =>
        Schema.Target is null ? MissingValue.Mark : members.ReadTarget(in row);

    protected internal override double ReadWeight(in T row) => members.ReadWeight(in row);

    protected internal override double ReadExposure(in T row) => members.ReadExposure(in row);

    protected internal override LabelType LabelTypeOf(string field) => members.LabelTypeOf(field);
}
