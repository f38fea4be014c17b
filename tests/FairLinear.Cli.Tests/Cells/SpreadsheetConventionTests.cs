using System.Text;
using FairLinear.Cli.Cells;

namespace FairLinear.Tests;

/// <summary>Text as spreadsheets, query tools and statistics packages export it.</summary>
public class SpreadsheetConventionTests
{
    private const string Audit = "audit - --sensitive g --target y --format json --resamples 0";
    private const string Scores = "audit - --sensitive g --score x --format json --resamples 0";

    internal static string Table(string header, int rows, Func<int, string> row) =>
        $"{header}\n{string.Concat(Enumerable.Range(0, rows).Select(i => row(i) + "\n"))}";

    [Theory]
    [InlineData(" -   | 1,200.00 ", "", 600, "read as 0")]
    [InlineData(" $ -   | $   1,200.00 ", "", 600, "read as 0")]
    [InlineData("- €|1.200,00 €", "", 600, "read as 0")]
    [InlineData(" - | (1,200.00)", "", -600, "read as 0")]
    [InlineData("-|$1200", "--dash zero", 600, "read as 0")]
    [InlineData(" -   | 1200 ", "--dash missing", 1200, "read as missing")]
    [InlineData("-|1200", "", 1200, "--dash zero")]
    [InlineData(" -   |0|1200", "", 600, "read as missing")]
    public void A_dash_is_zero_in_an_accounting_format_and_otherwise_missing(
        string cells,
        string flag,
        double mean,
        string note
    )
    {
        Run run = Run.OnText(Column(cells), $"{Scores} {flag}".Trim());

        Near(mean, run.Number("groups.0.mean"));
        Mentions(run.Errors, note);
    }

    [Theory]
    [InlineData("-|$1,200.00", "--dash zero or --dash missing")]
    [InlineData("Approved|Denied", "'Approved' and 'Denied', and needs numbers. Say which is 1 with --positive")]
    [InlineData("01/13/29|01/14/33", "--last-year")]
    public void Where_two_readings_are_plausible_the_flag_is_named(string cells, string cause) =>
        Run.OnText(Column(cells), Scores).Failed(cause);

    [Theory]
    [InlineData("Approved|denied|Denied|APPROVED|Denied", "approved", 0.4)]
    [InlineData("1|2|2|2", "2", 0.75)]
    [InlineData("yes|no|no|no", "no", 0.75)]
    [InlineData("Fraud|None|None|None", "Fraud", 0.25)]
    public void The_positive_label_is_1(string cells, string positive, double mean) =>
        Near(mean, Run.OnText(Column(cells), $"{Scores} --positive {positive}").Number("groups.0.mean"));

    [Theory]
    [InlineData("Approved|Denied|Pending", "Approved", "needs two values")]
    [InlineData("Approved|Denied", "Aproved", "--positive")]
    [InlineData("0|1", "yes", "--positive names 'yes'")]
    public void A_positive_label_that_is_not_one_of_two_is_refused(string cells, string positive, string cause) =>
        Run.OnText(Column(cells), $"{Scores} --positive {positive}").Failed(cause);

    [Fact]
    public void A_third_label_is_refused_however_late_it_comes() =>
        Run.OnText(
                Table("g,x", 6000, i => $"{i % 2},{(i == 5990 ? "Pending" : i % 3 == 0 ? "Won" : "Lost")}"),
                $"{Scores} --positive Won"
            )
            .Failed("line 5992", "'Pending' is neither");

    [Theory]
    [InlineData("x", "40 67 99", 2026)]
    [InlineData("x", "20 24", 2026)]
    [InlineData("x", "98 99 0 5", 2026)]
    [InlineData("x", "22 30 40 50 60 70 80 90", 2021)]
    [InlineData("x", "24 27 31", 2077)]
    [InlineData("x", "50 60", null)]
    [InlineData("x", "25 70", null)]
    [InlineData("born", "50 60", 2026)]
    [InlineData("matures", "50 60", 2105)]
    public void Two_digit_years_are_placed_only_where_one_century_is_plausible(
        string column,
        string years,
        int? lastYear
    ) => Assert.Equal(lastYear, Century.LastYear(years.Split(' ').Select(int.Parse), column, thisYear: 2026));

    [Theory]
    [InlineData("01/13/69|01/15/69", "--last-year 2000", -352)]
    [InlineData("13JAN69|15-Jan-69", "--last-year 2000", -352)]
    [InlineData("13-JAN-69 06.00.00.000000 PM|14-JAN-69 06.00.00.000000 AM", "--last-year 2000", -352)]
    [InlineData("69-01-13|69-01-15", "--last-year 2000", -352)]
    [InlineData("10-01-13|10-01-15", "--last-year 2020 --dates ymd", 14623)]
    public void A_two_digit_year_is_read_in_every_form(string cells, string flags, double days)
    {
        Run run = Run.OnText(Column(cells), $"{Scores} {flags}");

        Near(days, run.Number("groups.0.mean"));
        Mentions(run.Errors, "two-digit years are read as");
    }

    [Fact]
    public void Dates_that_may_have_a_two_digit_year_first_are_refused() =>
        Run.OnText(Table("g,x", 60, i => $"{i % 2},{20 + (i % 3)}-03-{1 + (i % 28):00}"), Scores).Failed("--dates ymd");

    [Theory]
    [InlineData("F|M|#N/A|#REF!", 40)]
    [InlineData("1|2|NaN|NA", 40)]
    [InlineData(@"F|M|\N|F", 20)]
    [InlineData("F|M|NA|F", 0)]
    public void An_error_value_is_no_group_and_neither_is_a_word_for_missing_among_numbers(string labels, int without)
    {
        Run run = Run.OnText(Table("x,g,y", 80, i => $"{i % 7},{labels.Split('|')[i % 4]},{i % 5}"), Audit);

        Assert.Equal(without, run.Number("rowsWithoutGroup"));
        Assert.Equal(without == 0, run.Errors.Contains("'NA' is a group", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("Summe,900,900", 60)]
    [InlineData("Total (60),900,900", 60)]
    [InlineData("Average,3,2\nMax,6,4", 60)]
    [InlineData("Max,6,4", 61)]
    [InlineData("All,6,4\nAll,3,2", 62)]
    public void Last_rows_that_sum_up_the_others_are_no_groups(string end, int rows) =>
        Assert.Equal(
            rows,
            Run.OnText(Table("g,x,y", 60, i => $"g{i % 2},{i % 7},{i % 5}") + end, Audit).Number("rows")
        );

    [Fact]
    public void Months_that_are_read_as_levels_are_noted() =>
        Mentions(
            Run.OnText(Table("x,g,y", 60, i => $"Apr-{20 + (i % 3)},{i % 2},{i % 5}"), Audit).Errors,
            "labels, not dates"
        );

    [Fact]
    public void A_category_that_is_mostly_empty_is_noted() =>
        Mentions(
            Run.OnText(Table("dept,g,y", 60, i => $"{(i % 20 == 0 ? $"d{i}" : "")},{i % 2},{i % 5}"), Audit).Errors,
            "In dept, 57 of 60 cells are empty",
            "fill them in"
        );

    [Fact]
    public void A_row_without_a_score_is_left_out_and_counted()
    {
        Run run = Run.OnText(Column("1|2||4"), Scores);

        Assert.Equal(45, run.Number("rows"));
        Mentions(run.Errors, "Left out 15 rows without a score in x");
    }

    [Fact]
    public void A_file_without_a_header_is_read_with_one_from_the_user()
    {
        string file = Table("x,g,y", 60, i => $"{i % 7}, {i % 2}, {i % 5}");
        string bare = file[(file.IndexOf('\n') + 1)..];

        Run.OnText(bare, Audit).Failed("--header");
        Run.OnText(bare, $"{Audit} --header x,g,y,z").Failed("--header has 4");
        Assert.All([bare, file], text => Assert.Equal(60, Run.OnText(text, $"{Audit} --header x,g,y").Number("rows")));
    }

    [Theory]
    [InlineData("1,a", "line 62 has 2 cells")]
    [InlineData("(60 rows)\n1,a,2", "line 62 has 1 cell,")]
    public void A_row_that_is_cut_short_is_no_footer_and_neither_is_a_line_with_data_below(string end, string cause) =>
        Run.OnText(Table("x,g,y", 60, i => $"{i % 7},{i % 2},{i % 5}") + end, Audit).Failed(cause);

    [Fact]
    public void A_decimal_comma_in_every_row_is_not_taken_for_row_names() =>
        Run.OnText(Table("x,g,y", 60, i => $"{i},{i % 2},{i % 5},5"), Audit).Failed("has 4 cells");

    [Fact]
    public void Columns_of_one_name_are_refused_however_late_they_differ() =>
        Run.OnText(Table("x,g,y,x", 6000, i => $"{i % 7},{i % 2},{i % 5},{(i == 5990 ? 9 : i % 7)}"), Audit)
            .Failed("differ on line 5992");

    [Theory]
    [InlineData(11, "line 12, cell 4, is not closed until line 13")]
    [InlineData(40, "30 lines that look like rows")]
    public void Two_stray_quotes_that_swallow_rows_bring_a_warning(int end, string warning) =>
        Mentions(
            Run.OnText(
                    Table("x,g,y,note", 60, i =>
                        $"{i % 7},{i % 2},{i % 5},{(i == 10 ? "\"" : "")}ok{(i == end ? "\"" : "")}"
                    ),
                    Audit
                )
                .Succeeded()
                .Errors,
            "warning: A quote",
            warning
        );

    [Theory]
    [InlineData(
        "\0\0\0\0\0\0\0\0\0\0\0\0\u00C2\u00EA\u0081\u0060\u00B3\u0014\u0011\u00CF",
        "a SAS data set. Export it as CSV, with PROC EXPORT"
    )]
    [InlineData("HEADER RECORD*******LIBRARY HEADER RECORD!!!!!!!", "a SAS transport file")]
    [InlineData("$FL2@(#) IBM SPSS STATISTICS", "an SPSS file")]
    [InlineData("<stata_dta><header><release>118", "a Stata file. Export it as CSV, with: export delimited")]
    [InlineData("r\u0002\u0001\0\u0003\0", "a Stata file")]
    public void A_statistics_packages_own_file_is_named(string start, string cause) =>
        Run.Tool(Encoding.Latin1.GetBytes(start), Audit.Split(' ')).Failed(cause);

    [Theory]
    [InlineData("EmployeeNumber", "distinct", false)]
    [InlineData("policy_no", "distinct", false)]
    [InlineData("EMPLID", "distinct", false)]
    [InlineData("CUSTNUM", "distinct", false)]
    [InlineData("IDpol", "distinct", false)]
    [InlineData("rownames", "distinct", false)]
    [InlineData("__index_level_0__", "distinct", false)]
    [InlineData("customer_number", "twice", false)]
    [InlineData("X", "rising", false)]
    [InlineData("_c0", "rising", false)]
    [InlineData("...1", "rising", false)]
    [InlineData("X", "distinct", true)]
    [InlineData("paid", "distinct", true)]
    [InlineData("loan", "rising", true)]
    [InlineData("number_of_visits", "distinct", true)]
    [InlineData("education_num", "few", true)]
    public void An_id_is_told_from_a_measurement_by_its_name_and_its_values(string name, string values, bool isFeature)
    {
        int Value(int i) =>
            values switch
            {
                "distinct" => i * 7919 % 10007,
                "twice" => i / 2 * 7919 % 10007,
                "rising" => 3 * i,
                _ => i % 16,
            };

        Run run = Run.OnText(Table($"{name},age,g,y", 300, i => $"{Value(i)},{i % 7},{i % 2},{i % 5}"), Audit);

        Assert.Equal(isFeature, run.Names("features").Contains(name));
        Assert.Equal(!isFeature, run.Errors.Contains($": '{name}'. --features", StringComparison.Ordinal));
    }

    [DataTheory(PublicData.Wages)]
    [InlineData(PublicData.Wages, "gender", "wage", 9)]
    [InlineData(PublicData.Mortgages, "afam", "deny", 12)]
    [InlineData(PublicData.Motorcycles, "kon", "skadkost", 7)]
    [InlineData(PublicData.Compas, "race", "two_year_recid", 6)]
    public void Public_data_is_audited_as_it_is_published_with_no_id_among_the_features(
        string file,
        string group,
        string target,
        int features
    )
    {
        string[] names = Run.Tool(
                "audit",
                PublicData.PathOf(file),
                "--sensitive",
                group,
                "--target",
                target,
                "--format",
                "json",
                "--resamples",
                "0"
            )
            .Names("features");

        Assert.DoesNotContain("rownames", names);
        Assert.Equal(features, names.Length);
    }

    private static string Column(string cells) =>
        Table("g\tx", 60, i => $"a\t{cells.Split('|')[i % cells.Split('|').Length]}");
}
