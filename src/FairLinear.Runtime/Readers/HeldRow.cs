namespace FairLinear;

/// <summary>A row's members as they were read, so that the caller's object is not kept.</summary>
/// <param name="Numbers">The numeric features.</param>
/// <param name="Levels">The categories' levels.</param>
/// <param name="Labels">The group's labels.</param>
internal record struct HeldRow(double[] Numbers, Label[] Levels, Label[] Labels)
{
    public GroupKey Group { get; set; } = null!;

    public double Target { get; set; }

    public double Weight { get; set; }

    public double Exposure { get; set; }

    /// <summary>How many of the people that the row stands for are in this part.</summary>
    public long People { get; set; }

    public ulong Cluster { get; set; }

    /// <summary>Uniform from 0 to 1, and equal within a cluster. A sample is the rows whose lot is under some bound.</summary>
    public double Lot { get; set; }

    public readonly double WeightOfAll => People * Weight * Exposure;

    /// <summary>This row's arrays, filled with another row's features. The labels of its group are left as they are.</summary>
    public readonly HeldRow Refilled<T>(RecordReader<T> reader, RowCursor<T> at)
    {
        reader.ReadFeatures(in at.Row, Numbers, Levels);
        return this with
        {
            Target = reader.ReadTarget(in at.Row),
            Weight = reader.ReadWeight(in at.Row),
            Exposure = reader.ReadExposure(in at.Row),
            People = at.People,
        };
    }
}

/// <summary>Reads held rows under the names of the reader that they came from, with some or all of their features.</summary>
internal sealed class HeldRowReader : RecordReader<HeldRow>
{
    private readonly RecordSchema _all;
    private readonly int[] _numbers;
    private readonly int[] _categories;

    public HeldRowReader(RecordSchema all, bool hasCounts)
        : this(all, all, DesignOf(hasCounts)) { }

    private HeldRowReader(RecordSchema all, RecordSchema read, SamplingDesign<HeldRow> design)
    {
        _all = all;
        _numbers = [.. read.Numbers.Select(field => PositionOf(field, all.Numbers))];
        _categories = [.. read.Categories.Select(field => PositionOf(field, all.Categories))];
        Schema = read;
        Design = design;
    }

    public override RecordSchema Schema { get; }

    internal override SamplingDesign<HeldRow> Design { get; }

    /// <summary>Reads some of the features, which may have other shapes.</summary>
    public HeldRowReader Reading(RecordSchema some) => new(_all, some, Design);

    protected internal override void ReadFeatures(in HeldRow row, Span<double> numbers, Span<Label> levels)
    {
        for (int j = 0; j < _numbers.Length; j++)
            numbers[j] = row.Numbers[_numbers[j]];
        for (int c = 0; c < _categories.Length; c++)
            levels[c] = row.Levels[_categories[c]];
    }

    protected internal override void ReadGroup(in HeldRow row, Span<Label> labels) => row.Labels.CopyTo(labels);

    protected internal override double ReadTarget(in HeldRow row) => row.Target;

    protected internal override double ReadWeight(in HeldRow row) => row.Weight;

    protected internal override double ReadExposure(in HeldRow row) => row.Exposure;

    protected internal override LabelType LabelTypeOf(string field) => _all.TypeOf(field);

    private static SamplingDesign<HeldRow> DesignOf(bool hasCounts) =>
        new()
        {
            Count = hasCounts ? ("people", row => row.People) : null,
            Cluster = row => row.Cluster == ClusterIds.None ? null : Invariant($"{row.Cluster}"),
        };

    private static int PositionOf(RecordField field, ImmutableArray<RecordField> fields) =>
        fields.Index().First(other => other.Item.Name == field.Name).Index;
}
