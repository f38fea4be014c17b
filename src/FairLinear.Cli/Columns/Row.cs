using System.Runtime.CompilerServices;

namespace FairLinear.Cli.Columns;

/// <summary>One row's values, by the position of their field in the schema. NaN is a missing number.</summary>
internal sealed class Row(int fields)
{
    public double[] Numbers { get; } = new double[fields];

    public string?[] Labels { get; } = new string?[fields];

    public long Line { get; set; }

    public static Columns<Row> Describe(RecordSchema schema) => schema.Fields.Index().Aggregate(new Columns<Row>(), (columns, entry) =>
    {
        var (i, field) = entry;
        double? Number(Row row) => double.IsNaN(row.Numbers[i]) ? null : row.Numbers[i];
        return field.Role switch
        {
            FieldRole.Number => columns.Number(field.ColumnName, [MethodImpl(MethodImplOptions.AggressiveOptimization)] (row) => double.IsNaN(row.Numbers[i]) ? MissingValue.Mark : row.Numbers[i]),
            FieldRole.Category => columns.Category(field.ColumnName, row => row.Labels[i]),
            FieldRole.Sensitive when field.Bands is { } bands => columns.Banded(field.ColumnName, Number, bands),
            FieldRole.Sensitive => columns.Sensitive(field.ColumnName, row => row.Labels[i]),
            FieldRole.Target => columns.OptionalTarget(field.ColumnName, Number),
            _ => columns.Weight(field.ColumnName, row => row.Numbers[i]),
        };
    });

    public Row Copy()
    {
        var copy = new Row(Numbers.Length) { Line = Line };
        Numbers.CopyTo(copy.Numbers, 0);
        Labels.CopyTo(copy.Labels, 0);
        return copy;
    }
}
