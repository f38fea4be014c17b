using System.Data.Common;

namespace FairLinear;

/// <summary>A schema's fields, read from the current row of a data reader.</summary>
internal sealed class DataReaderColumns(string[] names, RecordSchema schema) : RecordReader<DbDataReader>
{
    private readonly DataColumn[] _numbers =
    [
        .. schema.Numbers.Select(field => DataColumn.Required(names, schema, field)),
    ];
    private readonly DataColumn[] _categories =
    [
        .. schema.Categories.Select(field => DataColumn.Required(names, schema, field)),
    ];

    // A scorer reads no target, and a blind one no group. A fit reads them all, so it misses none.
    private readonly DataColumn[] _sensitive =
    [
        .. schema.Sensitive.Select(field => new DataColumn(names, schema, field)),
    ];
    private readonly DataColumn? _target = schema.Target is { } target ? new(names, schema, target) : null;
    private readonly DataColumn? _weight = schema.Weight is { } weight ? new(names, schema, weight) : null;
    private readonly DataColumn? _exposure = schema.Exposure is { } exposure ? new(names, schema, exposure) : null;

    public override RecordSchema Schema => schema;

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

    protected internal override LabelType LabelTypeOf(string field) => schema.TypeOf(field);
}
