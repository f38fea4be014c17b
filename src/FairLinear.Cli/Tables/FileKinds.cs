using System.Text;

namespace FairLinear.Cli.Tables;

/// <summary>Tells kinds of file by their first bytes.</summary>
internal static class FileKinds
{
    private const string FromSas = "Export it as CSV, with PROC EXPORT and DBMS=CSV.";
    private const string FromSpss =
        "Export it as CSV, with File, Export, CSV Data, or SAVE TRANSLATE /TYPE=CSV /FIELDNAMES.";
    private const string FromStata = "Export it as CSV, with: export delimited data.csv";
    private const string FromR = "Export it as CSV, with write.csv(data, \"data.csv\", row.names = FALSE).";

    /// <summary>The kinds that are not read. Each has some bytes at an offset, written here as Latin-1.</summary>
    private static readonly (int Offset, string Bytes, string Kind, string Advice)[] Others =
    [
        (12, "\u00C2\u00EA\u0081\u0060\u00B3\u0014\u0011\u00CF", "a SAS data set", FromSas),
        (0, "HEADER RECORD*******LIB", "a SAS transport file", FromSas),
        (0, "**COMPRESSED** **COMPRESSED**", "a SAS transport file", FromSas),
        (0, "$FL2", "an SPSS file", FromSpss),
        (0, "$FL3", "an SPSS file", FromSpss),
        (40, "ASCII SPSS PORT FILE", "an SPSS portable file", FromSpss),
        (0, "<stata_dta>", "a Stata file", FromStata),
        (0, "X\n\0\0\0", "an R object", FromR),
        (0, "RDX2\n", "an R workspace", FromR),
        (0, "RDX3\n", "an R workspace", FromR),
        (0, "ARROW1\0", "an Arrow or Feather file", "Save it as Parquet."),
        (30, "mimetypeapplication/vnd.oasis", "an OpenDocument file", "Save it as xlsx or CSV."),
        (0, "SQLite format 3\0", "an SQLite database", "Export a table as CSV, with sqlite3 -header -csv."),
        (8, "DUCK@\0", "a DuckDB database", "Read it with --dialect duckdb, --connection and --table."),
        (0, "%PDF-", "a PDF", "Ask for the table as CSV or xlsx."),
    ];

    public static bool IsParquet(byte[] start) => start is [(byte)'P', (byte)'A', (byte)'R', (byte)'1', < 0x20, ..];

    public static bool IsZip(byte[] start) => start is [(byte)'P', (byte)'K', 3, 4, ..];

    public static bool IsWorkbook(byte[] start) => IsZip(start) || start is [0xD0, 0xCF, 0x11, 0xE0, ..];

    public static void RefuseOthers(byte[] start)
    {
        // Before Stata 13, a file starts with its format's number, its byte order, and a 1.
        if (start is [>= 104 and <= 115, 1 or 2, 1, 0, ..])
            throw new InvalidDataException($"it is a Stata file. {FromStata}");

        string text = Encoding.Latin1.GetString(start);
        foreach (var (offset, bytes, kind, advice) in Others)
        {
            if (text.Length > offset && text.AsSpan(offset).StartsWith(bytes))
                throw new InvalidDataException($"it is {kind}. {advice}");
        }
    }
}
