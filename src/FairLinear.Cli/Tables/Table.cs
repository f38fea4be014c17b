namespace FairLinear.Cli.Tables;

/// <summary>One pass over a file's data rows. Each has the header's width; empty rows are passed over.</summary>
internal sealed class Table : IDisposable
{
    // Old programs end a text file with Ctrl-Z, and text copied from a chat may stand between fences.
    private const char EndOfFile = '\u001a';
    private const string Fence = "```";

    private readonly Grid _grid;
    private readonly string _unit;
    private readonly int _namedColumns;
    private int _width;

    private Table(Grid grid, string[] header, string unit)
    {
        _grid = grid;
        _unit = unit;
        _namedColumns = Array.FindLastIndex(header, name => name != "") + 1;
        Header = header;
        HeaderLine = grid.Line;
    }

    public string[] Header { get; }

    public long HeaderLine { get; }

    public long Line => _grid.Line;

    /// <summary>Whether the row's first value is a word such as Total.</summary>
    public bool LooksLikeTotals { get; private set; }

    /// <summary>How many empty rows have been passed over before a row with values.</summary>
    public long EmptyRows { get; private set; }

    public static Table Open(TableForm form)
    {
        Grid grid = form.Open();
        string[]? header = grid.Take(form.HeaderRow + 1).ElementAtOrDefault(form.HeaderRow);
        return new Table(grid, header ?? throw new InvalidDataException("it has no header row."), form.Unit);
    }

    public bool Read()
    {
        for (long skipped = 0; _grid.Read(); skipped++)
        {
            _width = _grid.Width;
            int first = FirstFilled(from: 0, out ReadOnlySpan<char> value);
            bool isEmpty = first == _width || (value.StartsWith(Fence) && IsEmptyFrom(first + 1));
            if (isEmpty)
                continue;

            if (_width != Header.Length)
                RequireOnlyPaddingDiffers();
            EmptyRows += skipped;
            LooksLikeTotals = IsTotal(value);
            return true;
        }

        return false;
    }

    public ReadOnlySpan<char> Cell(int column) => column < _width ? _grid.Cell(column) : "";

    public bool IsNumber(int column) => _grid is not TextGrid && _grid.IsNumber(column);

    public void Dispose() => _grid.Dispose();

    private static bool IsTotal(ReadOnlySpan<char> value)
    {
        // Numbers and long texts, which nearly every row starts with, are ruled out at once.
        if (value.Length > "grand total:".Length || !char.IsLetter(value[0]))
            return false;
        ReadOnlySpan<char> word = value.TrimEnd(':');
        return word.Equals("total", StringComparison.OrdinalIgnoreCase)
            || word.Equals("totals", StringComparison.OrdinalIgnoreCase)
            || word.Equals("grand total", StringComparison.OrdinalIgnoreCase);
    }

    /// <summary>A row may lack the header's unnamed last columns, or have empty cells past its end.</summary>
    private void RequireOnlyPaddingDiffers()
    {
        if (_width >= _namedColumns && IsEmptyFrom(Header.Length))
            return;
        throw new InvalidDataException(
            $"{_unit} {Line} has {_width} cells, and the header on {_unit} {HeaderLine} has {Header.Length}. "
                + $"Correct the {_unit}, or set --delimiter."
        );
    }

    private bool IsEmptyFrom(int column) => FirstFilled(column, out _) == _width;

    /// <summary>The first column with a value, or the row's width if there is none.</summary>
    private int FirstFilled(int from, out ReadOnlySpan<char> value)
    {
        for (int column = from; column < _width; column++)
        {
            value = _grid.Cell(column).Trim().Trim(EndOfFile);
            if (!value.IsEmpty)
                return column;
        }

        value = "";
        return _width;
    }
}
