using System.Data.Common;

namespace FairLinear;

/// <summary>A schema's fields, read from the current row of a data reader.</summary>
internal sealed class DataReaderColumns(RecordSchema schema, Func<RecordField, DataColumn> columnOf)
    : RecordReader<DbDataReader>
{
    private readonly DataColumn[] _numbers = [.. schema.Numbers.Select(columnOf)];
    private readonly DataColumn[] _categories = [.. schema.Categories.Select(columnOf)];
    private readonly DataColumn[] _sensitive = [.. schema.Sensitive.Select(columnOf)];
    private readonly DataColumn? _target = schema.Target is { } target ? columnOf(target) : null;
    private readonly DataColumn? _weight = schema.Weight is { } weight ? columnOf(weight) : null;
    private readonly DataColumn? _exposure = schema.Exposure is { } exposure ? columnOf(exposure) : null;

    public override RecordSchema Schema => schema;

    /// <summary>Only the features must be there at once. A scorer reads no target, and a blind one no group.</summary>
    public DataReaderColumns In(DbDataReader data)
    {
        foreach (DataColumn feature in _numbers.Concat(_categories))
            feature.PositionIn(data);

        return this;
    }

    protected internal override void ReadFeatures(in DbDataReader row, Span<double> numbers, Span<Label> levels)
    {
        for (int j = 0; j < _numbers.Length; j++)
            numbers[j] = OrMissing(_numbers[j].Number(row));
        for (int c = 0; c < _categories.Length; c++)
            levels[c] = _categories[c].Label(row);
    }

    protected internal override void ReadGroup(in DbDataReader row, Span<Label> labels)
    {
        for (int i = 0; i < _sensitive.Length; i++)
            labels[i] = _sensitive[i].Label(row);
    }

    protected internal override double ReadTarget(in DbDataReader row) => OrMissing(_target?.Number(row));

    protected internal override double ReadWeight(in DbDataReader row) =>
        _weight is null ? 1 : OrMissing(_weight.Number(row));

    protected internal override double ReadExposure(in DbDataReader row) =>
        _exposure is null ? 1 : OrMissing(_exposure.Number(row));

    protected internal override LabelType LabelTypeOf(string field) =>
        _categories.Concat(_sensitive).FirstOrDefault(column => column.Name == field)?.Type ?? LabelType.Text;
}
