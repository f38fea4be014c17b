namespace FairLinear.Tests;

[Collection(nameof(Feed))]
public class ReportsPackageTests(Feed feed)
{
    private const string Program = """
        using FairLinear;
        using FairLinear.Reports;

        AuditReport report = AuditReport.OfFit(StudentScorer.Reader, Student.Read(args[0]));
        File.WriteAllText("audit.html", report.ToHtml());
        File.WriteAllText("audit.json", report.ToJson());

        sealed record Student(
            double Lsat, double? FamInc, double? Tier, bool PassBar, [Categorical] string? Cluster,
            [Sensitive] string? Race1, [Target] double? Gpa)
        {
            public static Student[] Read(string path)
            {
                string[][] lines = [.. File.ReadLines(path).Select(line => line.Split(','))];
                return [.. lines.Skip(1).Select(cells =>
                {
                    string? Text(string name) => cells[Array.IndexOf(lines[0], name)] is [_, ..] cell ? cell : null;
                    double? Number(string name) => Text(name) is { } cell ? double.Parse(cell, System.Globalization.CultureInfo.InvariantCulture) : null;
                    return new Student(Number("lsat")!.Value, Number("fam_inc"), Number("tier"), Number("pass_bar") == 1, Text("cluster"), Text("race1"), Number("gpa"));
                })];
            }
        }
        """;

    [DataFact(PublicData.Law)]
    public void A_new_project_writes_the_page_of_typed_rows_and_its_JSON_is_the_tools()
    {
        string file = Path.GetFullPath(PublicData.PathOf(PublicData.Law));
        feed.NewProject(
            "Audit",
            $"""<ItemGroup><PackageReference Include="FairLinear.Reports" Version="{Feed.Version}" /></ItemGroup>"""
        );
        feed.Folder.Write("Audit/Program.cs", Program);
        Feed.Run(feed.Folder["Audit"], "dotnet", "run", "--", file);

        string flags =
            "--sensitive Race1 --target Gpa --features Lsat,FamInc,Tier,PassBar,Cluster --categorical Cluster --format json";
        Assert.Equal(
            Feed.Run(feed.Folder.Root, feed.Tool, ["audit", file, .. flags.Split(' ')]),
            File.ReadAllText(feed.Folder["Audit/audit.json"])
        );
        Mentions(
            File.ReadAllText(feed.Folder["Audit/audit.html"]),
            "Fairness audit of Gpa by Race1",
            "plotly.js v",
            "22,391"
        );
        Assert.Empty(Directory.GetFiles(feed.Folder["Audit/bin"], "FSharp.Core.dll", SearchOption.AllDirectories));
    }
}
