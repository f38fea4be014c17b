using System.Runtime.CompilerServices;

namespace FairLinear.Cli.Columns;

/// <summary>The column of numbers that a subtotal is known by: the target, or else the first.</summary>
/// <param name="file">The file.</param>
/// <param name="position">Where its value stands in a parsed row.</param>
/// <param name="column">Where it stands in the file.</param>
/// <param name="reader">Reads its cells.</param>
internal sealed class SummedColumn(DataFile file, int position, int column, NumberColumn reader)
{
    /// <summary>The lines among the first rows whose value is the sum of all other rows with their labels.</summary>
    public HashSet<long> LinesOfGroupTotals => field ??= FindGroupTotals();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double ValueOf(Row row) => row.Numbers[position];

    /// <summary>The value in a row that may be no record. It is NaN if the cell is no number.</summary>
    public double ValueIn(Table table) => Read(table.Cell(column), table.IsNumber(column));

    private double Read(ReadOnlySpan<char> cell, bool typed)
    {
        try
        {
            return reader.Read(cell, typed);
        }
        catch (FormatException)
        {
            return double.NaN;
        }
    }

    private HashSet<long> FindGroupTotals()
    {
        if (reader is not { Dates: null, Outcomes: null })
            return [];

        // Reading a cell teaches its reader, so dashes and percentages are kept from it until their turn.
        SampledColumn sample = file.First.Columns[column];
        double AmountIn(string cell) =>
            CellText.IsMissing(cell) || cell.Contains('%') ? double.NaN : Read(cell, sample.IsTyped);
        return new GroupTotals(file, [.. sample.Cells.ConvertAll(AmountIn)]).Lines();
    }
}
