using System.Globalization;
using System.Text;
using FairLinear.Cli.Cells;

namespace FairLinear.Tests;

/// <summary>Seeded properties of the code that guesses a file's form.</summary>
public class DamagedTableTests
{
    private static readonly string[] Audit = "audit - --sensitive sex --target y --format json --resamples 0".Split(
        ' '
    );
    private static readonly double CleanTotal = Run.Tool(Encoding.UTF8.GetBytes(Person.Csv()), Audit)
        .Number("unfairness.total");

    [Fact]
    public void Any_mixture_of_forms_gives_the_clean_result() =>
        Assert.All(Enumerable.Range(0, 150), seed =>
            Near(CleanTotal, Run.Tool(Form(new Random(seed)), Audit).Number("unfairness.total"), 1e-9)
        );

    [Fact]
    public void A_damaged_file_gives_finite_figures_or_a_refusal()
    {
        byte[] workbook = FileFormTests.Workbook(sheet => sheet.Cell(1, 1), (p, j) => p.Values[j]),
            parquet = FileFormTests.ParquetFile();
        int refused = 0;
        Assert.All(Enumerable.Range(0, 900), seed =>
        {
            var random = new Random(seed);
            List<byte> bytes =
            [
                .. (seed % 9) switch
                {
                    0 => workbook,
                    1 => parquet,
                    _ => Form(random),
                },
            ];
            for (int changes = random.Next(1, 5); changes > 0 && bytes.Count > 0; changes--)
            {
                int at = random.Next(random.Next(3) == 0 ? Math.Min(bytes.Count, 80) : bytes.Count),
                    length = Math.Min(random.Next(1, 60), bytes.Count - at);
                List<byte> piece = bytes.GetRange(at, length);
                bytes.RemoveRange(
                    at,
                    random.Next(4) switch
                    {
                        0 => bytes.Count - at,
                        1 => length,
                        _ => 1,
                    }
                );
                bytes.InsertRange(
                    random.Next(2) == 0 ? at : random.Next(bytes.Count + 1),
                    random.Next(3) switch
                    {
                        0 => piece,
                        1 => [(byte)random.Next(256)],
                        _ => ["\",;\t\n\r.\0"u8[random.Next(8)]],
                    }
                );
            }

            Run run = Run.Tool([.. bytes], Audit);
            if (run.Status == 0)
                Assert.True(double.IsFinite(run.Number("unfairness.total")));
            else
                refused += run.Failed("error: ").Errors.Contains("(Parameter", StringComparison.Ordinal)
                    ? throw new InvalidOperationException(run.Errors)
                    : 1;
        });
        Assert.InRange(refused, 200, 880);
    }

    [Fact]
    public void The_quick_parser_of_plain_numbers_agrees_with_the_frameworks_to_the_bit()
    {
        var random = new Random(1);
        var column = new NumberColumn('.', assumePoint: true, new MissingCodes([]));
        Assert.All(
            Enumerable
                .Range(0, 50_000)
                .Select(_ =>
                    ((random.NextDouble() - 0.5) * Math.Pow(10, random.Next(15))).ToString(
                        $"F{random.Next(14)}",
                        CultureInfo.InvariantCulture
                    )
                ),
            text => Assert.Equal(double.Parse(text, CultureInfo.InvariantCulture), column.Read(text, typed: false))
        );
    }

    private static byte[] Form(Random random)
    {
        T Any<T>(params T[] choices) => choices[random.Next(choices.Length)];
        var culture = new CultureInfo(Any("en-US", "de-DE", "fr-CH", "en-IN"));
        string number = Any("G", "N3"),
            date = Any("yyyy-MM-dd", "dd/MM/yyyy", "M/d/yyyy", "d MMM yyyy"),
            delimiter = Any(",", ";", "\t", "|");
        string text =
            Any("", "A title, with; marks\n\n", $"sep={delimiter}\n")
            + Person.Csv(
                (p, j) =>
                    p.Values[j] switch
                    {
                        decimal value => value.ToString(j == 2 ? "G" : number, culture),
                        DateTime day => day.ToString(date, CultureInfo.InvariantCulture),
                        _ => null,
                    },
                delimiter
            );
        Encoding encoding = Any(new UTF8Encoding(false), Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode);
        return [.. encoding.Preamble, .. encoding.GetBytes(text.ReplaceLineEndings(Any("\n", "\r\n", "\r")))];
    }
}
