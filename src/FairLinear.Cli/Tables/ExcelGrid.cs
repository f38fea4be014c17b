using System.IO.Compression;
using System.Text;
using ExcelDataReader;

namespace FairLinear.Cli.Tables;

/// <summary>One sheet of a workbook.</summary>
internal sealed class ExcelGrid : ValueGrid
{
    private const string Kind = "a workbook";

    private readonly IExcelDataReader _book;
    private long _line;

    public ExcelGrid(Stream stream, int sheet)
    {
        // The reader's own defaults need the code pages that this registers.
        Encoding fallback = TextEncoding.Western;
        _book = Guarded(Kind, () => Open(stream, sheet, fallback));
        if (Width > MostColumns)
            throw new InvalidDataException($"the sheet '{Name}' has {Width} columns, and the limit is {MostColumns}.");
    }

    public string Name => _book.Name;

    public int Sheets => _book.ResultsCount;

    public override int Width => _book.FieldCount;

    public override long Line => _line;

    public override bool Read()
    {
        if (!Guarded(Kind, _book.Read))
            return false;
        _line++;
        return true;
    }

    public override void Dispose() => _book.Dispose();

    protected override object? Value(int column) => _book.GetValue(column);

    private static IExcelDataReader Open(Stream stream, int sheet, Encoding fallback)
    {
        CheckSize(stream);
        var configuration = new ExcelReaderConfiguration { FallbackEncoding = fallback };
        IExcelDataReader book = ExcelReaderFactory.CreateReader(stream, configuration);
        for (int skipped = 0; skipped < sheet; skipped++)
            book.NextResult();
        return book;
    }

    /// <summary>An entry is never unpacked past the size that the archive declares for it.</summary>
    private static void CheckSize(Stream stream)
    {
        if (stream.ReadByte() == 'P')
        {
            using var archive = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);
            if (archive.Entries.Sum(entry => (double)entry.Length) > MostUnpackedBytes)
                throw new InvalidDataException("it unpacks to more than 1 GiB, which is the limit. Save it as CSV.");
        }

        stream.Position = 0;
    }
}
