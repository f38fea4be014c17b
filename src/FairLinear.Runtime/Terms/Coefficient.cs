namespace FairLinear;

/// <summary>Some of a model's columns, each with a factor.</summary>
internal sealed record ColumnFactors(int[] Columns, double[] Factors)
{
    public double Dot(ReadOnlySpan<double> values)
    {
        double sum = 0;
        for (int i = 0; i < Columns.Length; i++)
            sum += Factors[i] * values[Columns[i]];
        return sum;
    }

    public void AddTo(double[] values, double multiple)
    {
        for (int i = 0; i < Columns.Length; i++)
            values[Columns[i]] += multiple * Factors[i];
    }
}

/// <summary>
/// One unknown of a fit with shapes, such as the rise over one piece of a curve. Penalties and bounds are simple in these,
/// whereas statistics are sparse in the columns.
/// </summary>
/// <param name="Column">The column that a warning names for it.</param>
/// <param name="Slopes">What one unit of it adds to the columns' slopes.</param>
/// <param name="Reading">How it is read back from slopes. A curve's straight part has no reading, since the pieces could stand in for it.</param>
internal sealed record Coefficient(int Column, ColumnFactors Slopes, ColumnFactors? Reading)
{
    /// <summary>The penalty on its square, if it has one.</summary>
    public PenaltyKind? Penalty { get; init; }

    /// <summary>Whether a direction keeps it from being negative.</summary>
    public bool IsBounded { get; init; }

    /// <summary>One column's slope, or that negated.</summary>
    public static Coefficient OfColumn(int column, double sign = 1)
    {
        var own = new ColumnFactors([column], [sign]);
        return new(column, own, own);
    }
}
