using System.Runtime.CompilerServices;
using FairLinear.CompilerServices;

namespace FairLinear.Cli.Columns;

/// <summary>Hands a <see cref="Row"/>'s values to the library, under the names that the file has for them.</summary>
internal sealed class RowReader(RecordSchema schema) : RecordReader<Row>
{
    private readonly int[] _numbers = PositionsOf(FieldRole.Number, schema);
    private readonly int[] _categories = PositionsOf(FieldRole.Category, schema);
    private readonly int[] _sensitive = PositionsOf(FieldRole.Sensitive, schema);
    private readonly Bands?[] _bands = [.. schema.Sensitive.Select(field => field.Bands)];
    private readonly int _target = PositionsOf(FieldRole.Target, schema).FirstOrDefault(-1);
    private readonly int _weight = PositionsOf(FieldRole.Weight, schema).FirstOrDefault(-1);
    private readonly int _exposure = PositionsOf(FieldRole.Exposure, schema).FirstOrDefault(-1);

    public override RecordSchema Schema { get; } =
        new(schema.Fields.Select(member => member with { Name = member.ColumnName, Column = null }));

    public bool HasGroup(Row row)
    {
        for (int i = 0; i < _sensitive.Length; i++)
        {
            if (LabelOf(row, i) is null)
                return false;
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void ReadFeatures(in Row row, Span<double> numbers, Span<Label> levels)
    {
        for (int j = 0; j < _numbers.Length; j++)
            numbers[j] = NumberAt(row, _numbers[j]);
        for (int c = 0; c < _categories.Length; c++)
            levels[c] = new Label(row.Labels[_categories[c]]);
    }

    protected override void ReadGroup(in Row row, Span<Label> labels)
    {
        for (int i = 0; i < _sensitive.Length; i++)
            labels[i] = new Label(LabelOf(row, i));
    }

    protected override double ReadTarget(in Row row) => _target < 0 ? OrMissing(null) : NumberAt(row, _target);

    protected override double ReadWeight(in Row row) => _weight < 0 ? 1 : NumberAt(row, _weight);

    protected override double ReadExposure(in Row row) => _exposure < 0 ? 1 : NumberAt(row, _exposure);

    private static int[] PositionsOf(FieldRole role, RecordSchema schema) =>
        [.. schema.Fields.Index().Where(f => f.Item.Role == role).Select(f => f.Index)];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double NumberAt(Row row, int position)
    {
        double number = row.Numbers[position];
        return double.IsNaN(number) ? OrMissing(null) : number;
    }

    private string? LabelOf(Row row, int attribute)
    {
        int position = _sensitive[attribute];
        return _bands[attribute] is { } bands ? bands.LabelOf(row.Numbers[position]) : row.Labels[position];
    }
}
