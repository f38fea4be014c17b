using FairLinear.Generators.Model;
using Microsoft.CodeAnalysis;

namespace FairLinear.Generators.Parse;

/// <summary>A diagnostic at one member, with the changes of attributes that would mend it.</summary>
internal sealed record MemberFault(DiagnosticDescriptor Descriptor, ISymbol Member, params object[] Arguments)
{
    public Mark[] Add { get; init; } = [];

    public Mark[] Remove { get; init; } = [];

    /// <summary>Whether marking the real features [Feature] would mend it too.</summary>
    public bool SuggestsChoosing { get; init; }

    /// <param name="owner">The record.</param>
    /// <param name="features">Its features that are neither marked nor keys.</param>
    public Diagnostic ToDiagnostic(INamedTypeSymbol owner, IEnumerable<ISymbol> features)
    {
        // One [Feature] on a type that others derive from would take their unmarked members out of their models.
        ISymbol[] chosen = [.. features];
        bool canChoose =
            SuggestsChoosing
            && chosen.All(member => SymbolEqualityComparer.Default.Equals(member.ContainingType, owner));
        var fixes = ImmutableDictionary<string, string?>
            .Empty.Add(MemberFixes.Add, string.Join(" ", Add))
            .Add(MemberFixes.Remove, string.Join(" ", Remove));
        var others = canChoose ? chosen.Select(member => member.LocationOr(owner)) : [];
        return Diagnostic.Create(Descriptor, Member.LocationOr(owner), others, fixes, [Member.Name, .. Arguments]);
    }
}
