using System.Text;

namespace FairLinear.Cli.Tables;

/// <summary>Finds a text file's encoding, delimiter and header.</summary>
internal static class TextForm
{
    private const int CharactersSearched = 1 << 18;

    public static TableForm Of(InputFile file, ReadingOptions options, WantedNames wanted, Notes notes)
    {
        void NoteWesternBytes() =>
            notes.Add(
                "Some bytes are not UTF-8, and were read as Windows-1252. If letters look wrong, set --encoding."
            );

        Encoding encoding = options.Encoding is { } name
            ? TextEncoding.Named(name)
            : TextEncoding.Detect(file.Start, NoteWesternBytes);
        StreamReader Text() =>
            new(file.Unpacked(), encoding, detectEncodingFromByteOrderMarks: false, bufferSize: 1 << 16);

        string sample = SampleOf(Text());
        if (IsBinary(sample))
        {
            throw new InvalidDataException(
                "it is not CSV, TSV, xlsx or Parquet. If it is text, name its encoding with --encoding."
            );
        }

        var (delimiter, header) = Guesses(sample, options, wanted)
            .MaxBy(guess => (guess.Header.Matches, guess.Header.Agreeing));
        bool quotesCells = QuotesCells(sample, delimiter);
        bool hasRowNames = options.Header is [] && HasRowNames(sample, delimiter, header.Row);
        if (hasRowNames)
        {
            notes.Add(
                "Every row has one cell more than the header, so the first is taken for the row's name, as R writes it."
            );
        }

        return new TableForm(_ => new TextGrid(Text(), delimiter, quotesCells, notes), header.Row, delimiter)
        {
            HasRowNames = hasRowNames,
        };
    }

    private static IEnumerable<(char Delimiter, HeaderGuess Header)> Guesses(
        string sample,
        ReadingOptions options,
        WantedNames wanted
    )
    {
        HeaderGuess By(char delimiter) => HeaderGuess.Of(Rows(sample, delimiter), wanted, options.Header);

        foreach (char delimiter in options.Delimiter is { } given ? [given] : ",;\t|".ToArray())
            yield return (delimiter, By(delimiter));

        // R's default. Any prose has spaces, so only finding every wanted column speaks for it.
        if (options.Delimiter is null && By(' ') is var spaced && spaced.Matches >= Math.Max(wanted.Count, 2))
            yield return (' ', spaced with { Agreeing = 0 });
    }

    /// <summary>A decimal comma in every row would add a cell too, so with commas the names must be in R's quotes.</summary>
    private static bool HasRowNames(string sample, char delimiter, int headerRow)
    {
        if (
            Rows(sample, delimiter).Skip(headerRow).Where(row => row.Any(cell => cell != "")).ToArray()
            is not [var header, .. var rest]
        )
        {
            return false;
        }

        // The sample may end inside a row.
        string[][] rows = sample.Length == CharactersSearched && rest.Length > 0 ? rest[..^1] : rest;
        bool isOneWider = rows.All(row => row.Length == header.Length + 1) && rows.Any(row => row[^1] != "");
        bool areNames = rows.DistinctBy(row => row[0]).Count() == rows.Length && rows.Length > 1;
        return isOneWider
            && areNames
            && (delimiter != ',' || sample.Contains($"\n\"{rows[0][0]}\",", StringComparison.Ordinal));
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
        using var grid = new TextGrid(new StringReader(sample), delimiter, QuotesCells(sample, delimiter), notes: null);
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
}
