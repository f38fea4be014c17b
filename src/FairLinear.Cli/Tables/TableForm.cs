using System.Text;

namespace FairLinear.Cli.Tables;

/// <summary>How to open a file as a grid, and which of its rows is the header. The columns that the user asked for show both.</summary>
internal sealed record TableForm(Func<Grid> Open, int HeaderRow, char? Delimiter)
{
    private const int CharactersSearched = 1 << 18;

    /// <summary>What a place in the file is called.</summary>
    public string Unit => Delimiter is null ? "row" : "line";

    public static TableForm Detect(
        InputFile file,
        ReadingOptions options,
        IReadOnlyCollection<string> wanted,
        Notes notes
    )
    {
        HashSet<string> keys = [.. wanted.Select(CellText.NameKey)];
        byte[] start = file.Start;
        if (start is [])
            throw new InvalidDataException("it is empty.");
        if (IsParquet(start))
            return new TableForm(() => new ParquetGrid(Seekable(file)), HeaderRow: 0, Delimiter: null);
        if (IsZip(start) || IsOldOfficeFile(start))
            return OfWorkbook(file, options.Sheet, keys, notes);

        void NoteWesternBytes() =>
            notes.Add(
                "Some bytes are not UTF-8, and were read as Windows-1252. If letters look wrong, set --encoding."
            );
        Encoding encoding = options.Encoding is { } name
            ? TextEncoding.Named(name)
            : TextEncoding.Detect(start, NoteWesternBytes);
        return OfText(file, encoding, options.Delimiter, keys);
    }

    private static bool IsParquet(byte[] start) => start is [(byte)'P', (byte)'A', (byte)'R', (byte)'1', < 0x20, ..];

    private static bool IsZip(byte[] start) => start is [(byte)'P', (byte)'K', 3, 4, ..];

    private static bool IsOldOfficeFile(byte[] start) => start is [0xD0, 0xCF, 0x11, 0xE0, ..];

    private static Stream Seekable(InputFile file) =>
        file.Unpacked() is { CanSeek: true } stream
            ? stream
            : throw new InvalidDataException("only text may be gzipped. Unpack it first.");

    private static TableForm OfWorkbook(InputFile file, string? wanted, HashSet<string> keys, Notes notes)
    {
        List<Sheet> sheets = [];
        for (int index = 0, count = 1; index < count; index++)
        {
            using var grid = new ExcelGrid(Seekable(file), index);
            count = grid.Sheets;
            sheets.Add(new Sheet(grid.Name, index, HeaderGuess.Of(grid.Take(HeaderGuess.RowsSearched), keys)));
        }

        string names = Wording.List(sheets.Select(sheet => $"'{sheet.Name}'"));
        if (Choose(sheets, wanted) is not { } chosen)
        {
            string fault = wanted is null ? "several sheets have these columns" : $"there is no sheet '{wanted}'";
            throw new InvalidDataException($"{fault}. Choose one of {names} with --sheet.");
        }

        if (wanted is null && sheets.Count > 1)
            notes.Add($"Read the sheet '{chosen.Name}', of {names}.");
        return new TableForm(() => new ExcelGrid(Seekable(file), chosen.Index), chosen.Header.Row, Delimiter: null);
    }

    /// <summary>The sheet of that name, or else the one with the most wanted columns. If none has any, the first will say so.</summary>
    private static Sheet? Choose(List<Sheet> sheets, string? wanted)
    {
        int most = sheets.Max(sheet => sheet.Header.Matches);
        List<Sheet> best = wanted is null
            ? sheets.FindAll(sheet => sheet.Header.Matches == most)
            : sheets.FindAll(sheet => CellText.NameKey(sheet.Name) == CellText.NameKey(wanted));
        return best.Count == 1 || most == 0 ? best.FirstOrDefault() : null;
    }

    private static TableForm OfText(InputFile file, Encoding encoding, char? given, HashSet<string> keys)
    {
        StreamReader Text() =>
            new(file.Unpacked(), encoding, detectEncodingFromByteOrderMarks: false, bufferSize: 1 << 16);
        string sample = SampleOf(Text());
        if (IsBinary(sample))
        {
            throw new InvalidDataException(
                "it is not CSV, TSV, xlsx or Parquet. If it is text, name its encoding with --encoding."
            );
        }

        char[] candidates = given is null ? [',', ';', '\t', '|'] : [given.Value];
        var guesses = candidates.Select(c => (Delimiter: c, Header: HeaderGuess.Of(Rows(sample, c), keys)));
        var (delimiter, header) = guesses.MaxBy(guess => (guess.Header.Matches, guess.Header.Agreeing));
        bool quotesCells = QuotesCells(sample, delimiter);
        return new TableForm(() => new TextGrid(Text(), delimiter, quotesCells), header.Row, delimiter);
    }

    private static string SampleOf(StreamReader text)
    {
        var buffer = new char[CharactersSearched];
        using (text)
            return new string(buffer, 0, text.ReadBlock(buffer));
    }

    /// <summary>Text may have a few stray control characters, but not one in fifty.</summary>
    private static bool IsBinary(string sample) =>
        sample.Count(c => c is < ' ' and not ('\t' or '\n' or '\r' or '\0')) > 8 + (sample.Length / 50);

    /// <summary>False only when there are quotes, and none starts a cell.</summary>
    private static bool QuotesCells(string sample, char delimiter) =>
        !sample.Contains('"')
        || sample.Split(delimiter, '\n', '\r').Any(cell => cell.AsSpan().TrimStart(" =\uFEFF") is ['"', ..]);

    /// <summary>The rows up to the first that this delimiter cannot read. The sample may end inside a quoted cell.</summary>
    private static List<string[]> Rows(string sample, char delimiter)
    {
        using var grid = new TextGrid(new StringReader(sample), delimiter, QuotesCells(sample, delimiter));
        List<string[]> rows = [];
        try
        {
            while (rows.Count < HeaderGuess.RowsSearched && grid.Take(1) is [var row])
                rows.Add(row);
        }
        catch (InvalidDataException)
        {
            // If this delimiter is chosen after all, reading the file reports the fault.
        }

        return rows;
    }

    private sealed record Sheet(string Name, int Index, HeaderGuess Header);
}
