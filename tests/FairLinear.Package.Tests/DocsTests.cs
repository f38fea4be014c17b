using System.Text.RegularExpressions;

namespace FairLinear.Tests;

/// <summary>The code in the README and the docs, against the packed packages.</summary>
[Collection(nameof(Feed))]
public class DocsTests(Feed feed)
{
    /// <summary>What an example may use without declaring it.</summary>
    private const string Context = """
        static Student[] students = null!, heldOut = null!;
        static Student student = null!;
        static Func<Student, double> otherModel = null!;
        static StudentScorer scorer = null!;
        static GroupStatistics statistics = null!, otherStatistics = null!;
        static LinearModel baseModel = null!;
        static FairModel model = null!;
        static WebApplicationBuilder builder = null!;
        static System.Data.Common.DbConnection connection = null!;
        """;

    private static readonly string[] Pages =
    [
        Checkout.PathOf("README.md"),
        Checkout.PathOf("CONTRIBUTING.md"),
        .. Directory.GetFiles(Checkout.PathOf("docs"), "*.md"),
    ];

    [Fact]
    public void The_CSharp_compiles()
    {
        feed.NewProject(
            "CSharpDocs",
            $"""
            <PropertyGroup><OutputType>Library</OutputType><NoWarn>CS0414;CS1998;CS0219;CS8321</NoWarn></PropertyGroup>
            <ItemGroup><PackageReference Include="FairLinear.Hosting" Version="{Feed.Version}" /><PackageReference Include="FairLinear.Reports" Version="{Feed.Version}" /><AdditionalFiles Include="Loan.model.json" /></ItemGroup>
            """,
            sdk: "Microsoft.NET.Sdk.Web"
        );
        feed.Folder.Write("CSharpDocs/Loan.model.json", SavedFiles.Model("gaussian"));
        var blocks = Pages
            .SelectMany(page =>
                Blocks(page, "csharp").Select(code => (Page: Path.GetFileNameWithoutExtension(page), Code: code))
            )
            .ToList();
        Assert.InRange(blocks.Count, 8, 100);
        foreach (var (n, (page, code)) in blocks.Index())
        {
            // A block is usings, then statements, then types. The README's types serve every page that has none of that name.
            string[] lines = code.Split('\n'),
                usings = [.. lines.TakeWhile(line => Regex.IsMatch(line, @"^using [\w.]+;"))];
            string[] statements =
            [
                .. lines.Skip(usings.Length).TakeWhile(line => !line.StartsWith("public ", StringComparison.Ordinal)),
            ];
            feed.Folder.Write(
                $"CSharpDocs/{page}{n}.cs",
                $$"""
                {{string.Join('\n', usings.Union(["using FairLinear;"]))}}
                namespace Docs{{(page == "README" ? "" : $".Page_{page}")}};
                static class Example{{n}}
                {
                {{Context}}
                static async Task Run() { {{string.Join('\n', statements)}}
                }
                }
                {{string.Join('\n', lines.Skip(usings.Length + statements.Length))}}
                """
            );
        }

        Feed.Run(feed.Folder["CSharpDocs"], "dotnet", "build");
    }

    [Fact]
    public void The_FSharp_runs_and_prints_what_the_page_says()
    {
        string page = Checkout.PathOf("docs/fsharp.md");
        feed.NewProject(
            "FSharpDocs",
            $"""<ItemGroup><Compile Include="Program.fs" /><PackageReference Include="FairLinear.FSharp" Version="{Feed.Version}" /></ItemGroup>""",
            extension: "fsproj"
        );
        feed.Folder.Write(
            "FSharpDocs/Program.fs",
            string.Join('\n', Pages.SelectMany(other => Blocks(other, "fsharp")))
        );
        Assert.Equal(
            Blocks(page, "text").Single(),
            Feed.Run(feed.Folder["FSharpDocs"], "dotnet", "run").ReplaceLineEndings("\n")
        );
    }

    [Fact]
    public void Every_link_between_pages_leads_somewhere() =>
        Assert.All(
            Pages.SelectMany(page =>
                Regex
                    .Matches(File.ReadAllText(page), @"\]\((?!http)([^)#]+)")
                    .Select(link => Path.Combine(Path.GetDirectoryName(page)!, link.Groups[1].Value))
            ),
            path => Assert.True(Path.Exists(path), path)
        );

    private static IEnumerable<string> Blocks(string page, string language) =>
        Regex.Matches(File.ReadAllText(page), $"(?s)```{language}\n(.*?)```").Select(match => match.Groups[1].Value);
}
