using System.Runtime.CompilerServices;

namespace FairLinear.Cli.Columns;

/// <summary>One row's values, by the position of their field in the schema. NaN is a missing number.</summary>
internal sealed class Row(int fields)
{
    public double[] Numbers { get; } = new double[fields];

    public string?[] Labels { get; } = new string?[fields];

    public long Line { get; set; }

    public static Columns<Row> Describe(RecordSchema schema) =>
        schema
            .Fields.Index()
            .Aggregate(new Columns<Row>(), (columns, entry) =>
            {
                var (i, field) = entry;
                return new Columns<Row>(
                    columns,
                    field with
                    {
                        Name = field.ColumnName,
                        Column = null,
                    },
                    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
                    (row) => double.IsNaN(row.Numbers[i]) ? MissingValue.Mark : row.Numbers[i],
                    field.Bands is { } bands ? row => bands.LabelOf(row.Numbers[i]) : row => row.Labels[i]
                );
            });

    public Row Copy()
    {
        var copy = new Row(Numbers.Length) { Line = Line };
        Numbers.CopyTo(copy.Numbers, 0);
        Labels.CopyTo(copy.Labels, 0);
        return copy;
    }
}
