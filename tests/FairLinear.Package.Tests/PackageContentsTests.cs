using System.IO.Compression;
using System.Text.RegularExpressions;

namespace FairLinear.Tests;

[Collection(nameof(Feed))]
public class PackageContentsTests(Feed feed)
{
    private const string ToolForThisPlatform = "FairLinear.Cli.*-*";

    [Theory]
    [InlineData("FairLinear")]
    [InlineData("FairLinear.Hosting")]
    [InlineData("FairLinear.Reports")]
    [InlineData("FairLinear.FSharp")]
    [InlineData("FairLinear.Cli")]
    public void A_package_has_symbols_and_a_readme_of_its_own_that_points_only_to_what_ships(string id)
    {
        using ZipArchive package = Open("feed", id);
        using ZipArchive symbols = Open("feed", id == "FairLinear.Cli" ? ToolForThisPlatform : id, "snupkg");
        using ZipArchive manual = Open("feed", "FairLinear");
        string readme = new StreamReader(package.GetEntry("README.md")!.Open()).ReadToEnd();

        Assert.StartsWith($"# {id}\n", readme, StringComparison.Ordinal);
        Assert.DoesNotContain("](", readme, StringComparison.Ordinal);
        Assert.NotNull(manual.GetEntry($"docs/{Regex.Match(readme, @"\w+\.md").Value}"));
        Assert.Contains(symbols.Entries, entry => Regex.IsMatch(entry.Name, @"^FairLinear.*\.pdb$"));
    }

    [Fact]
    public void The_tool_carries_one_platform_s_engine()
    {
        using ZipArchive package = Open("feed", ToolForThisPlatform);
        Assert.Single(package.Entries, entry => Regex.IsMatch(entry.Name, @"^(lib)?duckdb\.(so|dylib|dll)$"));
    }

    [Fact]
    public void Another_compiler_process_in_another_folder_builds_the_same_assemblies()
    {
        feed.CopySources("Another clone");
        feed.Pack("Another clone", "src/FairLinear.Runtime", "again", "-p:UseSharedCompilation=false");

        Assert.Equal(3, Assemblies("feed").Length);
        Assert.Equal(Assemblies("feed"), Assemblies("again"));

        (string, uint)[] Assemblies(string folder)
        {
            using ZipArchive package = Open(folder, "FairLinear");
            var assemblies = package.Entries.Where(entry => Path.GetExtension(entry.Name) == ".dll");
            return [.. assemblies.Select(entry => (entry.FullName, entry.Crc32)).Order()];
        }
    }

    private ZipArchive Open(string folder, string id, string extension = "nupkg") =>
        ZipFile.OpenRead(Directory.GetFiles(feed.Folder[folder], $"{id}.{Feed.Version}.{extension}").Single());
}
