namespace FairLinear.Cli.Columns;

/// <summary>One row's values, by the position of their field in the schema. NaN is a missing number.</summary>
internal sealed class Row(int fields)
{
    public double[] Numbers { get; } = new double[fields];

    public string?[] Labels { get; } = new string?[fields];

    public long Line { get; set; }

    public Row Copy()
    {
        var copy = new Row(Numbers.Length) { Line = Line };
        Numbers.CopyTo(copy.Numbers, 0);
        Labels.CopyTo(copy.Labels, 0);
        return copy;
    }
}
