using FairLinear.Generators.Model;
using Microsoft.CodeAnalysis;

namespace FairLinear.Generators.Parse;

/// <summary>The records to generate for. Diagnostics stay beside them, with real locations, so that <c>#pragma</c> works.</summary>
internal sealed record ParseResult(ImmutableArray<RecordModel> Records, ImmutableArray<Diagnostic> Diagnostics)
{
    /// <summary>The records of referenced projects, each with its assembly. They are looked up only to explain a fault.</summary>
    public IEnumerable<(string Record, string Assembly)> Elsewhere { get; init; } = [];
}

/// <summary>Finds a compilation's annotated types, and gives their generated types names that do not collide.</summary>
internal static class CompilationParser
{
    public static ParseResult Parse(Compilation compilation, CancellationToken cancellation)
    {
        var references = new DependentAssemblies(compilation);
        var types = CandidateTypes
            .In(compilation, references, cancellation)
            .GroupBy(declaration => declaration.SyntaxTree)
            .SelectMany(tree => Declared(compilation.GetSemanticModel(tree.Key), tree, cancellation))
            .Distinct<INamedTypeSymbol>(SymbolEqualityComparer.Default)
            .ToList();
        var bases = new HashSet<ISymbol>(
            types.Select(type => type.BaseType?.OriginalDefinition).OfType<ISymbol>(),
            SymbolEqualityComparer.Default
        );

        List<Diagnostic> diagnostics = [];
        List<(INamedTypeSymbol Type, RecordModel Record)> found = [];
        foreach (INamedTypeSymbol type in types)
        {
            cancellation.ThrowIfCancellationRequested();
            bool mayBeIncomplete = type.IsAbstract || bases.Contains(type);
            if (new RecordParser(compilation, type, mayBeIncomplete, diagnostics).Parse() is { } record)
                found.Add((type, record));
        }

        ImmutableArray<RecordModel> records = [.. GeneratedNames.Assign(found, diagnostics)];

        // A fault in a base type's member is found again through each type that derives from it.
        return new ParseResult(records, [.. diagnostics.GroupBy(d => (d.Id, d.Location)).Select(same => same.First())])
        {
            Elsewhere = references.Records,
        };
    }

    private static IEnumerable<INamedTypeSymbol> Declared(
        SemanticModel model,
        IEnumerable<SyntaxReference> declarations,
        CancellationToken cancellation
    ) =>
        declarations
            .Select(declaration => model.GetDeclaredSymbol(declaration.GetSyntax(cancellation), cancellation))
            .OfType<INamedTypeSymbol>();
}
