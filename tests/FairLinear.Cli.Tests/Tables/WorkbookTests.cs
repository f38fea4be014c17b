using System.IO.Compression;
using System.Text.RegularExpressions;
using ClosedXML.Excel;

namespace FairLinear.Tests;

public class WorkbookTests
{
    private static readonly string[] Audit = "audit - --sensitive sex --target pay --format json --resamples 0".Split(
        ' '
    );

    private static readonly double[] Clean = Figures(Run.Tool(Book(), Audit));

    [Fact]
    public void Every_cell_of_a_merged_range_has_its_value_in_a_group_and_in_a_feature()
    {
        Run run = Run.Tool(
            Book(sheet =>
            {
                for (int row = 2; row < 62; row += 10)
                    sheet.Range(row, 2, row + 9, 2).Merge();
                for (int row = 2; row < 62; row += 20)
                    sheet.Range(row, 1, row + 19, 1).Merge();

                sheet.Range(63, 1, 63, 4).Merge().Value = "These figures are provisional";
                sheet.Row(1).InsertRowsAbove(2);
                sheet.Range(1, 1, 1, 4).Merge().Value = "Pay";
            }),
            Audit
        );

        Near(Clean, Figures(run));
        Mentions(run.Errors, "merged range", "Passed over a footer");
    }

    [Fact]
    public void A_record_that_is_two_rows_high_counts_once()
    {
        byte[] book = Book(sheet =>
        {
            sheet.Row(2).InsertRowsBelow(1);
            for (int column = 1; column <= 4; column++)
                sheet.Range(2, column, 3, column).Merge();
        });

        Near(Clean, Figures(Run.Tool(book, Audit)));
    }

    [Fact]
    public void Cells_that_are_shown_as_percentages_bring_the_warning_that_text_does()
    {
        using var folder = new TemporaryFolder();
        Run.Tool(Book(), "fit", "-", "--sensitive", "sex", "--score", "pay", "-o", folder["m.json"]).Succeeded();

        Run run = Run.Tool(
            Book(sheet => sheet.Column(4).Style.NumberFormat.Format = "0.0%"),
            "score",
            folder["m.json"],
            "-"
        );

        Mentions(run.Errors, "has percentages here");
    }

    [Fact]
    public void A_Strict_workbook_is_read()
    {
        byte[] strict = Edited(Book(), xml =>
            xml.Replace(
                    "http://schemas.openxmlformats.org/spreadsheetml/2006/main",
                    "http://purl.oclc.org/ooxml/spreadsheetml/main"
                )
                .Replace(
                    "http://schemas.openxmlformats.org/officeDocument/2006/relationships",
                    "http://purl.oclc.org/ooxml/officeDocument/relationships"
                )
        );

        Near(Clean, Figures(Run.Tool(strict, Audit)));
    }

    [Theory]
    [InlineData("1", 1462)]
    [InlineData("true", 1462)]
    [InlineData("false", 0)]
    public void The_1904_date_system_is_known_however_it_is_spelled(string flag, int daysLater)
    {
        byte[] edited = Edited(Book(), xml =>
            Regex.Replace(xml, "workbookPr[^/>]*", $"workbookPr date1904=\"{flag}\"")
        );

        Near(MeanDate(Book()) + daysLater, MeanDate(edited));
    }

    [Fact]
    public void A_Strict_workbooks_dates_may_be_text()
    {
        byte[] edited = Edited(Book(), xml =>
            Regex.Replace(xml, "(r=\"C[0-9]+\" s=\"[0-9]+\")><x:v>([0-9]{5})<", cell =>
                $"{cell.Groups[1]} t=\"d\"><x:v>{DateTime.FromOADate(int.Parse(cell.Groups[2].Value, null) + 1):s}<"
            )
        );

        Near(MeanDate(Book()) + 1, MeanDate(edited));
    }

    [Fact]
    public void A_hidden_sheet_does_not_compete_and_hidden_rows_are_read_and_noted()
    {
        Run run = Run.Tool(
            Book(sheet =>
            {
                IXLWorksheet old = sheet.CopyTo("Old");
                old.Rows(2, 30).Delete();
                old.Hide().Position = 1;
                sheet.Rows(5, 7).Hide();
            }),
            Audit
        );

        Near(Clean, Figures(run));
        Mentions(run.Errors, "'Old' (hidden)", "3 hidden rows");
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Formulas_without_saved_values_are_refused_in_a_target_and_warned_of_in_a_feature(bool savedAsZero)
    {
        byte[] WithFormulasIn(string column)
        {
            byte[] book = Book(sheet =>
            {
                sheet.Range($"{column}2:{column}61").Clear().FormulaA1 = "1+1";
                sheet.Workbook.FullCalculationOnLoad = true;
            });
            return savedAsZero ? Edited(book, xml => xml.Replace("</x:f>", "</x:f><x:v>0</x:v>")) : book;
        }

        Run.Tool(WithFormulasIn("D"), Audit).Failed("pay has 60 formulas without a saved value, from row 2");
        Mentions(Run.Tool(WithFormulasIn("C"), Audit).Succeeded().Errors, "warning: hired has 60 formulas");
    }

    [Theory]
    [InlineData(27)]
    [InlineData(31)]
    [InlineData(36)]
    [InlineData(50)]
    [InlineData(58)]
    [InlineData(81)]
    public void The_built_in_date_formats_of_East_Asia_are_dates_in_both_systems(int format)
    {
        byte[] book = Edited(Book(sheet => sheet.Column(3).Style.NumberFormat.NumberFormatId = 15), xml =>
            xml.Replace("numFmtId=\"15\"", $"numFmtId=\"{format}\"")
        );

        Near([MeanDate(Book()), MeanDate(Book()) + 1462], [MeanDate(book), MeanDate(From1904(book))]);
    }

    [Theory]
    [InlineData("true", "false")]
    [InlineData("TRUE", "False")]
    public void Booleans_may_be_stored_as_words(string yes, string no)
    {
        byte[] usual = Book(sheet => Fill(sheet, row => row % 3 == 0));
        byte[] inWords = Edited(usual, xml =>
            xml.Replace("t=\"b\"><x:v>1<", $"t=\"b\"><x:v>{yes}<").Replace("t=\"b\"><x:v>0<", $"t=\"b\"><x:v>{no}<")
        );

        Assert.NotEqual(usual.Length, inWords.Length);
        Assert.InRange(MeanDate(usual), 0.2, 0.5);
        Near(MeanDate(usual), MeanDate(inWords));
    }

    [Fact]
    public void Times_of_day_are_the_same_as_numbers_as_text_and_in_the_1904_system()
    {
        byte[] usual = Book(sheet =>
        {
            Fill(sheet, _ => 0.25);
            sheet.Column(3).Style.NumberFormat.NumberFormatId = 20;
        });
        byte[] asText = Edited(usual, xml => xml.Replace("><x:v>0.25<", " t=\"d\"><x:v>06:00:00.000<"));

        double expected = (new DateTime(1899, 12, 31, 6, 0, 0) - DateTime.UnixEpoch).TotalDays;
        Near([expected, expected, expected], [MeanDate(usual), MeanDate(asText), MeanDate(From1904(usual))]);
    }

    [Fact]
    public void Formats_and_layout_without_values_change_nothing()
    {
        byte[] book = Book(sheet =>
        {
            sheet.Cell("XFD1").Style.Font.Bold = true;
            sheet.Workbook.AddWorksheet("Notes").Cell("XFD1").Style.Font.Bold = true;
            sheet.Column(2).Width = 30;
        });

        Near(Clean, Figures(Run.Tool(book, Audit)));
        Near(
            Clean,
            Figures(
                Run.Tool(Edited(book, xml => Regex.Replace(xml, " (width|defaultRowHeight)=\"[0-9.]+\"", "")), Audit)
            )
        );
    }

    [Fact]
    public void Text_with_commas_is_suspect_where_the_workbook_stores_numbers() =>
        Run.Tool(Book(sheet => Fill(sheet, row => $"{row % 4},1")), Audit).Failed("column hired", "--categorical");

    private static void Fill(IXLWorksheet sheet, Func<int, XLCellValue> value)
    {
        for (int row = 2; row < 62; row++)
            sheet.Cell(row, 3).Clear().Value = value(row);
    }

    private static byte[] From1904(byte[] book) =>
        Edited(book, xml => Regex.Replace(xml, "workbookPr[^/>]*", "workbookPr date1904=\"1\""));

    private static double[] Figures(Run run) =>
        [run.Number("rows"), run.Number("unfairness.total"), run.Number("unfairness.direct")];

    private static double MeanDate(byte[] book) =>
        Run.Tool(book, "audit - --sensitive sex --score hired --format json --resamples 0".Split(' '))
            .Number("groups.0.mean");

    private static byte[] Book(Action<IXLWorksheet>? change = null)
    {
        using var book = new XLWorkbook();
        IXLWorksheet sheet = book.AddWorksheet("Staff");
        var rows = Enumerable
            .Range(0, 60)
            .Select(i =>
                new object[]
                {
                    $"dept {i / 20}",
                    i / 10 % 2 == 0 ? "F" : "M",
                    new DateTime(2010, 1, 1).AddDays(i * 37 % 900),
                    (i / 20 * 9) + (i % 7) + (i / 10),
                }
            );
        sheet.Cell(1, 1).InsertData(rows.Prepend(["dept", "sex", "hired", "pay"]));
        change?.Invoke(sheet);
        using var stream = new MemoryStream();
        book.SaveAs(stream);
        return stream.ToArray();
    }

    private static byte[] Edited(byte[] book, Func<string, string> edit)
    {
        using var stream = new MemoryStream();
        using (var original = new ZipArchive(new MemoryStream(book)))
        using (var copy = new ZipArchive(stream, ZipArchiveMode.Create))
        {
            foreach (ZipArchiveEntry entry in original.Entries)
            {
                using var part = new StreamWriter(copy.CreateEntry(entry.FullName).Open());
                part.Write(edit(new StreamReader(entry.Open()).ReadToEnd()));
            }
        }

        return stream.ToArray();
    }
}
