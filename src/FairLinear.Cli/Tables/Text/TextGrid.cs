using System.Runtime.CompilerServices;
using nietras.SeparatedValues;

namespace FairLinear.Cli.Tables;

/// <summary>CSV and its relatives. In a file that quotes no cell, a quote is a character like any other, as in 5'11".</summary>
internal sealed class TextGrid(TextReader text, char delimiter, bool quotesCells, Notes? notes) : Grid
{
    private SepReader? _rows;
    private bool _hasQuotes;
    private int _width;
    private long _line;
    private bool _isWarned;

    public override int Width => _width;

    public override long Line => _line;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override bool Read()
    {
        try
        {
            _rows ??= new SepReaderOptions(new Sep(delimiter))
            {
                HasHeader = false,
                DisableColCountCheck = true,
                DisableQuotesParsing = !quotesCells,
            }.From(text);
            if (!_rows.MoveNext())
                return false;
        }
        catch (NotSupportedException)
        {
            throw TooLong($"the row after line {_line}", "16 million");
        }

        SepReader.Row row = _rows.Current;
        _width = row.ColCount;
        _line = _line == 0 ? 1 : row.LineNumberFrom;
        _hasQuotes = row.Span.Contains('"');
        if (_width > MostColumns)
            throw new InvalidDataException($"line {_line} has {_width} cells, and the limit is {MostColumns}.");
        if (_hasQuotes || row.Span.Length > LongestCell)
        {
            for (int column = 0; column < _width; column++)
                Check(row[column].Span.Trim(' '), column);
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override ReadOnlySpan<char> Cell(int column) =>
        _hasQuotes ? Unquote(_rows!.Current[column].Span) : _rows!.Current[column].Span;

    public override void Dispose()
    {
        _rows?.Dispose();
        text.Dispose();
    }

    private static ReadOnlySpan<char> Unquote(ReadOnlySpan<char> cell) =>
        cell.Trim(' ') switch
        {
            ['"', .. var inner, '"'] => inner.Contains('"') ? inner.ToString().Replace("\"\"", "\"") : inner,
            ['=', '"', .. var inner, '"'] when !inner.Contains('"') => inner,
            _ => cell,
        };

    /// <summary>The parser takes any quote for the start of a quoted cell, so a stray one would swallow the rows up to the next.</summary>
    private void Check(ReadOnlySpan<char> cell, int column)
    {
        if (cell.Length > LongestCell)
            throw TooLong($"line {_line}, cell {column + 1},", $"{LongestCell}");
        bool isClosed = cell is ['"', .., '"'] && cell[1..^1].Count('"') == 2 * cell[1..^1].Count("\"\"");
        bool quotesMatter = quotesCells || cell is ['"', ..];
        bool runsOn = cell.ContainsAny('\n', '\r') || cell.Count('"') % 2 == 1;
        if (!isClosed && quotesMatter && runsOn)
        {
            throw new InvalidDataException(
                $"line {_line}, cell {column + 1}, has a quote that is not closed: {CellText.Quote(cell)}. "
                    + "Put the cell in quotes, and double the quote inside it."
            );
        }

        if (!_isWarned && cell.ContainsAny('\n', '\r'))
            WarnIfItHoldsRows(cell.ToString(), column);
    }

    /// <summary>Two stray quotes make one well-formed cell of the rest of a row, the rows between, and the start of another.</summary>
    private void WarnIfItHoldsRows(string cell, int column)
    {
        string[] lines = cell.ReplaceLineEndings("\n").Split('\n');
        int[] delimiters = [.. lines.Select(line => line.Count(c => c == delimiter))];
        bool joinsTwoRows = delimiters[0] == _width - 1 - column && delimiters[^1] == column;
        _isWarned =
            _width > 1 && (joinsTwoRows || delimiters[1..^1].Count(count => count == _width - 1) > lines.Length / 2);
        if (_isWarned)
        {
            notes?.Warn(
                $"A quote on line {_line}, cell {column + 1}, is not closed until line {_line + lines.Length - 1}. "
                    + $"So {Figure.Count(lines.Length - 1, "line")} that look like rows were read as part of one cell. "
                    + "If they are rows, remove the two quotes."
            );
        }
    }

    private static InvalidDataException TooLong(string place, string limit) =>
        new($"{place} is longer than {limit} characters, which is the limit. Is a quote left open?");
}
