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
            RecordModel record = unique
                ? parsed
                : parsed with
                {
                    Prefix = string.Concat(type.AndContainers().Reverse().Select(t => t.Name)),
                };
            ISymbol? obstacle = !prefixes.Add((record.Namespace, record.Prefix))
                ? type
                : new[] { record.Scorer, record.Accumulator }
                    .SelectMany(name => type.ContainingNamespace.GetMembers(name))
                    .FirstOrDefault(existing => !CanShareName(existing, record));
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
            };
        }
    }

    private static bool CanShareName(ISymbol existing, RecordModel record) =>
        existing is INamedTypeSymbol type
        && (
            type.Arity > 0
            || type.IsFileLocal
            || type.DeclaringSyntaxReferences.All(part =>
                part.GetSyntax() is ClassDeclarationSyntax { Modifiers: var modifiers }
                && modifiers.Any(SyntaxKind.PartialKeyword)
                && !modifiers.Any(SyntaxKind.StaticKeyword)
                && !modifiers.Any(SyntaxKind.AbstractKeyword)
                && !modifiers.Any(record.IsPublic ? SyntaxKind.InternalKeyword : SyntaxKind.PublicKeyword)
            )
        );
}
