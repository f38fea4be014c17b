using System.Text.Json.Nodes;
using static FairLinear.Tests.Payroll;

namespace FairLinear.Tests;

public sealed class NamesAndCodesTests : IDisposable
{
    private const string Service = "Service (entry date, or years)";

    private readonly TemporaryFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    private static string With(string name, Func<Payroll, int, object> cell) =>
        Text($"{Header},{name}", Rows.Select((row, i) => $"{row.Line},{cell(row, i)}"));

    [Theory]
    [InlineData("--features", Service + ",dept")]
    [InlineData("--features", "dept,\"" + Service + "\"")]
    [InlineData("--exclude", "a, b")]
    public void A_name_with_commas_can_be_given_in_a_list(string flag, string list)
    {
        string text = Text($"sex,\"{Service}\",dept,pay,\"a, b\"", Rows.Select(row => $"{row.Line},{row.Pay % 7}"));

        Near(Clean, Figures(Audit(text, flag, list)));
    }

    [Fact]
    public void Columns_that_are_the_pieces_of_a_name_go_first_unless_it_is_in_quotes()
    {
        string text = With("\"tenure,dept\"", (_, i) => i % 7);

        Assert.Equal(["dept", "tenure"], Audit(text, "--features", "tenure,dept").Names("features").Order());
        Assert.Equal(["tenure,dept"], Audit(text, "--features", "\"tenure,dept\"").Names("features"));
    }

    [Theory]
    [InlineData("Race, as given", "White, non-Hispanic")]
    [InlineData("Race, as given,sex", "White, non-Hispanic,M")]
    [InlineData("Race, as given,sex", "\"White, non-Hispanic\", M")]
    public void A_reference_may_have_commas_in_its_labels(string attributes, string reference)
    {
        string file = _folder.Write(
            "t.csv",
            With("\"Race, as given\"", (_, i) => i % 4 == 0 ? "\"White, non-Hispanic\"" : "Other")
        );

        Run run = Run.Tool(
            "audit",
            file,
            "--sensitive",
            attributes,
            "--score",
            "pay",
            "--reference",
            reference,
            "--format",
            "json",
            "--resamples",
            "0"
        );

        Mentions((string)run.Json["gaps"]![0]!["reference"]!, "White, non-Hispanic");
    }

    [Theory]
    [InlineData("9", "education=9")]
    [InlineData("9", "Education=8,9,dept=none")]
    [InlineData("\"Refused, no answer\"", "Refused, no answer")]
    [InlineData("\"-99,9\"", "education=-99,9")]
    public void A_code_can_be_one_columns_and_can_hold_a_comma(string cell, string codes)
    {
        string File(string code) => With("education", (_, i) => i % 7 == 0 ? code : i % 5);

        Near(Figures(Audit(File(""))), Figures(Audit(File(cell), "--missing", codes, "--decimal", "comma")));
    }

    [Fact]
    public void A_model_remembers_which_column_a_code_is_for()
    {
        string File(string name, string code) =>
            _folder.Write(name, With("education", (_, i) => i % 7 == 0 ? code : i % 5));
        string[] Scores(string file, params string[] flags)
        {
            Run.Tool(["fit", file, "--sensitive", "sex", "--target", "pay", "-o", _folder["m.json"], .. flags])
                .Succeeded();
            return
            [
                .. Run.Tool("score", _folder["m.json"], file)
                    .Succeeded()
                    .Output.Split('\n')
                    .Select(line => line.Split(',')[^1]),
            ];
        }

        Assert.Contains(Rows, row => row.Tenure == 9);
        Assert.Equal(Scores(File("empty.csv", "")), Scores(File("coded.csv", "9"), "--missing", "education=9"));

        // Release 1.1 would take 9 for missing in every column.
        Assert.Equal(3, (int)JsonNode.Parse(System.IO.File.ReadAllText(_folder["m.json"]))!["version"]!);
    }

    [Theory]
    [InlineData("-999", "The code '-999' of --missing matches no cell")]
    [InlineData("pay=9", "matches no cell that is read in pay")]
    [InlineData("tenur=9", "No column is called 'tenur'")]
    [InlineData("it", "The code 'it' of --missing matches no cell")]
    public void A_code_that_matches_no_cell_brings_a_note(string code, string note)
    {
        string text = Text(Header, Rows.Select(row => row.Line));

        Mentions(Audit(text, "--missing", code).Succeeded().Errors, note);
        Assert.DoesNotContain("matches no cell", Audit(text, "--missing", "9,IT").Errors, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("Department Name", "Unit {0}", 29, true)]
    [InlineData("branch_id", "{0}", 29, true)]
    [InlineData("Employee Name", "Person {0}", 29, false)]
    [InlineData("agent_id", "{0}", -3, false)]
    public void A_name_that_many_people_share_is_a_category_and_a_persons_is_not(
        string name,
        string format,
        int kinds,
        bool isFeature
    )
    {
        // A negative count gives each value that many neighbouring rows, which have one sex.
        string text = With(name, (_, i) => string.Format(null, format, kinds > 0 ? i % kinds : i / -kinds));

        Run run = Audit(text);

        Assert.Equal(isFeature, run.Names("features").Contains(name));
        Near(Figures(Audit(text, isFeature ? "--categorical" : "--exclude", name)), Figures(run));
    }

    [Theory]
    [InlineData("1|2", "two values, 1 and 2. Say which is the event with --positive")]
    [InlineData("-1|1", "two values, -1 and 1")]
    [InlineData("1|2|9", "Name all but two with --missing")]
    public void A_logistic_target_in_other_codes_is_refused_with_the_flag(string codes, string advice)
    {
        string[] values = codes.Split('|');

        Run.OnText(
                With("status", (_, i) => values[i % values.Length]),
                "audit - --sensitive sex --target status --family logistic"
            )
            .Failed(advice);
    }

    [Theory]
    [InlineData("--target pay")]
    [InlineData("--target huge")]
    [InlineData("--target pay --weight huge")]
    [InlineData("--score huge")]
    public void A_value_that_is_too_large_is_refused_with_the_reason(string roles) =>
        Run.OnText(With("huge", (_, i) => i == 5 ? "1e95" : $"{1 + i}"), $"audit - --sensitive sex {roles}")
            .Failed("line 7", "is 1E+95", "squares could overflow");
}
