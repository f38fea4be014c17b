using System.Collections.Immutable;
using System.Composition;
using FairLinear.Generators.Model;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CodeActions;
using Microsoft.CodeAnalysis.CodeFixes;

namespace FairLinear.CodeFixes;

/// <summary>Offers the changes of attributes that the generator's diagnostics list.</summary>
[Shared]
[ExportCodeFixProvider(LanguageNames.CSharp, Name = nameof(AttributeFixProvider))]
public sealed class AttributeFixProvider : CodeFixProvider
{
    /// <inheritdoc/>
    public override ImmutableArray<string> FixableDiagnosticIds => ["FL0004", "FL0005", "FL0006", "FL0016", "FL0019"];

    /// <inheritdoc/>
    public override FixAllProvider GetFixAllProvider() => WellKnownFixAllProviders.BatchFixer;

    /// <inheritdoc/>
    public override async Task RegisterCodeFixesAsync(CodeFixContext context)
    {
        Solution solution = context.Document.Project.Solution;
        foreach (Diagnostic diagnostic in context.Diagnostics)
        {
            foreach (AttributeChange change in ChangesFor(diagnostic))
            {
                // The attribute to remove may stand on a base type, or the member may be in another assembly.
                if (await change.CanBeMadeAsync(solution, context.CancellationToken).ConfigureAwait(false))
                {
                    context.RegisterCodeFix(
                        CodeAction.Create(change.Title, token => change.MakeAsync(solution, token), change.Title),
                        diagnostic
                    );
                }
            }
        }
    }

    private static IEnumerable<AttributeChange> ChangesFor(Diagnostic diagnostic)
    {
        string?[] NamesOf(string key) =>
            diagnostic.Properties.TryGetValue(key, out string? names) && names is { Length: > 0 }
                ? names.Split(' ')
                : new string?[1];

        if (diagnostic.AdditionalLocations.Count > 0)
        {
            yield return new(
                "Mark the features [Feature], and leave out the rest",
                diagnostic.AdditionalLocations,
                add: "Feature",
                remove: null
            );
        }

        foreach (string? add in NamesOf(MemberFixes.Add))
        {
            foreach (string? remove in NamesOf(MemberFixes.Remove).Where(name => (name ?? add) is not null))
                yield return new(TitleOf(add, remove), [diagnostic.Location], add, remove);
        }
    }

    private static string TitleOf(string? add, string? remove) =>
        (add, remove) switch
        {
            (_, null) => $"Add [{add}]",
            (null, _) => $"Remove [{remove}]",
            _ => $"Replace [{remove}] with [{add}]",
        };
}
