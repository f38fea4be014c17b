extern alias generator;

using FairLinear.CodeFixes;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;
using Microsoft.CodeAnalysis.CSharp;

namespace FairLinear.Tests;

public class CodeFixTests
{
    private const string Roles = "[Sensitive] string G, [Target] double Y";
    private const string OnlyFeatures = "Mark the features [Feature], and leave out the rest";

    [Theory]
    [InlineData("string City", "Add [Categorical]", "[Categorical] string City")]
    [InlineData("double X, Guid Token", "Add [NotFeature]", "double X, [NotFeature] Guid Token")]
    [InlineData("double X, DateTime Created", OnlyFeatures, "[Feature] double X, DateTime Created")]
    [InlineData("double X, Guid Token", OnlyFeatures, "[Feature] double X, Guid Token")]
    [InlineData("double X, int Id, bool B", OnlyFeatures, "[Feature] double X, int Id, [Feature] bool B")]
    [InlineData("double X, int Id", "Add [NotFeature]", "double X, [NotFeature] int Id")]
    [InlineData("double X, [Weight, Categorical] int W", "Remove [Categorical]", "double X, [Weight] int W")]
    [InlineData(
        "double X, [Weight] int V, [Weight] int W",
        "Replace [Weight] with [NotFeature]",
        "double X, [Weight] int V, [NotFeature] int W"
    )]
    public async Task A_fix_leaves_a_record_that_has_no_diagnostic(string before, string title, string after)
    {
        static string Source(string members) => $"using System; using FairLinear; record R({members}, {Roles});";

        string mended = await ApplyAsync(Source(before), title);

        Assert.Equal(Source(after), mended);
        Assert.Empty(await DiagnosticsOf(DocumentOf(mended)));
    }

    [Fact]
    public async Task A_property_gets_its_attribute_on_a_line_of_its_own_and_keeps_its_comment()
    {
        static string Source(string attribute) =>
            $$"""
                class R
                {
                    public double X;

                    /// <summary>Where.</summary>{{attribute}}
                    public string? City { get; set; }

                    [FairLinear.Sensitive] public int G;
                    [FairLinear.Target] public double Y;
                }
                """;

        string mended = await ApplyAsync(Source(""), "Add [Categorical]");

        Assert.Equal(Source("\n    [FairLinear.Categorical]"), mended.ReplaceLineEndings("\n"));
    }

    [Fact]
    public async Task An_attribute_that_stands_elsewhere_is_not_offered_for_removal()
    {
        const string source = $$"""
            using FairLinear;
            interface I { [Weight] int W { get; } }
            record R(double X, [Categorical] int W, {{Roles}}) : I;
            """;

        Assert.Equal(["Remove [Categorical]"], (await FixesFor(DocumentOf(source))).Select(fix => fix.Title));
    }

    [Theory]
    [InlineData($"record Entity {{ public int Version; }} record R(int Id, double X, {Roles}) : Entity;")]
    [InlineData($"record R(int Id, double X, {Roles}); record Other(double Z) : R(0, 0, \"\", 0);")]
    public async Task Features_are_not_chosen_on_a_type_that_others_may_derive_from(string source) =>
        Assert.Equal(
            ["Add [NotFeature]"],
            (await FixesFor(DocumentOf($"using FairLinear; {source}"))).Select(fix => fix.Title)
        );

    private static async Task<string> ApplyAsync(string source, string title)
    {
        Document document = DocumentOf(source);
        CodeAction fix = Assert.Single(await FixesFor(document), fix => fix.Title == title);
        var change = (ApplyChangesOperation)Assert.Single(await fix.GetOperationsAsync(CancellationToken.None));
        return (await change.ChangedSolution.GetDocument(document.Id)!.GetTextAsync()).ToString();
    }

    private static Document DocumentOf(string source) =>
        new AdhocWorkspace()
            .AddProject("Edited", LanguageNames.CSharp)
            .WithCompilationOptions(new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary))
            .AddMetadataReferences(Build.References)
            .AddDocument("R.cs", source);

    private static async Task<Diagnostic[]> DiagnosticsOf(Document document)
    {
        var driver = CSharpGeneratorDriver.Create(new generator::FairLinear.Generators.FairLinearGenerator());
        return [.. driver.RunGenerators((await document.Project.GetCompilationAsync())!).GetRunResult().Diagnostics];
    }

    private static async Task<List<CodeAction>> FixesFor(Document document)
    {
        List<CodeAction> fixes = [];
        var provider = new AttributeFixProvider();
        Diagnostic diagnostic = Assert.Single(await DiagnosticsOf(document));
        Assert.Contains(diagnostic.Id, provider.FixableDiagnosticIds);
        await provider.RegisterCodeFixesAsync(new(document, diagnostic, (fix, _) => fixes.Add(fix), default));
        return fixes;
    }
}
