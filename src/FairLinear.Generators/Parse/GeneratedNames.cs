using FairLinear.Generators.Model;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace FairLinear.Generators.Parse;

/// <summary>Loan gets LoanScorer. When a namespace has two Loans, the one nested in North gets NorthLoanScorer.</summary>
internal static class GeneratedNames
{
    public static IEnumerable<RecordModel> Assign(
        List<(INamedTypeSymbol Type, RecordModel Record)> found,
        List<Diagnostic> diagnostics
    )
    {
        var namesakes = found.ToLookup(f => (f.Record.Namespace, f.Record.Name));
        var prefixes = new HashSet<(string?, string)>();
        var files = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        foreach (var (type, parsed) in found)
        {
            bool unique = namesakes[(parsed.Namespace, parsed.Name)].Count() == 1;
            RecordModel record = unique ? parsed : parsed with { Prefix = NameWithContainers(type) };
            bool isFirst = prefixes.Add((record.Namespace, record.Prefix));
            ISymbol? obstacle = isFirst ? UsersOwnType(type.ContainingNamespace, record) : type;
            if (obstacle is not null)
            {
                string name = SymbolEqualityComparer.Default.Equals(obstacle, type) ? record.Scorer : obstacle.Name;
                diagnostics.Add(Diagnostic.Create(Diagnostics.NameTaken, obstacle.LocationOr(type), record.Name, name));
                continue;
            }

            // File names are compared without case, and types' names with it.
            string file = $"{record.Namespace?.Replace("@", "")}.{record.Scorer}".TrimStart('.');
            while (!files.Add(file))
                file += "_";
            yield return record with
            {
                FileName = file + ".g.cs",
                HasOwnFitAsync = type
                    .ContainingNamespace.GetTypeMembers(record.Scorer)
                    .Any(own => own.GetMembers("FitAsync").Any()),
            };
        }
    }

    private static string NameWithContainers(INamedTypeSymbol type) =>
        string.Concat(type.AndContainers().Reverse().Select(container => container.Name));

    private static ISymbol? UsersOwnType(INamespaceSymbol space, RecordModel record)
    {
        var namesakes = space.GetMembers(record.Scorer).Concat(space.GetMembers(record.Accumulator));
        return namesakes.FirstOrDefault(existing => !CanShareName(existing, record));
    }

    private static bool CanShareName(ISymbol existing, RecordModel record)
    {
        if (existing is not INamedTypeSymbol type)
            return false;
        bool isAnotherType = type.Arity > 0 || type.IsFileLocal;
        return isAnotherType || type.DeclaringSyntaxReferences.All(part => CanBeAPart(part.GetSyntax(), record));
    }

    private static bool CanBeAPart(SyntaxNode declaration, RecordModel record)
    {
        if (declaration is not ClassDeclarationSyntax { Modifiers: var modifiers })
            return false;
        SyntaxKind otherAccess = record.IsPublic ? SyntaxKind.InternalKeyword : SyntaxKind.PublicKeyword;
        SyntaxKind[] clashing = [SyntaxKind.StaticKeyword, SyntaxKind.AbstractKeyword, otherAccess];
        return modifiers.Any(SyntaxKind.PartialKeyword) && !clashing.Any(kind => modifiers.Any(kind));
    }
}
