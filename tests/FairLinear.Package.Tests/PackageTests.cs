using System.IO.Compression;
using System.Text.RegularExpressions;

namespace FairLinear.Tests;

[Collection(nameof(Feed))]
public partial class PackageTests(Feed feed)
{
    private const string Program = """
        using FairLinear;

        Point[] rows = [new(-1, "a", -1), new(1, "a", 1), new(-1, "b", 1), new(7, "b", 9)];
        PointScorer.Fit(rows, epsilon: 0.25).Model.Save("point.model.json");
        var scorer = new PointScorer(FairModel.Load("point.model.json"));
        Console.Write(string.Join(" ", rows.Select(row => Math.Round(10 * scorer.Score(row)))));

        /// <summary>A row.</summary>
        public sealed record Point(double X, [Sensitive] string Group, [Target] double? Y);
        """;

    [Fact]
    public void The_package_holds_the_generator_the_docs_and_the_readme_and_depends_on_MathNet_alone()
    {
        using ZipArchive package = ZipFile.OpenRead(feed.Folder[$"feed/FairLinear.{Feed.Version}.nupkg"]);
        Mentions(
            string.Join(' ', package.Entries),
            "analyzers/dotnet/cs/FairLinear.Generators.dll",
            "lib/net10.0/FairLinear.Runtime.xml",
            "README.md"
        );
        using var manifest = new StreamReader(package.GetEntry("FairLinear.nuspec")!.Open());
        Assert.Equal(["MathNet.Numerics"], Dependency().Matches(manifest.ReadToEnd()).Select(m => m.Groups[1].Value));
    }

    [Fact]
    public void A_new_project_installs_the_package_and_scores() =>
        Assert.Equal(
            "-5 30 5 70",
            RunProgram(
                "FromPackage",
                $"""
                <PropertyGroup><GenerateDocumentationFile>true</GenerateDocumentationFile><AnalysisMode>Recommended</AnalysisMode><NoWarn>CA1050</NoWarn></PropertyGroup>
                <ItemGroup><PackageReference Include="FairLinear" Version="{Feed.Version}" /></ItemGroup>
                """
            )
        );

    [Fact]
    public void The_readmes_project_references_work_on_a_clone()
    {
        string references = XmlBlock()
            .Matches(File.ReadAllText(Checkout.PathOf("README.md")))
            .Select(m => m.Groups[1].Value)
            .Single(xml => xml.Contains("ProjectReference", StringComparison.Ordinal));
        Assert.Equal("-5 30 5 70", RunProgram("FromClone", references, Feed.BuildOptions));
    }

    private string RunProgram(string name, string items, params string[] options)
    {
        feed.NewProject(name, items);
        feed.Folder.Write($"{name}/Program.cs", Program);
        return Feed.Run(feed.Folder[name], "dotnet", ["run", .. options]);
    }

    [GeneratedRegex("<dependency id=\"([^\"]+)\"")]
    private static partial Regex Dependency();

    [GeneratedRegex("(?s)```xml\n(.*?)```")]
    private static partial Regex XmlBlock();
}
