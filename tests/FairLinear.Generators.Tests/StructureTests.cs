using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace FairLinear.Tests;

public class StructureTests
{
    /// <summary>docs/architecture.md draws each project's folders as one line, from left to right.</summary>
    [Theory]
    [InlineData("FairLinear.Runtime")]
    [InlineData("FairLinear.Generators")]
    [InlineData("FairLinear.Reports")]
    [InlineData("FairLinear.Cli")]
    public void A_folder_uses_only_those_to_its_left(string project)
    {
        string root = Checkout.PathOf($"src/{project}");
        List<string> order =
        [
            .. File.ReadLines(Checkout.PathOf("docs/architecture.md"))
                .Single(line => line.StartsWith($"{project}:", StringComparison.Ordinal))
                .Split(':')[1]
                .Split('→', StringSplitOptions.TrimEntries),
        ];
        Assert.Equal(
            Directory.GetDirectories(root).Select(Path.GetFileName).Except(["bin", "obj"]).Order(),
            order.Order()
        );
        int PlaceOf(SyntaxTree? tree) =>
            tree is null
                ? -1
                : order.IndexOf(Path.GetRelativePath(root, tree.FilePath).Split(Path.DirectorySeparatorChar)[0]);

        SyntaxTree[] trees =
        [
            .. order
                .SelectMany(folder =>
                    Directory.GetFiles(Path.Combine(root, folder), "*.cs", SearchOption.AllDirectories)
                )
                .Select(path => CSharpSyntaxTree.ParseText(File.ReadAllText(path), Preview, path)),
        ];
        string[] spaces =
        [
            "System",
            "System.Linq",
            "System.Collections.Generic",
            "System.Collections.Immutable",
            "FairLinear.CompilerServices",
            .. order.Select(folder => $"{project}.{folder}"),
        ];
        var compilation = CSharpCompilation.Create(
            project,
            [
                .. trees,
                CSharpSyntaxTree.ParseText(string.Concat(spaces.Select(space => $"global using {space};")), Preview),
            ],
            Build.References
        );

        int HomeOf(ISymbol symbol) => symbol.Locations.Min(location => PlaceOf(location.SourceTree));
        IEnumerable<ISymbol> UsedIn(SyntaxTree tree, Func<string, bool> isWanted)
        {
            SemanticModel model = compilation.GetSemanticModel(tree);
            return tree.GetRoot()
                .DescendantNodes()
                .OfType<SimpleNameSyntax>()
                .Where(name => isWanted(name.Identifier.Text))
                .Select(name => model.GetSymbolInfo(name).Symbol)
                .OfType<ISymbol>()
                .Where(symbol => symbol is not INamespaceSymbol && symbol.Locations.Any(l => l.IsInSource));
        }

        // Binding is slow, so it is spared for a name that nothing further right declares.
        var homes = Declared(compilation.Assembly.GlobalNamespace)
            .Where(symbol => !symbol.Locations.IsEmpty)
            .ToLookup(symbol => symbol.Name, HomeOf);
        IEnumerable<string> FaultsOf(SyntaxTree tree)
        {
            int place = PlaceOf(tree);
            bool CouldBeFurtherRight(string name) =>
                name == "var" || homes[name].Concat(homes[$"{name}Attribute"]).Any(home => home > place);
            return UsedIn(tree, CouldBeFurtherRight)
                .Where(symbol => HomeOf(symbol) > place)
                .Select(symbol => $"{Path.GetFileName(tree.FilePath)} uses {symbol.Name}");
        }

        Assert.Contains(trees, tree => UsedIn(tree, _ => true).Any(symbol => HomeOf(symbol) < PlaceOf(tree)));
        Assert.Equal([], trees.SelectMany(FaultsOf).Distinct());
    }

    [Fact]
    public void No_code_decides_by_a_messages_words()
    {
        string[] projects =
        [
            "FairLinear.Runtime",
            "FairLinear.Generators",
            "FairLinear.Hosting",
            "FairLinear.Reports",
            "FairLinear.Cli",
        ];
        var searches = new Regex(@"\.(Message|Cause|Advice)\s*\.(Contains|StartsWith|EndsWith|IndexOf)\(");
        Assert.DoesNotContain(projects.SelectMany(SourcesOf), file => searches.IsMatch(File.ReadAllText(file)));
    }

    [Fact]
    public void Every_refusal_by_a_library_has_a_code()
    {
        string[] projects = ["FairLinear.Runtime", "FairLinear.Reports", "Shared"];
        var textOnly = new Regex(@"new FairLinearException\(\s*\$?""");
        Assert.DoesNotContain(projects.SelectMany(SourcesOf), file => textOnly.IsMatch(File.ReadAllText(file)));
    }

    private static IEnumerable<ISymbol> Declared(INamespaceOrTypeSymbol owner) =>
        owner
            .GetMembers()
            .SelectMany(member => member is INamespaceOrTypeSymbol inner ? Declared(inner).Append(inner) : [member]);

    private static IEnumerable<string> SourcesOf(string project) =>
        Directory.GetFiles(Checkout.PathOf($"src/{project}"), "*.cs", SearchOption.AllDirectories);

    private static CSharpParseOptions Preview => new(LanguageVersion.Preview);
}
