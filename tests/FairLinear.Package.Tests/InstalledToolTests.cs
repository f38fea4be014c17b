using System.Globalization;
using System.Text.Json.Nodes;

namespace FairLinear.Tests;

[Collection(nameof(Feed))]
public class InstalledToolTests(Feed feed)
{
    [DataTheory(PublicData.Law)]
    [InlineData(
        "race1 --features lsat,fam_inc,tier,pass_bar,cluster --categorical cluster",
        22_391,
        new[] { 0.008230208168, 0.00757411464, 0.0001266295212, 0.0004448879814, 8.457602539e-05, 3.270251983 }
    )]
    [InlineData(
        "race1,gender --features lsat,fam_inc",
        22_387,
        new[] { 0.01220242986, 0.008535967223, 0.0006891254301, 0.002954230074, 2.310712893e-05, 3.33297232 }
    )]
    public void It_gives_the_reference_cases_from_the_untouched_file(string roles, int rows, double[] expected)
    {
        string file = Path.GetFullPath(PublicData.PathOf(PublicData.Law));
        JsonNode audit = JsonNode.Parse(Tool("audit", file, $"--target gpa --format json --sensitive {roles}"))!;
        Tool("fit", file, $"--target gpa --epsilon 0.25 -o law.json --sensitive {roles}");
        double first = Scores(Feed.Run(feed.Folder.Root, feed.Tool, "score", "law.json", file, "--keep-going")).First();

        Assert.Equal(rows, (int)audit["rows"]!);
        double[] parts =
        [
            .. new[] { "total", "direct", "indirectMean", "interaction", "structural" }.Select(part =>
                (double)audit["unfairness"]![part]!
            ),
        ];
        Assert.All(expected.Zip([.. parts, first]), pair => Digits(pair.First, pair.Second));
    }

    [DataFact(PublicData.Crime)]
    public void It_audits_the_crime_file_with_every_usable_column()
    {
        JsonNode audit = JsonNode.Parse(
            Tool(
                "audit",
                Path.GetFullPath(PublicData.PathOf(PublicData.Crime)),
                "--sensitive racepctblack --bands racepctblack=0.065 --target ViolentCrimesPerPop --format json --resamples 50"
            )
        )!;
        Assert.Equal(
            (1994, PublicData.Rows(PublicData.Crime)[0].Count - 2),
            ((int)audit["rows"]!, audit["features"]!.AsArray().Count)
        );
        Near(
            (double)audit["unfairness"]!["total"]! - (double)audit["unfairness"]!["direct"]!,
            audit["features"]!.AsArray().Sum(f => (double)f!["contribution"]!)
        );
    }

    [Fact]
    public void It_reads_a_workbook_in_a_process_that_has_read_nothing_else()
    {
        using var book = new ClosedXML.Excel.XLWorkbook();
        book.AddWorksheet()
            .Cell(1, 1)
            .InsertData(new object[][] { ["x", "g", "y"], [-1, "a", -1], [1, "a", 1], [-1, "b", 1], [7, "b", 9] });
        book.SaveAs(feed.Folder["rows.xlsx"]);
        Near(
            8.5,
            (double)
                JsonNode.Parse(Tool("audit", "rows.xlsx", "--sensitive g --target y --format json"))!["unfairness"]![
                    "total"
                ]!
        );
    }

    [Fact]
    public void The_printed_record_compiles_and_its_scorer_gives_the_tools_scores_loaded_or_compiled_in()
    {
        var rows = Enumerable
            .Range(0, 80)
            .Select(i =>
                (
                    Income: i % 9 == 0 ? null : (double?)(i * 37 % 23),
                    Owner: i % 3 == 0,
                    Day: 1 + (i * 7 % 28),
                    Kind: $"k{i % 4}",
                    Sex: i % 5 < 2 ? "f" : "m",
                    Age: 20 + (i * 11 % 40),
                    Y: i * 13 % 17
                )
            )
            .ToList();
        string file = feed.Folder.Write(
            "FromTool/loan.csv",
            "2nd income (€),class,joined,\"\"\"); } //\",ToString,age,loan\n"
                + string.Concat(
                    rows.Select(r =>
                        $"{r.Income},{(r.Owner ? "yes" : "no")},2024-02-{r.Day:00},{r.Kind},{r.Sex},{r.Age},{r.Y}\n"
                    )
                )
        );
        const string roles = "--sensitive ToString,age --bands age=40 --target loan";
        Tool("record", file, $"{roles} -o FromTool/Loan.cs");
        Tool("fit", file, $"{roles} --method quantile --epsilon 0.5 -o FromTool/loan.model.json");

        feed.NewProject(
            "FromTool",
            $"""<ItemGroup><PackageReference Include="FairLinear.Hosting" Version="{Feed.Version}" /><AdditionalFiles Include="loan.model.json" /></ItemGroup>"""
        );
        feed.Folder.Write(
            "FromTool/Program.cs",
            $"""
            Loan[] rows = [{string.Join(
                ", ",
                rows.Select(r =>
                    $"new({r.Income?.ToString(CultureInfo.InvariantCulture) ?? "null"}, {(r.Owner ? "true" : "false")}, new(2024, 2, {r.Day}), \"{r.Kind}\", \"{r.Sex}\", {r.Age}, null)"
                )
            )}];
            foreach (double score in new LoanScorer(FairLinear.FairModel.Load("loan.model.json")).ScoreAll(rows).Concat(LoanScorer.Compiled.ScoreAll(rows)))
                Console.Write(FormattableString.Invariant($"\n{"{score}"}"));
            """
        );
        double[] expected =
        [
            .. Scores(Feed.Run(feed.Folder.Root, feed.Tool, "score", "FromTool/loan.model.json", file)),
        ];
        Assert.Equal([.. expected, .. expected], Scores(Feed.Run(feed.Folder["FromTool"], "dotnet", "run")));
    }

    private string Tool(string command, string file, string flags) =>
        Feed.Run(feed.Folder.Root, feed.Tool, [command, file, .. flags.Split(' ')]);

    private static IEnumerable<double> Scores(string csv) =>
        csv.TrimEnd()
            .Split('\n')
            .Skip(1)
            .Select(line => double.Parse(line.Split(',')[^1], CultureInfo.InvariantCulture));
}
