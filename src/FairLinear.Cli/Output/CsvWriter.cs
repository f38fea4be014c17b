using System.Buffers;

namespace FairLinear.Cli.Output;

/// <summary>Writes CSV in which a text that a spreadsheet would run as a formula gets an apostrophe before it.</summary>
internal sealed class CsvWriter(BackgroundWriter text, char delimiter, bool guardFormulas)
{
    private static readonly SearchValues<char> Digits = SearchValues.Create("0123456789.");

    private readonly SearchValues<char> _needQuotes = SearchValues.Create([delimiter, '"', '\n', '\r']);
    private bool _started;

    public char Delimiter => delimiter;

    public long Guarded { get; private set; }

    /// <summary>Starts a row with cells that are joined by the delimiter, and need neither quotes nor a guard.</summary>
    public void WriteJoined(ReadOnlySpan<char> cells)
    {
        StartCell();
        text.Write(cells);
    }

    public bool NeedsAGuard(ReadOnlySpan<char> cell) => guardFormulas && IsFormula(cell.TrimStart());

    public void Write(ReadOnlySpan<char> cell)
    {
        StartCell();
        if (NeedsAGuard(cell))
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

    private static bool IsFormula(ReadOnlySpan<char> cell) =>
        cell is ['=' or '+' or '-' or '@', _, ..] && !IsNumber(cell);

    private static bool IsNumber(ReadOnlySpan<char> cell) =>
        cell[0] is '+' or '-'
        && (!cell[1..].ContainsAnyExcept(Digits) || NumberText.Parse(cell.ToString()) is not null);

    private void StartCell()
    {
        if (_started)
            text.Write(delimiter);
        _started = true;
    }
}
