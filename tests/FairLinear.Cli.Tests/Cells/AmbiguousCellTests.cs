using System.IO.Compression;

namespace FairLinear.Tests;

public class AmbiguousCellTests
{
    private const string Audit = "audit - --sensitive g --target y --format json --resamples 0";

    private static string Table(string header, int rows, Func<int, string> row) =>
        $"{header}\n{string.Concat(Enumerable.Range(0, rows).Select(i => row(i) + "\n"))}";

    private static string WithGroups(params string[] labels) =>
        Table("x,g,y", 12 * labels.Length, i => $"{i % 7},{labels[i % labels.Length]},{i % 5}");

    [Theory]
    [InlineData("NA|EU", "EU|NA")]
    [InlineData("1|01|2", "01|1|2")]
    [InlineData("Female|female |FEMALE|Female|male", "Female|male")]
    [InlineData("1|1.0|1|2", "1|2")]
    [InlineData("5'11\"|6'1\"", "5'11\"|6'1\"")]
    [InlineData("yes|TRUE|yes|no", "no|yes")]
    [InlineData("<script>|=1+1|x'); DROP TABLE t; --", "<script>|=1+1|x'); DROP TABLE t; --")]
    public void Labels_are_text_and_only_spellings_of_one_are_merged(string labels, string groups)
    {
        Run run = Run.OnText(WithGroups(labels.Split('|')), Audit);
        Assert.Equal(groups.Split('|'), run.Names("groups"));
        Assert.Equal(
            groups.Split('|').Length < labels.Split('|').Length,
            run.Errors.Contains("spellings of one label were merged", StringComparison.Ordinal)
        );
    }

    [Fact]
    public void A_row_without_a_group_is_left_out_and_counted()
    {
        Run run = Run.OnText(WithGroups("a", "", "b"), Audit);
        Assert.Equal((24, 12), (run.Number("rows"), run.Number("rowsWithoutGroup")));
        Mentions(run.Errors, "Left out 12 rows without a group");
    }

    [Theory]
    [InlineData(5)]
    [InlineData(90_000)]
    public void A_stray_text_in_a_numeric_column_is_refused_with_its_line_column_and_value(int line) =>
        Run.OnText(Table("x,g,y", 90_100, i => $"{(i + 2 == line ? "12x" : i % 7)},{i % 2},{i % 5}"), Audit)
            .Failed($"line {line}, column x: '12x' is not a number");

    [Fact]
    public void A_word_for_no_is_0_among_0_and_1_and_refused_among_other_numbers()
    {
        string File(int values, string word) =>
            Table("x,g,y", 60, i => $"{(i == 7 ? word : i % values)},{i % 3},{i % 5}");
        Assert.Equal(Run.OnText(File(2, "0"), Audit).Output, Run.OnText(File(2, "N"), Audit).Output);
        Run.OnText(File(4, "N"), Audit).Failed("line 9, column x: 'N' is not a number");
    }

    [Fact]
    public void A_late_quoted_cell_in_a_file_of_bare_quotes_is_refused_for_those()
    {
        string Height(int i) =>
            i == 0 ? "5'11\""
            : i == 40_000 ? "\"a,b\""
            : "tall";
        Run.OnText(Table("height,g,y", 40_010, i => $"{Height(i)},{i % 2},{i % 5}"), Audit)
            .Failed("line 40002, cell 1, starts with a quote, but earlier cells hold bare quotes");
    }

    [Fact]
    public void Ids_names_and_empty_columns_are_left_out_with_a_note()
    {
        Run run = Run.OnText(
            Table("ID,customerId,who,row,blank,paid,shop_id,g,y", 60, i =>
                $"{i * 7},{i},Person {i},{i + 1},,{i % 7},{i % 3},{i % 2},{i % 5}"
            ),
            Audit
        );
        Assert.Equal(["paid", "shop_id"], run.Names("features"));
        Mentions(
            run.Errors,
            "as an id or a name: 'ID', 'customerId' and 'who'",
            "as row numbers: 'row'",
            "without values: 'blank'"
        );
    }

    [Fact]
    public void Numbers_among_which_one_word_is_common_are_not_taken_for_levels()
    {
        string file = Table("price_index,g,y", 60, i => $"{(i % 5 < 3 ? "unknown" : i)},{i % 2},{i % 7}");
        Run.OnText(file, Audit).Failed("'unknown' is not a number", "--missing");
        Assert.Equal(["price_index"], Run.OnText(file, Audit + " --missing unknown").Names("features"));
    }

    [Fact]
    public void Percentages_gaps_and_missing_targets_are_noted() =>
        Mentions(
            Run.OnText(
                    Table("no phone,g,y", 40, i => $"{(i < 2 ? "" : $"{i}.5%")},{i % 2},{(i == 9 ? "" : i % 7)}"),
                    Audit
                )
                .Succeeded()
                .Errors,
            "In no phone, a percentage such as 7% is read as 0.07",
            "no phone (5.0%)",
            "1 row without a target"
        );

    [Fact]
    public void Only_a_last_row_holds_totals() =>
        Assert.Equal(
            30,
            Run.OnText(Table("c,g,y", 30, i => $"{(i == 9 ? "Total" : $"k{i % 3}")},{i % 2},{i % 7}"), Audit)
                .Number("rows")
        );

    [Fact]
    public void A_group_of_one_row_leaves_the_audit_without_adjusted_figures_and_says_why()
    {
        Run run = Run.OnText(WithGroups("a", "b") + "1,lone,2\n", Audit);
        Assert.Equal((25, null), (run.Number("rows"), run.Json["adjusted"]));
        Mentions(run.Errors, "no figures after adjustment", "'lone'", "--pool-under");
        Mentions(
            Run.OnText(WithGroups("a", "b") + "1,lone,2\n", Audit.Replace("json", "html")).Succeeded().Output,
            "no figures after adjustment"
        );
    }

    [Fact]
    public void The_target_in_disguise_is_named() =>
        Mentions(
            Run.OnText(Table("x,double,g,y", 60, i => $"{i % 7},{i % 5 * 2},{i % 2},{i % 5}"), Audit)
                .Succeeded()
                .Errors,
            "warning: double alone explains 100.0% of y"
        );

    [Theory]
    [InlineData("x,g,gpa\n1,a,2\n", "audit - --sensitive g --target gap", "Did you mean 'gpa'?")]
    [InlineData("x,X ,g,y\n1,3,a,2\n", Audit + " --features x", "2 columns called 'x'")]
    [InlineData("x,g,y\n1,a,2\n1,a\n", Audit, "line 3 has 2 cells, and the header on line 1 has 3")]
    [InlineData("x,g,y\n1,a,2\n1,5,a,2\n", Audit, "line 3 has 4 cells")]
    [InlineData("x,g,y\n1,5\",2\n2,6\",\"3\"\n", Audit, "line 2, cell 2, has a quote that is not closed")]
    [InlineData("x,g,y\n1,a,2\n2,a,\"3\n", Audit, "line 3")]
    [InlineData("x;g;y\n1.234;a;2\n5.678;a;3\n", Audit, "--decimal")]
    [InlineData("x,g,y\n\"1,234\",a,2\n\"5,678\",a,3\n", Audit, "--decimal")]
    [InlineData("x,g,y\n1.5,a,2\n2.5,a,3\n\"2,5\",a,3\n", Audit, "line 4, column x: '2,5'")]
    [InlineData("x,g,y\n01/02/2024,a,2\n03/04/2024,a,3\n", Audit, "--dates")]
    [InlineData("x,g,y\n$1,a,2\n€2,a,3\n", Audit, "another currency")]
    [InlineData("x,g,y\n1,a,2\n2,a,1\n1e999,a,3\n", Audit, "not a finite number")]
    [InlineData("x,w,g,y\n1,1,a,2\n2,-1,a,3\n", Audit + " --weight w", "line 3: w is -1")]
    [InlineData("x,w,g,y\n1,1,a,2\n2,,a,3\n", Audit + " --weight w", "line 3: w is empty")]
    [InlineData("x,g,y\n1,a,2\n2,a,3\n5,b,1\n", "fit - --sensitive g --target y -o never.json", "--pool-under")]
    [InlineData("x\tg\ty\n12.980\ta\t2\n14.580\ta\t3\n", Audit, "--decimal")]
    [InlineData("x,g,y\n3,a,2\n4.6%,a,3\n", Audit, "line 3, column x: '4.6%' mixes percentages")]
    [InlineData("x,g,y\n1,a,2\n", Audit + " --max-unfairness 0,01", "decimal point")]
    [InlineData("x,g,y\n", Audit, "no rows")]
    [InlineData("", Audit, "empty")]
    public void What_cannot_be_read_for_certain_is_refused_with_the_cause(
        string file,
        string arguments,
        string cause
    ) => Run.OnText(file, arguments).Failed(cause);

    [Theory]
    [InlineData("x;g;y\n1.234;a;2\n5.678;a;3\n", "--decimal comma", 3456)]
    [InlineData("x;g;y\n1.234;a;2\n5.678;a;3\n", "--decimal point", 3.456)]
    [InlineData("x,g,y\n01/02/1970,a,2\n03/02/1970,a,3\n", "--dates dmy", 32)]
    [InlineData("x,g,y\n01/02/1970,a,2\n03/02/1970,a,3\n", "--dates mdy", 30.5)]
    [InlineData("x,z,z,g,y\n1,1,1,a,2\n3,1,1,a,3\n", "--weight y", 2.2)]
    public void A_flag_settles_it(string file, string flag, double mean) =>
        Near(mean, Run.OnText(file, $"audit - --sensitive g --score x --format json {flag}").Number("groups.0.mean"));

    [Fact]
    public void Two_sheets_with_the_columns_need_a_choice()
    {
        byte[] book = FileFormTests.Workbook(sheet => sheet.Cell(1, 1), (p, j) => p.Values[j], "Last year");
        string[] arguments = "audit - --sensitive sex --target y --format json --resamples 0".Split(' ');
        Run.Tool(book, arguments).Failed("'Last year' and 'Data' with --sheet");
        Assert.Equal(90, Run.Tool(book, [.. arguments, "--sheet", "data"]).Number("rows"));
    }

    [Fact]
    public void Input_past_a_limit_is_refused()
    {
        Run.OnText($"x,g,y\n1,{new string('a', 2 << 20)},1\n", Audit).Failed("line 2, cell 2, is longer than");
        Run.OnText($"x,g,y\n1,a,1\n{new string('1', 40 << 20)}", Audit).Failed("longer than 16 million");
        Run.OnText($"x,g,y{new string(',', 10_000)}\n", Audit).Failed("the limit is 10000");

        using var stream = new MemoryStream();
        using (var archive = new ZipArchive(stream, ZipArchiveMode.Create, leaveOpen: true))
        using (Stream entry = archive.CreateEntry("xl/sharedStrings.xml", CompressionLevel.Fastest).Open())
            Array.ForEach([.. Enumerable.Repeat(new byte[1 << 20], 1025)], zeros => entry.Write(zeros));
        Run.Tool(stream.ToArray(), Audit.Split(' ')).Failed("unpacks to more than 1 GiB");
    }

    [Fact]
    public void A_gzip_file_that_is_cut_short_is_refused()
    {
        using var stream = new MemoryStream();
        using (var gzip = new GZipStream(stream, CompressionLevel.NoCompression))
            gzip.Write(System.Text.Encoding.UTF8.GetBytes(WithGroups("a", "b")));
        Run.Tool(stream.ToArray()[..^(8 + (6 * 6))], Audit.Split(' ')).Failed("Cannot read");
    }
}
