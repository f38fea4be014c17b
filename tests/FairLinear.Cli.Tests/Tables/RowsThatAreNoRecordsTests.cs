using static FairLinear.Tests.Payroll;

namespace FairLinear.Tests;

public class RowsThatAreNoRecordsTests
{
    private const string Questions = "Your sex?,Years here?,Your team?,Your pay?";

    private static IEnumerable<string> Lines => Rows.Select(row => row.Line);

    /// <summary>The format has the sex, the sum of tenure, the department and the sum of pay.</summary>
    private static IEnumerable<string> WithSubtotals(IEnumerable<Payroll> rows, string format, bool above = false) =>
        rows.GroupBy(row => (row.Sex, row.Dept))
            .SelectMany(run =>
            {
                string sum = string.Format(
                    null,
                    format,
                    run.Key.Sex,
                    run.Sum(row => row.Tenure),
                    run.Key.Dept,
                    run.Sum(row => row.Pay)
                );
                var lines = run.Select(row => row.Line);
                return above ? lines.Prepend(sum) : lines.Append(sum);
            });

    [Theory]
    [InlineData("{0},,{2} Total,{3}", false)]
    [InlineData("{0},,{2} Total,{3}", true)]
    [InlineData("{0},{1},{2} Ergebnis,{3}", false)]
    [InlineData("{0},{1},Total for {2},{3}", false)]
    [InlineData("{0},{1},Sub-total,{3}", false)]
    [InlineData("{0},Total,{2},{3}", false)]
    [InlineData("{0},{1},All,{3}", false)]
    [InlineData("{0},,{2},{3}", false)]
    [InlineData("{0},{1},{2},{3}", true)]
    [InlineData("{0},{1},{2} Total,{3}", true)]
    [InlineData("{0},,{2} Average,55555", false)]
    public void Subtotals_that_carry_a_group_are_left_out_with_a_note(string format, bool above)
    {
        Run run = Audit(Text(Header, WithSubtotals(Rows, format, above)));

        Near(Clean, Figures(run));
        Mentions(run.Errors, "Left out 6 rows of subtotals");
    }

    [Theory]
    [InlineData("Total", true)]
    [InlineData("All", false)]
    [InlineData("", false)]
    public void Totals_of_whole_groups_are_left_out_wherever_they_stand(string label, bool above)
    {
        var totals = Rows.GroupBy(row => row.Sex).Select(sex => $"{sex.Key},99,{label},{sex.Sum(row => row.Pay)}");
        string text = Text(Header, above ? totals.Concat(Lines) : Lines.Concat(totals));

        Near(Clean, Figures(Audit(text)));
        Assert.Equal(122, Audit(text, "--keep-subtotals").Number("rows"));
    }

    [Fact]
    public void Other_figures_right_after_a_subtotal_are_left_out_too() =>
        Near(
            Clean,
            Figures(Audit(Text(Header, WithSubtotals(Rows, "{0},{1},Sum,{3}\n{0},9,Mean,55555\n{0},20,Count,20"))))
        );

    [Theory]
    [InlineData("Subtotal gastrectomy", "Total gastrectomy")]
    [InlineData("Subtotal", "Total")]
    [InlineData("Knee", "Total Knee")]
    public void Levels_that_are_named_like_subtotals_stay_although_some_rows_have_gaps(string first, string second)
    {
        var random = new Random(4);
        string Line(Payroll row) =>
            $"{row.Sex},{(random.Next(8) == 0 ? "" : row.Tenure)},{new[] { first, second, "Other" }[random.Next(3)]},{row.Pay}";

        Run run = Audit(Text(Header, Rows.Select(Line)));

        Assert.Equal(120, run.Number("rows"));
        Assert.DoesNotContain("subtotal", run.Errors, StringComparison.Ordinal);
    }

    [Fact]
    public void Score_copies_the_rows_that_it_takes_for_headings()
    {
        using var folder = new TemporaryFolder();
        string file = folder.Write("pay.csv", Text(Header, Lines.Prepend(Questions)));
        Run.Tool("fit", file, "--sensitive", "sex", "--target", "pay", "-o", folder["m.json"]).Succeeded();

        Run run = Run.Tool("score", folder["m.json"], file).Succeeded();

        Assert.Equal($"{Questions},", run.Output.Split('\n')[1]);
        Assert.DoesNotContain("empty row", run.Errors, StringComparison.Ordinal);
    }

    [Fact]
    public void A_total_of_subtotals_is_left_out_too()
    {
        var lines = Rows.GroupBy(row => row.Sex)
            .SelectMany(sex => WithSubtotals(sex, "{0},,{2},{3}").Append($"{sex.Key},,,{sex.Sum(row => row.Pay)}"));

        Near(Clean, Figures(Audit(Text(Header, lines))));
    }

    [Fact]
    public void Subtotals_are_found_when_the_first_comes_after_the_rows_that_are_examined()
    {
        Payroll[] many = Draw(33_000);

        Near(
            Figures(Audit(Text(Header, many.Select(row => row.Line)))),
            Figures(Audit(Text(Header, WithSubtotals(many, "{0},{1},{2} Total,{3}"))))
        );
    }

    [Theory]
    [InlineData("Total Rewards")]
    [InlineData("Average")]
    [InlineData("All")]
    public void A_level_with_such_a_word_is_a_level_even_if_its_rows_have_gaps(string level)
    {
        string File(string name) =>
            Text(Header, Rows.Select(row => row.Dept == "Legal" ? $"{row.Sex},,{name},{row.Pay}" : row.Line));
        Run run = Audit(File(level));

        Near(Figures(Audit(File("Legal"))), Figures(run));
        Assert.DoesNotContain("subtotal", run.Errors, StringComparison.Ordinal);
    }

    [Fact]
    public void Rows_of_both_signs_that_equal_the_sum_above_by_chance_are_records()
    {
        var random = new Random(1);
        var lines = Enumerable
            .Range(0, 5000)
            .Select(i => $"{"FM"[i % 2]},{(i % 3 == 0 ? "" : i % 11)},IT,{random.Next(-200, 201)}");

        Assert.Equal(5000, Audit(Text(Header, lines)).Number("rows"));
    }

    [Fact]
    public void A_row_that_only_looks_like_a_subtotal_counts_and_brings_a_warning()
    {
        Run run = Audit(Text(Header, Lines.Take(30).Append("F,,Total,12345").Concat(Lines.Skip(30))));

        Assert.Equal(121, run.Number("rows"));
        Mentions(run.Errors, "warning: The label 'Total' on line 32 is like a subtotal's");
    }

    [Fact]
    public void Score_copies_subtotals_and_gives_them_no_score()
    {
        using var folder = new TemporaryFolder();
        string file = folder.Write("pay.csv", Text(Header, WithSubtotals(Rows, "{0},,{2} Total,{3}")));
        Run.Tool("fit", file, "--sensitive", "sex", "--target", "pay", "-o", folder["m.json"]).Succeeded();

        string[] lines = Run.Tool("score", folder["m.json"], file).Succeeded().Output.Trim().Split('\n');

        Assert.Equal(127, lines.Length);
        Assert.All(lines, line => Assert.Equal(line.Contains("Total", StringComparison.Ordinal), line.EndsWith(',')));
    }

    [Theory]
    [InlineData(Questions)]
    [InlineData(",years,,USD")]
    [InlineData("(1),(2),(3),(4)")]
    [InlineData(Questions + "\n{id:1},{id:2},{id:3},{id:4}")]
    public void Rows_that_describe_the_columns_are_passed_over_wherever_the_header_comes(string headings)
    {
        string top = $"{Header}\n{headings}";
        Run run = Audit(Text(top, Lines.Take(50)) + Text($"\uFEFF{top}", Lines.Skip(50)));

        Near(Clean, Figures(run));
        Mentions(run.Errors, "under the header, unlike the records", "Passed over the header where it comes again");
    }

    [Theory]
    [InlineData(",years,,1000 USD")]
    [InlineData("F,unknown,IT,unknown")]
    public void A_doubtful_first_row_is_refused_until_skip_settles_it(string row)
    {
        string text = Text(Header, Lines.Prepend(row));

        Audit(text).Failed("line 2, column tenure", "--skip");
        Near(Clean, Figures(Audit(text, "--skip", "1")));
    }

    [Fact]
    public void Skip_0_takes_every_row_for_a_record() =>
        Audit(Text(Header, Lines.Prepend(Questions)), "--skip", "0").Failed("'Years here?' is not a number");

    [Fact]
    public void Keep_going_passes_rows_of_another_width_and_loses_no_cell()
    {
        using var folder = new TemporaryFolder();
        string clean = folder.Write("pay.csv", Text(Header, Lines));
        Run.Tool("fit", clean, "--sensitive", "sex", "--target", "pay", "-o", folder["m.json"]).Succeeded();
        string ragged = folder.Write("ragged.csv", Text(Header, ["F,3", "F,3,IT,5,extra,7", .. Lines]));

        Run run = Run.Tool("score", folder["m.json"], ragged, "--keep-going").Succeeded();

        string[] scored = Run.Tool("score", folder["m.json"], clean).Output.Split('\n');
        Assert.Equal([scored[0], "F,3,,,", "F,3,IT,\"5,extra,7\",", .. scored[1..]], run.Output.Split('\n'));
        Mentions(run.Errors, "2 of 122 rows could not be scored", "line 2 has 2 cells");
        Run.Tool("score", folder["m.json"], ragged).Failed("line 2 has 2 cells", "--keep-going");
    }
}
