using static FairLinear.Tests.Payroll;

namespace FairLinear.Tests;

public class DecimalMarkTests
{
    private static readonly string[] Answers = ["1", "1,3", "2", "2,3", "3", "1,2"];
    private static readonly string[] Sections = ["1.1", "1.10", "2.1", "4.2"];

    /// <summary>The pay is given as thousands and the rest, which a format puts together.</summary>
    private static string WithPay(string format, char delimiter) =>
        Text(
            Header.Replace(',', delimiter),
            Rows.Select(row =>
                string.Join(
                    delimiter,
                    row.Sex,
                    row.Tenure,
                    row.Dept,
                    $"\"{string.Format(null, format, row.Pay / 1000, $"{row.Pay % 1000:000}")}\""
                )
            )
        );

    private static string WithColumns(char delimiter, Func<int, string> extra, Func<int, string> fte) =>
        Text(
            $"{Header},extra,fte".Replace(',', delimiter),
            Rows.Select(
                (row, i) => $"{row.Line.Replace(',', delimiter)}{delimiter}\"{extra(i)}\"{delimiter}\"{fte(i)}\""
            )
        );

    [Theory]
    [InlineData("€ {0}.{1},-", ';')]
    [InlineData("{0}.{1},--", ';')]
    [InlineData("{0}.{1},– €", ',')]
    [InlineData("{0}{1},=", ';')]
    [InlineData("Fr. {0}'{1}.–", ';')]
    [InlineData("CHF {0}{1}.-", ',')]
    [InlineData("{0} {1}:-", ';')]
    [InlineData("{0}.{1}:- kr", ',')]
    [InlineData("Rs. {0},{1}/-", ',')]
    [InlineData("¥{0},{1}-", ',')]
    [InlineData("${0},{1}", ';')]
    [InlineData("${0},{1} ", ',')]
    [InlineData("£{0},{1}", '\t')]
    [InlineData("{0}.{1} €", ';')]
    [InlineData("EUR {0}.{1}", ',')]
    public void Whole_amounts_of_money_are_read_as_they_are_meant(string format, char delimiter) =>
        Near(Clean, Figures(Audit(WithPay(format, delimiter))));

    [Theory]
    [InlineData("{0}{1},00-")]
    [InlineData("{0}{1}-")]
    [InlineData("-{0}.{1},-")]
    public void A_dash_anywhere_else_is_a_minus_sign(string format) =>
        Near(-Clean[1], Audit(WithPay(format, ';')).Number("groups.0.mean"));

    [Theory]
    [InlineData("€3")]
    [InlineData("$22")]
    public void A_price_with_three_decimals_is_refused_unless_the_file_shows_its_mark(string start)
    {
        string Price(int i) => $"{start}.{400 + (i % 77)}";
        Run plain = Audit(WithColumns(',', i => Price(i)[1..], i => $"0.{i % 9}"));

        Near(Figures(plain), Figures(Audit(WithColumns(',', Price, i => $"0.{i % 9}"))));
        Audit(WithColumns(',', Price, i => $"{i % 9}")).Failed("column extra", "--decimal");
    }

    [Fact]
    public void Money_that_contradicts_the_files_mark_is_refused() =>
        Audit(WithColumns(',', i => $"€{40 + (i % 9)}.{100 + i}", i => $"0.{i % 9}"))
            .Failed("column extra", "--decimal");

    [Theory]
    [InlineData(',', "0.")]
    [InlineData(',', "")]
    [InlineData(';', "0,")]
    public void Lists_of_answers_are_refused_as_numbers_whatever_the_other_columns_show(char delimiter, string fteStart)
    {
        string text = WithColumns(delimiter, i => Answers[i % 7 % 6], i => $"{fteStart}{i % 9}");

        Audit(text).Failed("column extra", "list of answers", "--categorical", "--decimal comma");
        Audit(text, "--categorical", "extra").Succeeded();
    }

    [Theory]
    [InlineData(';', '.', ',')]
    [InlineData(',', ',', '.')]
    [InlineData('\t', ',', '.')]
    public void A_column_of_codes_that_contradicts_the_files_mark_is_refused_and_each_flag_settles_it(
        char delimiter,
        char own,
        char files
    )
    {
        static string Section(int i) => Sections[i * i % 11 % 4];
        string text = WithColumns(delimiter, i => Section(i).Replace('.', own), i => $"0{files}{i % 9}");
        string asLabels = WithColumns(',', i => $"s{Section(i)}", i => $"0.{i % 9}");

        Audit(text).Failed("column extra", "though fte has a decimal", "--categorical", "--decimal mixed");
        Near(Figures(Audit(asLabels)), Figures(Audit(text, "--categorical", "extra")));
        Near(Figures(Audit(WithColumns(',', Section, i => $"0.{i % 9}"))), Figures(Audit(text, "--decimal", "mixed")));
    }

    [Fact]
    public void Lists_in_any_order_are_refused_where_nothing_speaks_for_a_decimal_comma() =>
        Audit(WithColumns(',', i => string.Concat(Answers[i % 6].Reverse()), i => $"{i % 9}"))
            .Failed("list of answers");

    [Theory]
    [InlineData("1,3|1,7|2,3|2,7|3")]
    [InlineData("1|1,5|2|2,5|4,5|5")]
    public void Grades_and_ratings_with_a_decimal_comma_are_numbers(string values)
    {
        string Grade(int i) => values.Split('|')[i % 7 % (values.Count('|') + 1)];

        Near(
            Figures(Audit(WithColumns(',', i => Grade(i).Replace(',', '.'), i => $"0.{i % 9}"))),
            Figures(Audit(WithColumns(';', Grade, i => $"0,{i % 9}")))
        );
    }

    [Fact]
    public void Measurements_that_contradict_the_files_mark_are_read_with_a_note()
    {
        Run run = Audit(WithColumns(';', i => $"48.{i + 1000}", i => $"0,{i % 9}"));

        Near(Figures(Audit(WithColumns(',', i => $"48.{i + 1000}", i => $"0.{i % 9}"))), Figures(run));
        Mentions(run.Errors, "It is read with a decimal point");
    }

    [Fact]
    public void A_column_of_labels_does_not_speak_for_the_others()
    {
        string text = WithColumns(';', i => Sections[i % 4], i => $"{40 + (i % 9)}.{100 + i}");

        Audit(text, "--categorical", "extra").Failed("column fte", "--decimal");
    }
}
