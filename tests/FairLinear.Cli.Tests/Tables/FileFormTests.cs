using System.Globalization;
using System.IO.Compression;
using System.Text;
using ClosedXML.Excel;

namespace FairLinear.Tests;

/// <summary>Each way to save a table gives the clean file's result.</summary>
public class FileFormTests
{
    private static readonly CultureInfo Invariant = CultureInfo.InvariantCulture,
        German = new("de-DE"),
        French = new("fr-FR");
    private static readonly string Clean = Person.Csv();

    private static readonly Dictionary<string, Func<byte[]>> Forms = new()
    {
        ["UTF-8 with a mark"] = () => [0xEF, 0xBB, 0xBF, .. Utf8(Clean)],
        ["UTF-16 with a mark"] = () => Encoding.Unicode.GetBytes("\uFEFF" + Person.Csv(delimiter: "\t")),
        ["UTF-32, high byte first"] = () => Encoding.GetEncoding("utf-32BE").GetBytes("\uFEFF" + Clean),
        ["UTF-16 without a mark"] = () => Encoding.BigEndianUnicode.GetBytes(Clean),
        ["Windows-1252"] = () => Encoding.Latin1.GetBytes(Clean),
        ["accents apart"] = () => Utf8(Clean.Normalize(NormalizationForm.FormD)),
        ["gzip"] = () => Gzip(Utf8(Clean)),
        ["CRLF"] = () => Utf8(Clean.ReplaceLineEndings("\r\n")),
        ["CR, and none at the end"] = () => Utf8(Clean.ReplaceLineEndings("\r").TrimEnd()),
        ["semicolons"] = () => Utf8(Person.Csv(delimiter: ";")),
        ["a sep line"] = () => Utf8("sep=|\n" + Person.Csv(delimiter: "|")),
        ["decimal commas"] = () => Utf8(Person.Csv((p, j) => (p.Values[j] as decimal?)?.ToString(German), ";")),
        ["quoted decimal commas"] = () => Utf8(Person.Csv((p, j) => (p.Values[j] as decimal?)?.ToString(German))),
        ["thousands commas"] = () => Utf8(Person.Csv((p, j) => j == 1 ? p.Income.ToString("N2", Invariant) : null)),
        ["euros with thousands points"] = () =>
            Utf8(Person.Csv((p, j) => (p.Values[j] as decimal?)?.ToString(j == 1 ? "C2" : "G", German), ";")),
        ["thousands spaces"] = () =>
            Utf8(Person.Csv((p, j) => (p.Values[j] as decimal?)?.ToString("N3", French), "\t")),
        ["dollars in brackets"] = () =>
            Utf8(Person.Csv((p, j) => j == 1 ? p.Income.ToString("$#,0.00;($#,0.00)", Invariant) : null)),
        ["percent"] = () => Utf8(Person.Csv((p, j) => j == 2 ? p.Rate.ToString("0.0%", Invariant) : null)),
        ["exponents and a typographic minus"] = () =>
            Utf8(Person.Csv((p, j) => j == 7 ? p.Y.ToString("0.0000E+0", Invariant).Replace('-', '−') : null)),
        ["quoted line breaks"] = () =>
            Utf8(Person.Csv((p, j) => j == 0 && p.Age > 50 ? p.Region.Replace(' ', '\n') : null)),
        ["quotes and spaces"] = () =>
            Utf8(string.Join('\n', Clean.Trim().Split('\n').Select(line => $"\"{line.Replace(",", "\", \"")}\""))),
        ["empty rows"] = () => Utf8(Clean.Replace("\nSouth", "\n\n,,,,,,,\n  \nSouth") + "\n\n"),
        ["a title and totals"] = () =>
            Utf8($"Loans by sex, 2024\nExported,yesterday,,,,,,\n\n{Clean}Total,1,1,1,,1,,1\n"),
        ["headers in capitals, with spaces"] = () =>
            Utf8(
                string.Join(',', Person.Header.Select(name => $" {name.ToUpperInvariant()} "))
                    + Clean[Clean.IndexOf('\n')..]
            ),
        ["yes and no"] = () =>
            Utf8(
                Person.Csv(
                    (p, j) =>
                        j == 3
                            ? p.Owner
                                ? "Yes"
                                : "no"
                            : null
                )
            ),
        ["TRUE and FALSE"] = () =>
            Utf8(
                Person.Csv(
                    (p, j) =>
                        j == 3
                            ? p.Owner
                                ? "TRUE"
                                : "FALSE"
                            : null
                )
            ),
        ["words for missing"] = () =>
            Utf8(
                Person.Csv(
                    (p, j) =>
                        j == 5 && p.Age is null ? new[] { "NA", "N/A", "NaN", "null", "?" }[p.Joined.Day % 5] : null
                )
            ),
        ["31/01/2024"] = () => Dates("dd/MM/yyyy"),
        ["1/31/2024"] = () => Dates("M/d/yyyy"),
        ["31.01.2024"] = () => Dates("dd.MM.yyyy"),
        ["31-Jan-24"] = () => Dates("d-MMM-yy"),
        ["1/31/24"] = () => Dates("M/d/yy"),
        ["31.01.24"] = () => Dates("dd.MM.yy"),
        ["Jan 31, 24"] = () => Dates("MMM d, yy"),
        ["SAS dates"] = () =>
            Utf8(Person.Csv((p, j) => j == 4 ? p.Joined.ToString("ddMMMyyyy", Invariant).ToUpperInvariant() : null)),
        ["SAS dates with a time"] = () => Dates("ddMMMyy:HH:mm:ss"),
        ["error values"] = () =>
            Utf8(
                Person.Csv(
                    (p, j) =>
                        j == 5 && p.Age is null
                            ? new[] { "#DIV/0!", "#WERT!", "#¡VALOR!", "#NAME?", "Err:502" }[p.Joined.Day % 5]
                            : null
                )
            ),
        ["R's row names, between spaces"] = () =>
            Utf8(
                string.Join(
                    '\n',
                    Person.Csv(delimiter: " ").Trim().Split('\n').Select((line, i) => i == 0 ? line : $"\"{i}\" {line}")
                )
            ),
        ["a rule and a query tool's footer"] = () =>
            Utf8(
                Clean.Insert(Clean.IndexOf('\n'), "\n------,---,---,---,---,---,---,-")
                    + "\n(90 rows affected)\n\nCompletion time: 10:31"
            ),
        ["totals, and notes in padded rows"] = () =>
            Utf8($"{Clean}Total,1,1,1,,1,,1\n,,,,,,,\nSource: the loan book,2024,,,,,,\nFigures are in euros,,,,,,,\n"),
        ["a column twice"] = () =>
            Utf8(string.Concat(Clean.Trim().Split('\n').Select(line => $"{line},{line.Split(',')[1]}\n"))),
        ["January 31, 2024"] = () => Dates("MMMM d, yyyy"),
        ["ISO with a time"] = () => Dates("yyyy-MM-ddTHH:mm:ssZ"),
        ["xlsx"] = () => Workbook(sheet => sheet.Cell(1, 1), (p, j) => p.Values[j]),
        ["xlsx under a title, on a second sheet"] = () =>
            Workbook(
                sheet => sheet.Cell(1, 1).SetValue("Loans").CellBelow(3).CellRight(),
                (p, j) => p.Values[j],
                "Notes"
            ),
        ["xlsx with numbers as German text"] = () =>
            Workbook(sheet => sheet.Cell(1, 1), (p, j) => j == 1 ? p.Income.ToString("N2", German) : p.Values[j]),
        ["Parquet"] = ParquetFile,
    };

    public static TheoryData<string> Names => [.. Forms.Keys];

    internal static byte[] Workbook(
        Func<IXLWorksheet, IXLCell> corner,
        Func<Person, int, object?> value,
        string? firstSheet = null
    )
    {
        using var book = new XLWorkbook();
        if (firstSheet is not null)
            book.AddWorksheet(firstSheet)
                .Cell(1, 1)
                .InsertData(new[] { firstSheet == "Notes" ? ["Read me"] : Person.Header });
        corner(book.AddWorksheet("Data"))
            .InsertData(
                Person.All.Select(p => Person.Header.Select((_, j) => value(p, j)).ToArray()).Prepend(Person.Header)
            );
        using var stream = new MemoryStream();
        book.SaveAs(stream);
        return stream.ToArray();
    }

    [Theory]
    [MemberData(nameof(Names))]
    public void The_audit_and_the_scores_are_those_of_the_clean_file(string form)
    {
        using var folder = new TemporaryFolder();
        Run Audit(byte[] file) =>
            Run.Tool(file, "audit - --sensitive sex --target y --format json --resamples 0".Split(' '));
        double[] Figures(Run run) =>
            [
                run.Number("rows"),
                run.Number("unfairness.total"),
                run.Number("scores.rmse"),
                .. Enumerable.Range(0, 6).Select(j => run.Number($"features.{j}.contribution")),
            ];
        double[] Scores(byte[] file) =>
            [
                .. Run.Tool(file, "score", folder["m.json"], "-")
                    .Succeeded()
                    .Output.Split('\n')
                    .Skip(1)
                    .Where(line => line.Contains(',') && !line.EndsWith(','))
                    .Select(line => double.Parse(line.Split(',')[^1], Invariant)),
            ];

        Run audit = Audit(Forms[form]());
        Near(Figures(Audit(Utf8(Clean))), Figures(audit), 1e-9);
        Assert.Equal(["Female", "Mâle"], audit.Names("groups"));
        Run.Tool(Utf8(Clean), "fit", "-", "--sensitive", "sex", "--target", "y", "-o", folder["m.json"]).Succeeded();
        Near(Scores(Utf8(Clean)), Scores(Forms[form]()), 1e-9);
    }

    private static byte[] Utf8(string text) => Encoding.UTF8.GetBytes(text);

    private static byte[] Dates(string format) =>
        Utf8(Person.Csv((p, j) => j == 4 ? p.Joined.ToString(format, Invariant) : null));

    private static byte[] Gzip(byte[] bytes)
    {
        using var stream = new MemoryStream();
        using (var gzip = new GZipStream(stream, CompressionLevel.Fastest))
            gzip.Write(bytes);
        return stream.ToArray();
    }

    internal static byte[] ParquetFile()
    {
        using var folder = new TemporaryFolder();
        ParquetTests.Write($"FROM read_csv('{folder.Write("people.csv", Clean)}')", folder["people.parquet"]);
        return File.ReadAllBytes(folder["people.parquet"]);
    }
}
