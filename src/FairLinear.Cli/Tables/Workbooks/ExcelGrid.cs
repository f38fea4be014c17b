using System.Text;
using ExcelDataReader;

namespace FairLinear.Cli.Tables;

/// <summary>What is known of a sheet before it is read.</summary>
/// <param name="Position">Its place in the workbook.</param>
/// <param name="Width">How many of its columns to read, or null for all.</param>
/// <param name="HeaderRow">Null while it is being looked for.</param>
/// <param name="CountsFrom1904">Whether its dates are counted from 1904.</param>
internal sealed record SheetForm(int Position, int? Width, int? HeaderRow = null, bool CountsFrom1904 = false);

/// <summary>One sheet of a workbook.</summary>
internal sealed class ExcelGrid : ValueGrid
{
    public const string Kind = "a workbook";

    private readonly IExcelDataReader _book;
    private readonly MergedCells _merged;
    private readonly SerialDates _dates;
    private readonly object?[] _values;
    private readonly int? _headerRow;
    private Notes? _notes;
    private int _line;

    /// <param name="stream">The workbook.</param>
    /// <param name="sheet">Which sheet to read, and how.</param>
    /// <param name="notes">Is told of merged cells.</param>
    public ExcelGrid(Stream stream, SheetForm sheet, Notes? notes)
    {
        // The reader's own defaults need the code pages that this registers.
        Encoding fallback = TextEncoding.Western;
        _book = Guarded(Kind, () => Open(stream, sheet.Position, fallback));
        _values = new object?[Math.Min(_book.FieldCount, sheet.Width ?? int.MaxValue)];
        if (Width > MostColumns)
            throw new InvalidDataException($"the sheet '{Name}' has {Width} columns, and the limit is {MostColumns}.");

        _merged = new MergedCells(_book.MergeCells ?? []);
        _dates = new SerialDates(sheet.CountsFrom1904);
        _headerRow = sheet.HeaderRow;
        _notes = notes;
    }

    public string Name => _book.Name;

    public bool IsVisible => _book.VisibleState is null or "visible";

    public int Sheets => _book.ResultsCount;

    public override int Width => _values.Length;

    public override long Line => _line;

    public override bool Read() => Guarded(Kind, ReadRow);

    public override bool IsPercentage(int column) =>
        IsNumber(column)
        && _book.GetNumberFormatString(column) is { } format
        && format.Split('"')[0].Replace("\\%", "").Contains('%');

    public override void Dispose() => _book.Dispose();

    protected override object? Value(int column) => _values[column];

    private bool ReadRow()
    {
        if (!_book.Read())
            return false;

        for (int column = 0; column < _values.Length; column++)
            _values[column] = _dates.ValueOf(_book, column);

        bool isData = _line > _headerRow;
        if (_merged.Fill(_line++, _values, isData) && isData)
        {
            _notes?.Add("Every cell of a merged range was given the range's value.");
            _notes = null;
        }

        return true;
    }

    private static IExcelDataReader Open(Stream stream, int sheet, Encoding fallback)
    {
        var configuration = new ExcelReaderConfiguration { FallbackEncoding = fallback };
        IExcelDataReader book = ExcelReaderFactory.CreateReader(stream, configuration);
        for (int skipped = 0; skipped < sheet; skipped++)
            book.NextResult();

        return book;
    }
}
