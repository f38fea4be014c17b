using System.Runtime.CompilerServices;

namespace FairLinear.Cli.Tables;

/// <summary>CSV and its relatives. In a file that quotes no cell, a quote is a character like any other, as in 5'11".</summary>
internal sealed class TextGrid(TextReader text, char delimiter, bool quotesCells, Notes? notes) : Grid
{
    private readonly ChunkQueue _chunks = new(text, delimiter, quotesCells);
    private TextChunk _chunk = new();
    private int _nextRow;
    private TextChunk.RowBounds _row = new() { Lines = 1 };
    private long _line;
    private bool _isWarned;

    public override int Width => _row.Width;

    public override long Line => _line;

    public ReadOnlySpan<PlainNumber> PlainNumbers => _chunk.NumbersOf(_row);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override bool Read()
    {
        while (_nextRow == _chunk.Rows.Length)
        {
            if (NextChunk() is not { } next)
                return false;
            _chunk = next;
            _nextRow = 0;
        }

        _line += _row.Lines;
        _row = _chunk.Rows[_nextRow++];
        if (Width > MostColumns)
            throw new InvalidDataException($"line {_line} has {Width} cells, and the limit is {MostColumns}.");
        for (int column = 0; (_row.HasQuotes || _row.Length > LongestCell) && column < Width; column++)
        {
            if (PlainNumbers[column].IsNone)
                Check(AsWritten(column).Trim(' '), column);
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override ReadOnlySpan<char> Cell(int column) =>
        _row.HasQuotes ? Unquote(AsWritten(column)) : AsWritten(column);

    /// <summary>The whole row, if it has no quotes and this is its delimiter. Otherwise it is empty.</summary>
    public ReadOnlySpan<char> Joined(char by) =>
        by == delimiter && !_row.HasQuotes ? _chunk.Text.AsSpan(_row.Start, _row.Length) : [];

    public override void Dispose() => text.Dispose();

    private TextChunk? NextChunk()
    {
        try
        {
            return _chunks.Next(spent: _chunk);
        }
        catch (NotSupportedException)
        {
            throw TooLong($"the row after line {_line}", "16 million");
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<char> AsWritten(int column) => _chunk.CellOf(_row, column);

    private static ReadOnlySpan<char> Unquote(ReadOnlySpan<char> cell) =>
        cell.Trim(' ') switch
        {
            ['"', .. var inner, '"'] => inner.Contains('"') ? inner.ToString().Replace("\"\"", "\"") : inner,
            ['=', '"', .. var inner, '"'] when !inner.Contains('"') => inner,
            _ => cell,
        };

    /// <summary>
    /// Refuses a cell that is too long or has a stray quote. The parser takes any quote for the start of a quoted cell,
    /// so a stray one would swallow the rows up to the next quote.
    /// </summary>
    private void Check(ReadOnlySpan<char> cell, int column)
    {
        if (cell.Length > LongestCell)
            throw TooLong($"line {_line}, cell {column + 1},", $"{LongestCell}");
        bool isClosed = cell is ['"', .., '"'] && cell[1..^1].Count('"') == 2 * cell[1..^1].Count("\"\"");
        bool runsOn = !isClosed && (cell.ContainsAny('\n', '\r') || cell.Count('"') % 2 == 1);
        if (runsOn && !quotesCells && cell is ['"', ..])
        {
            throw new InvalidDataException(
                $"line {_line}, cell {column + 1}, starts with a quote, but earlier cells hold bare quotes, as in 5'11\". "
                    + "Put those cells in quotes too, and double the quotes inside them."
            );
        }

        if (runsOn && quotesCells)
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
        bool joinsTwoRows = delimiters[0] == Width - 1 - column && delimiters[^1] == column;
        _isWarned =
            Width > 1 && (joinsTwoRows || delimiters[1..^1].Count(count => count == Width - 1) > lines.Length / 2);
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
