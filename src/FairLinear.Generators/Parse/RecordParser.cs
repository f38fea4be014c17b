using FairLinear.Generators.Model;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace FairLinear.Generators.Parse;

/// <summary>Describes one annotated type, or says what to change in it.</summary>
internal sealed class RecordParser(Compilation compilation, INamedTypeSymbol type, List<Diagnostic> diagnostics)
{
    private static readonly SymbolDisplayFormat NamespaceFormat =
        SymbolDisplayFormat.FullyQualifiedFormat.WithGlobalNamespaceStyle(SymbolDisplayGlobalNamespaceStyle.Omitted);

    /// <param name="mayBeIncomplete">Whether the type may be only a base, which the types that derive from it complete.</param>
    public RecordModel? Parse(bool mayBeIncomplete)
    {
        if (!type.AndBases().Concat(type.AllInterfaces).Any(DeclaresMarks))
            return null;
        int before = diagnostics.Count;
        List<FoundMember> found = new MemberFinder(compilation, type, diagnostics).Find();
        if (diagnostics.Count > before || type.TypeKind == TypeKind.Interface)
            return null;

        bool Has(Mark mark) => found.Any(member => member.Marks.Contains(mark));
        bool complete = Has(Mark.Sensitive) && Has(Mark.Target),
            quiet = mayBeIncomplete || !DeclaresMarks(type);
        if (!complete && (mayBeIncomplete || !found.Any(member => member.Marks.Count > 0)))
            return null;
        ISymbol anchor = found
            .FirstOrDefault(member => member.Marks.Count > 0 && member.Marks.Min <= Mark.Target)
            ?.Symbol
            ?? type;
        if (Obstacle() is { } obstacle)
            return quiet ? null : Report(Diagnostics.UnsupportedType, anchor, type.Name, obstacle);

        var parsed = found.Select(member => (Found: member, Result: MemberParser.Parse(member, type))).ToList();
        diagnostics.AddRange(parsed.Select(p => p.Result.Fault).OfType<Diagnostic>());
        if (diagnostics.Count > before)
            return null;
        if (!complete)
            return ReportIncomplete(Has(Mark.Target) ? Diagnostics.NoSensitive : Diagnostics.NoTarget, anchor);

        var read = parsed
            .Where(p => p.Result.Member is not null)
            .Select(p => (p.Found, Member: p.Result.Member!))
            .ToList();
        foreach (FieldRole role in new[] { FieldRole.Target, FieldRole.Weight })
        {
            if (read.Where(r => r.Member.Field.Role == role).ToList() is [var first, var second, ..])
                return Report(
                    Diagnostics.RepeatedRole,
                    second.Found.Symbol,
                    second.Member.Name,
                    role,
                    first.Member.Name
                );
        }

        if (CopiedByConstructor(found) is var (copy, original))
            return Report(
                Diagnostics.CopiedRole,
                copy.Symbol,
                copy.Symbol.Name,
                original.Symbol.Name,
                original.Marks.Min
            );
        if (compilation is CSharpCompilation { LanguageVersion: < LanguageVersion.CSharp12 })
            return Report(Diagnostics.OldLanguage, anchor, type.Name);
        if (!read.Any(r => r.Member.Field.Role is FieldRole.Number or FieldRole.Category))
            return mayBeIncomplete ? null : ReportIncomplete(Diagnostics.NoFeature, anchor);
        try
        {
            _ = new RecordSchema(read.Select(r => r.Member.Field));
        }
        catch (FairLinearException refusal)
        {
            ISymbol twin = read.GroupBy(r => RecordField.Fold(r.Member.Field.ColumnName))
                .FirstOrDefault(same => same.Count() > 1)
                ?.Last()
                .Found.Symbol
                ?? type;
            return Report(Diagnostics.InvalidSchema, twin, type.Name, refusal.Message);
        }

        return Describe(read.Select(r => r.Member), read.SelectMany(r => r.Found.Sources));
    }

    private RecordModel Describe(IEnumerable<MemberModel> members, IEnumerable<ISymbol> used) =>
        new(
            type.Name,
            type.ToDisplayString(SymbolDisplayFormat.FullyQualifiedFormat),
            type.ContainingNamespace.IsGlobalNamespace
                ? null
                : type.ContainingNamespace.ToDisplayString(NamespaceFormat),
            Prefix: type.Name,
            FileName: "",
            IsPublic: type.AndContainers().All(t => t.DeclaredAccessibility == Accessibility.Public),
            IsStruct: type.IsValueType,
            IsObsolete: type.AndContainers().Any(Symbols.IsObsolete),
            new(used.Concat(type.AndContainers()).SelectMany(Symbols.UsageWarnings).Distinct()),
            new(members)
        );

    private static bool DeclaresMarks(INamedTypeSymbol declaring) =>
        (
            declaring.Locations.Any(l => l.IsInSource)
            || declaring.ContainingModule?.ReferencedAssemblies.Any(a => a.Name == "FairLinear.Runtime") == true
        ) && MemberFinder.Markable(declaring).SelectMany(MemberFinder.MarksOn).Any();

    /// <summary>A positional parameter that is passed to the base type's sensitive member or target under another name is also a property of its own.</summary>
    private (FoundMember Copy, FoundMember Original)? CopiedByConstructor(List<FoundMember> found)
    {
        FoundMember? Named(string? name) => found.Find(member => member.Symbol.Name == name);
        var calls = type.AndBases()
            .SelectMany(t => t.DeclaringSyntaxReferences)
            .SelectMany(part =>
                (part.GetSyntax() as TypeDeclarationSyntax)?.BaseList?.Types.OfType<PrimaryConstructorBaseTypeSyntax>()
                ?? []
            )
            .Where(call => compilation.ContainsSyntaxTree(call.SyntaxTree));
        foreach (ArgumentSyntax argument in calls.SelectMany(call => call.ArgumentList.Arguments))
        {
            if (
                Named((argument.Expression as IdentifierNameSyntax)?.Identifier.ValueText) is { IsPublic: true } copy
                && copy.Marks.All(mark => mark == Mark.Categorical)
                && Named(
                    (compilation.GetSemanticModel(argument.SyntaxTree).GetOperation(argument) as IArgumentOperation)
                        ?.Parameter
                        ?.Name
                )
                    is { } original
                && original.Marks.Overlaps([Mark.Sensitive, Mark.Target])
            )
            {
                return (copy, original);
            }
        }

        return null;
    }

    private string? Obstacle() =>
        type.AndContainers().Any(t => t.Arity > 0) ? "generic, or nested in a generic type"
        : type.AndContainers().Any(t => t.IsFileLocal) ? "file-local"
        : type.IsRefLikeType ? "a ref struct"
        : !compilation.IsSymbolAccessibleWithin(type, compilation.Assembly) ? "private or protected"
        : null;

    private RecordModel? Report(DiagnosticDescriptor descriptor, ISymbol at, params object[] arguments)
    {
        diagnostics.Add(Diagnostic.Create(descriptor, at.LocationOr(type), arguments));
        return null;
    }

    /// <summary>A type that another assembly could derive from and complete gets a warning, not an error.</summary>
    private RecordModel? ReportIncomplete(DiagnosticDescriptor descriptor, ISymbol at)
    {
        bool open = !type.IsSealed && type.DeclaredAccessibility == Accessibility.Public;
        Location location = SymbolEqualityComparer.Default.Equals(at.ContainingType, type)
            ? at.LocationOr(type)
            : type.Locations[0];
        diagnostics.Add(
            Diagnostic.Create(
                descriptor,
                location,
                open ? DiagnosticSeverity.Warning : DiagnosticSeverity.Error,
                null,
                null,
                type.Name
            )
        );
        return null;
    }
}
