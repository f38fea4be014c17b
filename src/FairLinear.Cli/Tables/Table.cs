using System.Runtime.CompilerServices;

namespace FairLinear.Cli.Tables;

/// <summary>One pass over a file's data rows. Each has the header's width; empty rows are passed over.</summary>
internal sealed class Table : IDisposable
{
    // Old programs end a text file with Ctrl-Z, and text copied from a chat may stand between fences.
    private const char EndOfFile = '\u001a';
    private const string Fence = "```";

    private readonly TableForm _form;
    private readonly Grid _grid;
    private readonly TextGrid? _text;
    private readonly Headings _headings;
    private readonly int _namedColumns;
    private readonly bool _keepsEmptyRows;
    private int _width;
    private bool _hasStarted;

    private Table(TableForm form, Grid grid, string[] header, bool keepsEmptyRows)
    {
        _form = form;
        _grid = grid;
        _text = grid as TextGrid;
        _keepsEmptyRows = keepsEmptyRows;
        _namedColumns = Array.FindLastIndex(header, name => name != "") + 1;
        Header = header;
        HeaderLine = grid.Line;
        _headings = new Headings(header, [.. grid.Take(form.RowsSkipped), .. form.Headings]);
    }

    public string[] Header { get; }

    public long HeaderLine { get; }

    public long Line => _grid.Line;

    /// <summary>The row's first value, if that is a word such as Total.</summary>
    public string? LabelOfTotals { get; private set; }

    /// <summary>The row's own number of cells.</summary>
    public int Width => _width;

    /// <summary>What is wrong with a row that is wider or narrower than the header, where the form keeps such rows.</summary>
    public string? Fault { get; private set; }

    /// <summary>The first line on which the header came again among the data.</summary>
    public long? RepeatedHeader { get; private set; }

    /// <summary>How many empty rows have been passed over before a row with values.</summary>
    public long EmptyRows { get; private set; }

    /// <summary>The line and the first words of what stands below the data, once it has been reached.</summary>
    public (long Line, string Text)? Footer { get; private set; }

    /// <summary>The row's cells as numbers, as far as other threads have parsed them. This is empty unless the file is text.</summary>
    public ReadOnlySpan<PlainNumber> PlainNumbers => _text is null ? [] : _text.PlainNumbers;

    /// <param name="form">The file.</param>
    /// <param name="columns">The columns that will be read, or null for all.</param>
    public static Table Open(TableForm form, IReadOnlySet<int>? columns = null)
    {
        Grid grid = form.Open(columns);
        string[]? own = grid.Take(form.HeaderRow + 1).ElementAtOrDefault(form.HeaderRow);
        string[] header = form.Names ?? own ?? throw new InvalidDataException("it has no header row.");

        // Where some columns are not read, a row that looks empty may not be.
        bool keepsEmptyRows = form.HoldsOnlyRecords && columns is not null;
        return new Table(form, grid, form.HasRowNames ? ["", .. header] : header, keepsEmptyRows);
    }

    // This is optimised at once, because the whole run is shorter than tiered compilation's delay.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Read()
    {
        for (long skipped = 0, headings = 0; _grid.Read(); skipped++)
        {
            _width = _grid.Width;
            if (_keepsEmptyRows)
                return true;

            int first = FirstFilled(from: 0, out ReadOnlySpan<char> value);
            if (first == _width || (value.StartsWith(Fence) && IsEmptyFrom(first + 1)))
                continue;
            if (!_form.HoldsOnlyRecords && IsAHeading(value))
            {
                headings++;
                continue;
            }

            if (CouldStartFooter(value, afterGap: skipped > 0) && Line > (_form.LastDataLine ??= LastDataLine()))
            {
                Footer = (Line, value.ToString());
                return false;
            }

            Fault = _width == Header.Length ? null : FaultOfTheWidth();
            if (Fault is not null && !_form.KeepsRaggedRows)
                throw new InvalidDataException(Fault);

            _hasStarted = true;
            EmptyRows += skipped - headings;
            bool isSummary =
                SummaryLabel.IsOfAllRows(value, isBelowOne: LabelOfTotals is not null) && !_form.HoldsOnlyRecords;
            LabelOfTotals = isSummary ? value.ToString() : null;
            return true;
        }

        return false;
    }

    public ReadOnlySpan<char> Cell(int column) => column < _width ? _grid.Cell(column) : "";

    /// <summary>The row as it stands in the file, if that is its cells with this delimiter between them. Otherwise it is empty.</summary>
    public ReadOnlySpan<char> Joined(char delimiter) =>
        _text is not null && _width == Header.Length ? _text.Joined(delimiter) : [];

    public bool IsNumber(int column) => _text is null && _grid.IsNumber(column);

    public bool IsPercentage(int column) => _grid.IsPercentage(column);

    public void Dispose() => _grid.Dispose();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsAHeading(ReadOnlySpan<char> first)
    {
        if (!_headings.IsRepeatedIn(_grid, first))
            return !_hasStarted && _headings.GoOnIn(_grid);
        if (_hasStarted)
            RepeatedHeader ??= Line;
        _hasStarted = false;
        return true;
    }

    /// <summary>
    /// Whether the row could be the first of a footer. Nearly every row is ruled out at once, by a short first value or
    /// by a value in its last column.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool CouldStartFooter(ReadOnlySpan<char> first, bool afterGap) =>
        first.Length >= Footers.Shortest
        && (_width < _namedColumns || _grid.Cell(Math.Max(_namedColumns - 1, 0)).IsWhiteSpace())
        && !_form.HoldsOnlyRecords
        && Footers.CouldStart(first, CountFilled(), _namedColumns, afterGap && _width < _namedColumns);

    /// <summary>
    /// Finds the last line of data by reading the whole file. A footer runs to the end of the file, and each of its
    /// rows is at most half full or could start a footer itself.
    /// </summary>
    private long LastDataLine()
    {
        using Table ahead = Open(_form);
        long last = 0;
        bool isInFooter = false;
        for (bool afterGap = false; ahead._grid.Read(); )
        {
            ahead._width = ahead._grid.Width;
            bool isEmpty = ahead.FirstFilled(from: 0, out ReadOnlySpan<char> value) == ahead._width;
            if (!isEmpty)
            {
                isInFooter =
                    ahead.CouldStartFooter(value, afterGap) || (isInFooter && 2 * ahead.CountFilled() <= _namedColumns);
                last = isInFooter ? last : ahead.Line;
            }

            afterGap = isEmpty;
        }

        return last;
    }

    private int CountFilled() => Enumerable.Range(0, _width).Count(column => !_grid.Cell(column).IsWhiteSpace());

    /// <summary>A row may lack the header's unnamed last columns, or have empty cells past its end.</summary>
    private string? FaultOfTheWidth()
    {
        if (_width >= _namedColumns && IsEmptyFrom(Header.Length))
            return null;
        string unit = _form.Unit;
        string header = _form.Names is null ? $"the header on {unit} {HeaderLine}" : "--header";
        return $"{unit} {Line} has {Figure.Count(_width, "cell")}, and {header} has {Header.Length}. "
            + $"Correct the {unit}, or set --delimiter.";
    }

    private bool IsEmptyFrom(int column) => FirstFilled(column, out _) == _width;

    /// <summary>The first column with a value, or the row's width if there is none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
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
