using System.Buffers;

namespace FairLinear.Cli.Output;

/// <summary>Writes CSV in which a text that a spreadsheet would run as a formula gets an apostrophe before it.</summary>
internal sealed class CsvWriter(TextWriter text, char delimiter, bool guardFormulas)
{
    private static readonly SearchValues<char> Digits = SearchValues.Create("0123456789.");

    private readonly SearchValues<char> _needQuotes = SearchValues.Create([delimiter, '"', '\n', '\r']);
    private bool _started;

    public long Guarded { get; private set; }

    public void Write(ReadOnlySpan<char> cell)
    {
        if (_started)
            text.Write(delimiter);
        _started = true;
        if (guardFormulas && IsFormula(cell.TrimStart()))
        {
            cell = string.Concat("'", cell);
            Guarded++;
        }

        text.Write(cell.ContainsAny(_needQuotes) ? Quoted(cell.ToString()) : cell);
    }

    public void EndRow()
    {
        text.WriteLine();
        _started = false;
    }

    private static string Quoted(string cell) => $"\"{cell.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";

    private static bool IsFormula(ReadOnlySpan<char> cell) =>
        cell is ['=' or '+' or '-' or '@', _, ..] && !IsNumber(cell);

    private static bool IsNumber(ReadOnlySpan<char> cell) =>
        cell[0] is '+' or '-'
        && (!cell[1..].ContainsAnyExcept(Digits) || NumberText.Parse(cell.ToString()) is not null);
}
