namespace FairLinear;

/// <summary>
/// A record's members under a model's names and in its order. A scorer binds the two in any order, but statistics are
/// compared with a model field by field.
/// </summary>
internal sealed class ModelOrderReader<T> : RecordReader<T>
{
    private readonly RecordReader<T> _record;
    private readonly Dictionary<string, RecordField> _memberOf;
    private readonly int[] _numbers;
    private readonly int[] _categories;
    private readonly int[] _sensitive;

    private ModelOrderReader(RecordReader<T> record, RecordSchema model)
    {
        RecordSchema own = record.Schema;
        var fieldOf = SchemaBinding.Bind(own, model);
        _record = record;
        _memberOf = own.Features.Concat(own.Sensitive).ToDictionary(member => fieldOf[member.Name].Name);
        _numbers = Positions(model.Numbers, own.Numbers);
        _categories = Positions(model.Categories, own.Categories);
        _sensitive = Positions(model.Sensitive, own.Sensitive);

        RecordField?[] others =
        [
            own.Target is null ? null : model.Target ?? own.Target,
            own.Weight,
            own.Exposure is null ? null : model.Exposure ?? own.Exposure,
        ];
        Schema = new RecordSchema([.. model.Features, .. model.Sensitive, .. others.OfType<RecordField>()]);
    }

    public override RecordSchema Schema { get; }

    internal override SamplingDesign<T> Design => _record.Design;

    protected internal override string RecordName => _record.RecordName;

    /// <summary>The record's own reader, if that agrees with the model already.</summary>
    public static RecordReader<T> Of(RecordReader<T> record, RecordSchema model)
    {
        try
        {
            model.RequireSame(record.Schema, "The model and the record");
            return record;
        }
        catch (FairLinearException)
        {
            return new ModelOrderReader<T>(record, model);
        }
    }

    protected internal override void ReadFeatures(in T row, Span<double> numbers, Span<Label> levels)
    {
        using var values = new MemberValues(_record.Schema);
        _record.ReadFeatures(in row, values.Numbers, values.Levels);
        Arrange<double>(values.Numbers, _numbers, numbers);
        Arrange<Label>(values.Levels, _categories, levels);
    }

    protected internal override void ReadGroup(in T row, Span<Label> labels)
    {
        using var values = new MemberValues(_record.Schema);
        _record.ReadGroup(in row, values.Group);
        Arrange<Label>(values.Group, _sensitive, labels);
    }

    protected internal override double ReadTarget(in T row) => _record.ReadTarget(in row);

    protected internal override double ReadWeight(in T row) => _record.ReadWeight(in row);

    protected internal override double ReadExposure(in T row) => _record.ReadExposure(in row);

    protected internal override LabelType LabelTypeOf(string field) =>
        _memberOf.TryGetValue(field, out RecordField? member) ? _record.LabelTypeOf(member.Name) : LabelType.Text;

    private static void Arrange<TValue>(ReadOnlySpan<TValue> values, int[] positions, Span<TValue> arranged)
    {
        for (int i = 0; i < positions.Length; i++)
            arranged[i] = values[positions[i]];
    }

    /// <summary>Where each of the model's fields stands among the record's members.</summary>
    private int[] Positions(ImmutableArray<RecordField> fields, ImmutableArray<RecordField> members) =>
        [.. fields.Select(field => members.IndexOf(_memberOf[field.Name]))];
}
