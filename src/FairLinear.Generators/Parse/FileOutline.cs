using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace FairLinear.Generators.Parse;

/// <summary>A type as it is written, with every name cut to its last word.</summary>
/// <param name="Name">Its own name.</param>
/// <param name="Bases">What it derives from and implements.</param>
/// <param name="Attributes">The attributes on its members and their parameters.</param>
/// <param name="Syntax">Where it is.</param>
internal sealed record TypeOutline(string Name, string[] Bases, string[] Attributes, SyntaxReference Syntax);

/// <summary>What one file's syntax shows of its types and aliases. It is found once, and lasts until the file is edited.</summary>
internal sealed class FileOutline
{
    private static readonly ConditionalWeakTable<SyntaxTree, FileOutline> Known = new();

    public List<TypeOutline> Types { get; } = [];

    public List<(string Alias, string Name)> Aliases { get; } = [];

    public static FileOutline Of(SyntaxTree tree, CancellationToken cancellation) =>
        Known.GetValue(tree, _ => new FileOutline().With(tree.GetRoot(cancellation)));

    private static string LastWord(TypeSyntax? name) =>
        name switch
        {
            SimpleNameSyntax simple => simple.Identifier.ValueText,
            QualifiedNameSyntax qualified => LastWord(qualified.Right),
            AliasQualifiedNameSyntax qualified => LastWord(qualified.Name),
            NullableTypeSyntax nullable => LastWord(nullable.ElementType),
            _ => "",
        };

    private static IEnumerable<AttributeListSyntax> AttributesOf(MemberDeclarationSyntax member) =>
        member switch
        {
            BaseMethodDeclarationSyntax method => member.AttributeLists.Concat(AttributesOf(method.ParameterList)),
            IndexerDeclarationSyntax indexer => member.AttributeLists.Concat(AttributesOf(indexer.ParameterList)),
            BasePropertyDeclarationSyntax or BaseFieldDeclarationSyntax => member.AttributeLists,
            _ => [],
        };

    private static IEnumerable<AttributeListSyntax> AttributesOf(BaseParameterListSyntax? parameters) =>
        parameters?.Parameters.SelectMany(parameter => parameter.AttributeLists) ?? [];

    private static TypeOutline OutlineOf(TypeDeclarationSyntax type)
    {
        var lists = type.Members.SelectMany(AttributesOf).Concat(AttributesOf(type.ParameterList));
        string[] attributes =
        [
            .. lists.SelectMany(list => list.Attributes).Select(attribute => LastWord(attribute.Name)).Distinct(),
        ];
        string[] bases = [.. (type.BaseList?.Types ?? []).Select(inherited => LastWord(inherited.Type))];
        return new(type.Identifier.ValueText, bases, attributes, type.GetReference());
    }

    private FileOutline With(SyntaxNode container)
    {
        foreach (SyntaxNode node in container.ChildNodes())
        {
            if (node is UsingDirectiveSyntax { Alias: { } alias } directive)
                Aliases.Add((LastWord(alias.Name), LastWord(directive.NamespaceOrType)));
            if (node is TypeDeclarationSyntax type)
                Types.Add(OutlineOf(type));
            if (node is TypeDeclarationSyntax or BaseNamespaceDeclarationSyntax)
                With(node);
        }

        return this;
    }
}
