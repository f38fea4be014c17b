using System.Text;

namespace FairLinear.Cli.Tables;

/// <summary>How to open a file as a grid, and which of its rows is the header. The columns that the user asked for show both.</summary>
internal sealed record TableForm(Func<Grid> Open, int HeaderRow, char? Delimiter)
{
    private const int RowsSearched = 100;

    public static TableForm Detect(
        InputFile file,
        ReadingOptions options,
        IReadOnlyCollection<string> wanted,
        Notes notes
    )
    {
        HashSet<string> keys = [.. wanted.Select(CellText.NameKey)];
        byte[] start = file.Start;
        return start switch
        {
            [] => throw new InvalidDataException("it is empty."),
            [(byte)'P', (byte)'A', (byte)'R', (byte)'1', < 0x20, ..] => new TableForm(
                () => new ParquetGrid(Seekable(file)),
                0,
                null
            ),
            [(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..] => OfWorkbook(
                file,
                options.Sheet,
                keys,
                notes
            ),
            _ => OfText(
                file,
                options.Encoding is { } name
                    ? TextEncoding.Named(name)
                    : TextEncoding.Detect(start, () =>
                        notes.Add(
                            "Some bytes are not UTF-8, and were read as Windows-1252. If letters look wrong, set --encoding."
                        )
                    ),
                options.Delimiter,
                keys
            ),
        };
    }

    private static Stream Seekable(InputFile file) =>
        file.Open() is { CanSeek: true } stream
            ? stream
            : throw new InvalidDataException("only text may be gzipped. Unpack it first.");

    private static TableForm OfWorkbook(InputFile file, string? chosen, HashSet<string> keys, Notes notes)
    {
        List<(string Name, int Index, (int Row, int Matches, int Agreeing) Header)> sheets = [];
        for (int index = 0, count = 1; index < count; index++)
        {
            using var sheet = new ExcelGrid(Seekable(file), index);
            count = sheet.Sheets;
            sheets.Add((sheet.Name, index, FindHeader(sheet.Take(RowsSearched), keys)));
        }

        string names = Wording.List(sheets.Select(sheet => $"'{sheet.Name}'"));
        int most = sheets.Max(sheet => sheet.Header.Matches);
        var best = sheets
            .Where(sheet =>
                chosen is null ? sheet.Header.Matches == most : CellText.NameKey(sheet.Name) == CellText.NameKey(chosen)
            )
            .ToList();
        if (best.Count == 0 || (best.Count > 1 && most > 0))
            throw new InvalidDataException(
                $"{(chosen is null ? "several sheets have these columns" : $"there is no sheet '{chosen}'")}. Choose one of {names} with --sheet."
            );
        if (chosen is null && sheets.Count > 1)
            notes.Add($"Read the sheet '{best[0].Name}', of {names}.");
        return new TableForm(() => new ExcelGrid(Seekable(file), best[0].Index), best[0].Header.Row, null);
    }

    private static TableForm OfText(InputFile file, Encoding encoding, char? given, HashSet<string> keys)
    {
        StreamReader Text() => new(file.Open(), encoding, detectEncodingFromByteOrderMarks: false, bufferSize: 1 << 16);
        var buffer = new char[1 << 18];
        using (StreamReader text = Text())
            buffer = buffer[..text.ReadBlock(buffer)];
        if (buffer.Count(c => c < ' ' && c is not ('\t' or '\n' or '\r' or '\0')) > 8 + (buffer.Length / 50))
            throw new InvalidDataException(
                "it is not CSV, TSV, xlsx or Parquet. If it is text, name its encoding with --encoding."
            );

        string sample = new(buffer);
        char[] candidates = given is { } delimiter ? [delimiter] : [',', ';', '\t', '|'];
        var best = candidates
            .Select(c => (Delimiter: c, Header: FindHeader(Rows(sample, c), keys)))
            .MaxBy(c => (c.Header.Matches, c.Header.Agreeing));
        return new TableForm(
            () => new TextGrid(Text(), best.Delimiter, QuotesCells(sample, best.Delimiter)),
            best.Header.Row,
            best.Delimiter
        );
    }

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
            while (rows.Count < RowsSearched && grid.Take(1) is [var row])
                rows.Add(row);
        }
        catch (InvalidDataException)
        {
            // If this delimiter is chosen after all, reading the file reports the fault.
        }

        return rows;
    }

    /// <summary>
    /// The first row with the most wanted names; failing that, the first that is about as full as any.
    /// Agreeing counts the cells in the rows below that are as wide as it.
    /// </summary>
    private static (int Row, int Matches, int Agreeing) FindHeader(List<string[]> rows, HashSet<string> keys)
    {
        if (rows.Count == 0)
            return default;
        int[] filled = [.. rows.Select(row => row.Count(cell => cell != ""))];
        int[] matches = [.. rows.Select(row => row.Select(CellText.NameKey).Distinct().Count(keys.Contains))];
        int header =
            matches.Max() > 0
                ? Enumerable.Range(0, rows.Count).MaxBy(i => (matches[i], filled[i] >= 0.7 * filled.Max()))
                : Array.FindIndex(filled, count => count >= 0.7 * filled.Max());
        return (
            header,
            matches[header],
            rows.Skip(header + 1).Count(row => row.Length == rows[header].Length)
                * (matches[header] > 0 ? 1 : rows[header].Length - 1)
        );
    }
}
