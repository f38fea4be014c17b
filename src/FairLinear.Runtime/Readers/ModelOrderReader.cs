namespace FairLinear;

/// <summary>
/// A record's members under a model's names, in its order and with its shapes. A scorer binds the two in any order, but statistics are
/// compared with a model field by field.
/// </summary>
internal sealed class ModelOrderReader<T> : DesignedReader<T>
{
    private readonly RecordReader<T> _record;
    private readonly Dictionary<string, RecordField> _memberOf;
    private readonly int[] _numbers;
    private readonly int[] _categories;
    private readonly int[] _sensitive;

    private ModelOrderReader(RecordReader<T> record, RecordSchema model, Dictionary<string, RecordField> fieldOf)
        : base(record, record.Design, SchemaFor(record.Schema, model))
    {
        RecordSchema own = record.Schema;
        _record = record;
        _memberOf = own.Features.Concat(own.Sensitive).ToDictionary(member => fieldOf[member.Name].Name);
        _numbers = Positions(model.Numbers, own.Numbers);
        _categories = Positions(model.Categories, own.Categories);
        _sensitive = Positions(model.Sensitive, own.Sensitive);
    }

    /// <summary>The record's own reader, if that agrees with the model already.</summary>
    public static RecordReader<T> Of(RecordReader<T> record, RecordSchema model)
    {
        try
        {
            model.RequireSame(record.Schema, "The model and the record");
            model.RequireSameDirections(record.Schema, "The model and the record");
            record.Schema.RequireKnots();
            return record;
        }
        catch (FairLinearException)
        {
            return new ModelOrderReader<T>(record, model, SchemaBinding.Bind(record.Schema, model));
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

    protected internal override LabelType LabelTypeOf(string field) =>
        _memberOf.TryGetValue(field, out RecordField? member) ? _record.LabelTypeOf(member.Name) : LabelType.Text;

    private static RecordSchema SchemaFor(RecordSchema record, RecordSchema model)
    {
        RecordField? target = record.Target is null ? null : model.Target ?? record.Target;
        RecordField? exposure = record.Exposure is null ? null : model.Exposure ?? record.Exposure;
        RecordField?[] all = [.. model.Features, .. model.Sensitive, target, record.Weight, exposure];
        return new RecordSchema(all.OfType<RecordField>());
    }

    private static void Arrange<TValue>(ReadOnlySpan<TValue> values, int[] positions, Span<TValue> arranged)
    {
        for (int i = 0; i < positions.Length; i++)
            arranged[i] = values[positions[i]];
    }

    /// <summary>Where each of the model's fields stands among the record's members.</summary>
    private int[] Positions(ImmutableArray<RecordField> fields, ImmutableArray<RecordField> members) =>
        [.. fields.Select(field => members.IndexOf(_memberOf[field.Name]))];
}
