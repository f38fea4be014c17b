namespace FairLinear.Cli.Tables;

/// <summary>One pass over a file's data rows. Each has the header's width; empty rows are passed over.</summary>
internal sealed class Table : IDisposable
{
    private readonly Grid _grid;
    private readonly int _written;
    private int _width;

    public Table(TableForm form)
    {
        _grid = form.Open();
        string[] header = _grid.Take(form.HeaderRow + 1).ElementAtOrDefault(form.HeaderRow)
            ?? throw new InvalidDataException("it has no header row.");
        (Header, _written, HeaderLine, Unit) = (
            header,
            Array.FindLastIndex(header, name => name != "") + 1,
            _grid.Line,
            form.Delimiter is null ? "row" : "line"
        );
    }

    public string[] Header { get; }

    public long HeaderLine { get; }

    /// <summary>"line" or "row".</summary>
    public string Unit { get; }

    public long Line => _grid.Line;

    /// <summary>Whether the row's first value is a word such as Total.</summary>
    public bool LooksLikeTotals { get; private set; }

    /// <summary>How many empty rows have been passed over before a row with values.</summary>
    public long EmptyRows { get; private set; }

    public bool Read()
    {
        for (long skipped = 0; _grid.Read(); skipped++)
        {
            int width = _width = _grid.Width,
                first = FirstFilled(0, out ReadOnlySpan<char> value);
            if (first == width || (value.StartsWith("```") && FirstFilled(first + 1, out _) == width))
                continue;
            if (width != Header.Length && (width < _written || FirstFilled(Header.Length, out _) < width))
                throw new InvalidDataException(
                    $"{Unit} {Line} has {width} cells, and the header on {Unit} {HeaderLine} has {Header.Length}. Correct the {Unit}, or set --delimiter."
                );
            EmptyRows += skipped;
            LooksLikeTotals = value is [>= 'A', _, _, ..] and { Length: <= 12 } && IsTotal(value.TrimEnd(':'));
            return true;
        }

        return false;
    }

    public ReadOnlySpan<char> Cell(int column) => column < _width ? _grid.Cell(column) : "";

    public bool IsNumber(int column) => _grid is not TextGrid && _grid.IsNumber(column);

    public void Dispose() => _grid.Dispose();

    private static bool IsTotal(ReadOnlySpan<char> word) =>
        word.Equals("total", StringComparison.OrdinalIgnoreCase)
        || word.Equals("totals", StringComparison.OrdinalIgnoreCase)
        || word.Equals("grand total", StringComparison.OrdinalIgnoreCase);

    private int FirstFilled(int from, out ReadOnlySpan<char> value)
    {
        for (value = ""; from < _grid.Width && (value = _grid.Cell(from).Trim().Trim('\u001a')).IsEmpty; )
            from++;
        return from;
    }
}
