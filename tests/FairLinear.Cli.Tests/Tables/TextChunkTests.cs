using System.Globalization;
using System.Text;
using FairLinear.Cli.Cells;
using FairLinear.Cli.Tables;

namespace FairLinear.Tests;

/// <summary>A long text is cut into chunks for several threads. No cut may show.</summary>
public class TextChunkTests
{
    public static TheoryData<string> LineEnds => ["\n", "\r\n", "\r"];

    [Theory]
    [MemberData(nameof(LineEnds))]
    public void A_cut_at_any_place_keeps_the_cells_and_their_lines(string end)
    {
        string awkward = $"1.5,\"a{end}b\"\"{end}\"{end}\"\",-2{end}\"c,d\",3{end}";
        for (int before = 0; before <= awkward.Length + end.Length; before++)
        {
            string filler = new('x', ((TextCutter.UsualLength - before) / 4) - end.Length);
            string last = filler + new string('x', (TextCutter.UsualLength - before) % 4);
            string text = string.Join(end, filler, filler, filler, last, awkward + "4,e");

            string[] expected = [$"5: 1.5|a{end}b\"{end}", "8: |-2", "9: c,d|3", "10: 4|e"];
            Assert.Equal(expected, RowsOf(text).Skip(4));
        }
    }

    [Theory]
    [MemberData(nameof(LineEnds))]
    public void Many_chunks_come_back_in_order(string end)
    {
        int[] numbers = [.. Enumerable.Range(0, 200_000)];
        string text = string.Concat(numbers.Select(i => $"{i},\"é{end}{i}\"{end}"));
        Assert.Equal(numbers.Select(i => $"{(2 * i) + 1}: {i}|é{end}{i}"), RowsOf(text));
    }

    [Fact]
    public void A_row_may_be_longer_than_a_chunk()
    {
        string[] cells = [.. Enumerable.Repeat(new string('x', 1000), 3 * TextCutter.UsualLength / 1000)];
        string row = string.Join(',', cells);
        string read = string.Join('|', cells);
        Assert.Equal(["1: a", $"2: {read}", $"3: {read}", "4: b"], RowsOf($"a\n{row}\n{row}\nb\n"));
    }

    [Fact]
    public void In_a_file_that_quotes_no_cell_a_lone_quote_moves_no_cut()
    {
        string[] rows = [.. Enumerable.Range(1, 50_000).Select(i => i == 7 ? "7,5'11\"" : $"{i},tall")];
        var expected = rows.Select((row, i) => $"{i + 1}: {row.Replace(',', '|')}");
        Assert.Equal(expected, RowsOf(string.Join('\n', rows), quotesCells: false));
    }

    [Fact]
    public void Of_two_faults_in_different_chunks_the_first_is_named()
    {
        var text = new StringBuilder("x,sex,y\n");
        for (int line = 2; line < 100_000; line++)
        {
            string x = line is 60_000 or 90_000 ? $"bad{line}" : $"{line % 97}.25";
            text.Append(CultureInfo.InvariantCulture, $"{x},{(line % 3 == 0 ? 'f' : 'm')},{line % 13}\n");
        }

        Run.OnText(text.ToString(), "audit - --sensitive sex --target y --features x").Failed("line 60000", "bad60000");
    }

    [Fact]
    public void A_plain_number_is_the_double_that_the_framework_parses()
    {
        var random = new Random(3);
        for (int trial = 0; trial < 100_000; trial++)
        {
            string digits = random.GetString("0123456789", random.Next(1, 14));
            string cell = (trial % 2 == 0 ? "-" : "") + digits.Insert(random.Next(digits.Length + 1), ".");
            var expected = new PlainNumber(double.Parse(cell, CultureInfo.InvariantCulture), '.');
            Assert.Equal(expected, PlainNumber.Of(cell));
            Assert.Equal(
                new PlainNumber(long.Parse(digits, CultureInfo.InvariantCulture), '\0'),
                PlainNumber.Of(digits)
            );
        }
    }

    [Theory]
    [InlineData("")]
    [InlineData("-")]
    [InlineData(".")]
    [InlineData("-,")]
    [InlineData("1.2.3")]
    [InlineData("1,2.3")]
    [InlineData("1-2")]
    [InlineData("1e3")]
    [InlineData("1\u0131")]
    [InlineData("1/2")]
    [InlineData("1:2")]
    [InlineData("9007199254740993")]
    public void Any_other_cell_is_left_to_its_column(string cell) => Assert.True(PlainNumber.Of(cell).IsNone);

    private static IEnumerable<string> RowsOf(string text, bool quotesCells = true)
    {
        using var grid = new TextGrid(new StringReader(text), ',', quotesCells, notes: null);
        while (grid.Read())
        {
            var cells = Enumerable.Range(0, grid.Width).Select(column => grid.Cell(column).ToString());
            yield return $"{grid.Line}: {string.Join('|', cells)}";
        }
    }
}
