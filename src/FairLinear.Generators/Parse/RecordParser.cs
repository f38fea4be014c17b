using FairLinear.Generators.Model;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace FairLinear.Generators.Parse;

/// <summary>Describes one annotated type, or says what to change in it.</summary>
/// <param name="compilation">The type's project.</param>
/// <param name="type">The type.</param>
/// <param name="mayBeIncomplete">Whether the type may be only a base, which the types that derive from it complete.</param>
/// <param name="diagnostics">Takes the diagnostics, which say what to change.</param>
internal sealed class RecordParser(
    Compilation compilation,
    INamedTypeSymbol type,
    bool mayBeIncomplete,
    List<Diagnostic> diagnostics
)
{
    private static readonly SymbolDisplayFormat NamespaceFormat =
        SymbolDisplayFormat.FullyQualifiedFormat.WithGlobalNamespaceStyle(SymbolDisplayGlobalNamespaceStyle.Omitted);

    public RecordModel? Parse()
    {
        if (FindMembers() is not { } found)
            return null;
        bool Has(Mark mark) => found.Any(member => member.Marks.Contains(mark));
        bool complete = Has(Mark.Sensitive) && Has(Mark.Target);
        if (!complete && (mayBeIncomplete || found.All(member => member.Marks.Count == 0)))
            return null;

        // A fault of the whole type is shown at its first sensitive member or its target.
        ISymbol anchor = found.Find(member => member.Marks.Overlaps([Mark.Sensitive, Mark.Target]))?.Symbol ?? type;
        if (Obstacle() is { } obstacle)
        {
            bool wantsAScorer = !mayBeIncomplete && MemberFinder.DeclaresMarks(type);
            return wantsAScorer ? Report(Diagnostics.UnsupportedType, anchor, type.Name, obstacle) : null;
        }

        if (ParseMembers(found) is not { } read)
            return null;
        if (!complete)
            return ReportIncomplete(Has(Mark.Target) ? Diagnostics.NoSensitive : Diagnostics.NoTarget, anchor);
        return ParseComplete(found, read, anchor);
    }

    private RecordModel? ParseComplete(List<FoundMember> found, List<ReadMember> read, ISymbol anchor)
    {
        foreach (FieldRole role in RecordModel.SingleRoles)
        {
            if (read.FindAll(r => r.Field.Role == role) is [var first, var second, ..])
            {
                return Report(
                    new(Diagnostics.RepeatedRole, second.Found.Symbol, role, first.Field.Name)
                    {
                        Remove = [.. second.Found.Roles],
                        Add = [Mark.NotFeature],
                    }
                );
            }
        }

        if (CopiedByConstructor(found) is (FoundMember copy, FoundMember original))
        {
            return Report(
                new(Diagnostics.CopiedRole, copy.Symbol, original.Symbol.Name, original.Marks.Min)
                {
                    Remove = [.. copy.Marks],
                    Add = [Mark.NotFeature],
                }
            );
        }

        if (compilation is CSharpCompilation { LanguageVersion: < LanguageVersion.CSharp12 })
            return Report(Diagnostics.OldLanguage, anchor, type.Name);
        if (!read.Any(r => r.Field.Role is FieldRole.Number or FieldRole.Category))
            return mayBeIncomplete ? null : ReportIncomplete(Diagnostics.NoFeature, anchor);
        if (SchemaFault(read) is { } fault)
        {
            ISymbol atFault = read.Find(r => r.Field.Name == fault.Names.LastOrDefault())?.Found.Symbol ?? type;
            return Report(Diagnostics.InvalidSchema, atFault, type.Name, fault.Message);
        }

        foreach (ReadMember key in read.Where(r => r.Field.LooksLikeAKey))
        {
            var suggestion = new MemberFault(Diagnostics.KeyAsFeature, key.Found.Symbol)
            {
                Add = [Mark.NotFeature],
                SuggestsChoosing = true,
            };
            diagnostics.Add(suggestion.ToDiagnostic(type, UnmarkedFeatures(read)));
        }

        return Describe(read.Select(r => r.Member), read.SelectMany(r => r.Found.Sources));
    }

    /// <summary>
    /// The readable members. This is null for a type without FairLinear's attributes, for an interface, and when an
    /// attribute was reported for reaching no member.
    /// </summary>
    private List<FoundMember>? FindMembers()
    {
        if (!MemberFinder.HasMarks(type))
            return null;
        int before = diagnostics.Count;
        List<FoundMember> found = new MemberFinder(compilation, type, diagnostics).Find();
        return diagnostics.Count > before || type.TypeKind == TypeKind.Interface ? null : found;
    }

    /// <summary>The members that are read, or null when some were reported.</summary>
    private List<ReadMember>? ParseMembers(List<FoundMember> found)
    {
        var parsed = found.ConvertAll(candidate => (Found: candidate, Result: MemberParser.Parse(candidate, found)));
        List<ReadMember> read =
        [
            .. parsed.Where(p => p.Result.Member is not null).Select(p => new ReadMember(p.Found, p.Result.Member!)),
        ];
        MemberFault[] faults = [.. parsed.Select(p => p.Result.Fault).OfType<MemberFault>()];
        diagnostics.AddRange(faults.Select(fault => fault.ToDiagnostic(type, UnmarkedFeatures(read))));
        return faults.Length > 0 ? null : read;
    }

    /// <summary>
    /// The features that a code fix may mark [Feature]. A base type has none, because marking its members would also
    /// choose the features of the types that derive from it.
    /// </summary>
    private IEnumerable<ISymbol> UnmarkedFeatures(List<ReadMember> read) =>
        mayBeIncomplete
            ? []
            : read.Where(r => r.Found.Marks.Count == 0 && !r.Field.LooksLikeAKey).Select(r => r.Found.Symbol);

    private static FairLinearNotice? SchemaFault(List<ReadMember> read)
    {
        try
        {
            _ = new RecordSchema(read.Select(r => r.Field));
            return null;
        }
        catch (FairLinearException refusal)
        {
            return refusal.Notice;
        }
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

    /// <summary>
    /// Finds a feature that copies a sensitive member or the target. When a record passes a positional parameter to its
    /// base type under another name, the parameter also becomes a property of its own.
    /// </summary>
    private (FoundMember Copy, FoundMember Original)? CopiedByConstructor(List<FoundMember> found)
    {
        FoundMember? Named(string? name) => found.Find(member => member.Symbol.Name == name);
        foreach (ArgumentSyntax argument in ArgumentsToBases())
        {
            FoundMember? copy = Named((argument.Expression as IdentifierNameSyntax)?.Identifier.ValueText);
            bool isFeature =
                copy is { IsPublic: true } && copy.Marks.IsSubsetOf([Mark.Feature, .. FoundMember.KindsOfFeature]);
            if (copy is null || !isFeature || (copy.Marks.Count == 0 && MemberParser.AreChosen(found)))
                continue;
            var operation =
                compilation.GetSemanticModel(argument.SyntaxTree).GetOperation(argument) as IArgumentOperation;
            if (
                Named(operation?.Parameter?.Name) is { } original
                && original.Marks.Overlaps([Mark.Sensitive, Mark.Target])
            )
            {
                return (copy, original);
            }
        }

        return null;
    }

    private IEnumerable<ArgumentSyntax> ArgumentsToBases() =>
        type.AndBases()
            .SelectMany(declaring => declaring.DeclaringSyntaxReferences)
            .Where(part => compilation.ContainsSyntaxTree(part.SyntaxTree))
            .SelectMany(part => (part.GetSyntax() as TypeDeclarationSyntax)?.BaseList?.Types ?? [])
            .OfType<PrimaryConstructorBaseTypeSyntax>()
            .SelectMany(call => call.ArgumentList.Arguments);

    /// <summary>Why generated code cannot name the type, or null.</summary>
    private string? Obstacle() =>
        type switch
        {
            _ when type.AndContainers().Any(t => t.Arity > 0) => "generic, or nested in a generic type",
            _ when type.AndContainers().Any(t => t.IsFileLocal) => "file-local",
            { IsRefLikeType: true } => "a ref struct",
            _ when !compilation.IsSymbolAccessibleWithin(type, compilation.Assembly) => "private or protected",
            _ => null,
        };

    private RecordModel? Report(DiagnosticDescriptor descriptor, ISymbol at, params object[] arguments)
    {
        diagnostics.Add(Diagnostic.Create(descriptor, at.LocationOr(type), arguments));
        return null;
    }

    private RecordModel? Report(MemberFault fault)
    {
        diagnostics.Add(fault.ToDiagnostic(type, features: []));
        return null;
    }

    /// <summary>A type that another assembly could derive from and complete gets a warning, not an error.</summary>
    private RecordModel? ReportIncomplete(DiagnosticDescriptor descriptor, ISymbol at)
    {
        bool open = !type.IsSealed && type.DeclaredAccessibility == Accessibility.Public;
        DiagnosticSeverity severity = open ? DiagnosticSeverity.Warning : DiagnosticSeverity.Error;
        bool isOwnMember = SymbolEqualityComparer.Default.Equals(at.ContainingType, type);
        Location location = isOwnMember ? at.LocationOr(type) : type.Locations[0];
        diagnostics.Add(Diagnostic.Create(descriptor, location, severity, null, null, type.Name));
        return null;
    }

    private sealed record ReadMember(FoundMember Found, MemberModel Member)
    {
        public RecordField Field => Member.Field;
    }
}
