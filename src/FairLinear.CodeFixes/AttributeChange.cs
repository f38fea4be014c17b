using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Editing;
using Microsoft.CodeAnalysis.Simplification;

namespace FairLinear.CodeFixes;

/// <summary>Gives some members one of FairLinear's attributes, takes one from them, or does both.</summary>
internal sealed class AttributeChange(string title, IReadOnlyList<Location> members, string? add, string? remove)
{
    public string Title => title;

    public async Task<bool> CanBeMadeAsync(Solution solution, CancellationToken cancellation)
    {
        foreach (Location member in members)
        {
            if (solution.GetDocument(member.SourceTree) is not { } document)
                return false;
            SemanticModel model = (await document.GetSemanticModelAsync(cancellation).ConfigureAwait(false))!;
            if (DeclarationAt(member, model.SyntaxTree.GetRoot(cancellation)) is not { } declaration)
                return false;
            if (remove is not null && !Unwanted(declaration, model).Any())
                return false;
        }

        return true;
    }

    public async Task<Solution> MakeAsync(Solution solution, CancellationToken cancellation)
    {
        var editor = new SolutionEditor(solution);
        foreach (Location member in members)
        {
            DocumentEditor document = await editor
                .GetDocumentEditorAsync(solution.GetDocumentId(member.SourceTree), cancellation)
                .ConfigureAwait(false);
            Change(document, DeclarationAt(member, document.OriginalRoot)!);
        }

        return editor.GetChangedSolution();
    }

    private static SyntaxNode? DeclarationAt(Location member, SyntaxNode root) =>
        root.FindToken(member.SourceSpan.Start).Parent switch
        {
            VariableDeclaratorSyntax
            {
                Parent.Parent: FieldDeclarationSyntax { Declaration.Variables.Count: 1 } field
            } => field,
            (ParameterSyntax or PropertyDeclarationSyntax or VariableDeclaratorSyntax) and var declaration =>
                declaration,
            _ => null,
        };

    private void Change(DocumentEditor document, SyntaxNode declaration)
    {
        // The editor shortens the name where a using allows it.
        NameSyntax name = SyntaxFactory
            .ParseName($"global::FairLinear.{add}")
            .WithAdditionalAnnotations(Simplifier.Annotation);
        AttributeSyntax added = SyntaxFactory.Attribute(name);
        AttributeSyntax[] unwanted = [.. Unwanted(declaration, document.SemanticModel)];
        foreach (AttributeSyntax attribute in unwanted.Skip(add is null ? 0 : 1))
            document.RemoveNode(attribute);

        if (add is not null && unwanted.Length > 0)
            document.ReplaceNode(unwanted[0], added.WithTriviaFrom(unwanted[0]));
        else if (add is not null)
            document.AddAttribute(declaration, added);
    }

    private IEnumerable<AttributeSyntax> Unwanted(SyntaxNode declaration, SemanticModel model)
    {
        var attributes = declaration.ChildNodes().OfType<AttributeListSyntax>().SelectMany(list => list.Attributes);
        return attributes.Where(attribute =>
            model.GetTypeInfo(attribute).Type?.ToDisplayString() == $"FairLinear.{remove}Attribute"
        );
    }
}
