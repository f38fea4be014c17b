using System.Buffers;
using System.Runtime.CompilerServices;

namespace FairLinear.Cli.Output;

/// <summary>Writes CSV in which a text that a spreadsheet would run as a formula gets an apostrophe before it.</summary>
internal sealed class CsvWriter(BackgroundWriter text, char delimiter, bool guardFormulas)
{
    private static readonly SearchValues<char> Digits = SearchValues.Create("0123456789.");

    private readonly SearchValues<char> _needQuotes = SearchValues.Create([delimiter, '"', '\n', '\r']);
    private bool _started;

    public long Guarded { get; private set; }

    /// <summary>Writes the cells of a table's row. Most rows need no change, and are copied whole.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void StartRow(Table table)
    {
        ReadOnlySpan<char> joined = table.Joined(delimiter);
        if (joined.IsEmpty || (guardFormulas && HasAFormula(table)))
        {
            for (int column = 0; column < table.Header.Length; column++)
                Write(table.Cell(column));
            return;
        }

        text.Write(joined);
        _started = true;
    }

    public void Write(ReadOnlySpan<char> cell)
    {
        StartCell();
        if (guardFormulas && IsFormula(cell.TrimStart()))
        {
            cell = string.Concat("'", cell);
            Guarded++;
        }

        text.Write(cell.ContainsAny(_needQuotes) ? Quoted(cell.ToString()) : cell);
    }

    /// <summary>Null is an empty cell.</summary>
    public void Write(double? number)
    {
        StartCell();
        if (number is { } known)
            text.Write(known);
    }

    public void EndRow()
    {
        text.EndLine();
        _started = false;
    }

    private static string Quoted(string cell) => $"\"{cell.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool HasAFormula(Table table)
    {
        ReadOnlySpan<PlainNumber> numbers = table.PlainNumbers;
        for (int column = 0; column < numbers.Length; column++)
        {
            if (numbers[column].IsNone && IsFormula(table.Cell(column).TrimStart()))
                return true;
        }

        return false;
    }

    private static bool IsFormula(ReadOnlySpan<char> cell) =>
        cell is ['=' or '+' or '-' or '@', _, ..] && !IsNumber(cell);

    private static bool IsNumber(ReadOnlySpan<char> cell) =>
        cell[0] is '+' or '-'
        && (!cell[1..].ContainsAnyExcept(Digits) || NumberText.Parse(cell.ToString()) is not null);

    private void StartCell()
    {
        if (_started)
            text.Write([delimiter]);
        _started = true;
    }
}
