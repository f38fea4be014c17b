using System.Runtime.CompilerServices;
using Microsoft.CodeAnalysis;

namespace FairLinear.Generators.Parse;

/// <summary>The referenced assemblies that depend on the runtime, directly or through others. Only their types can have FairLinear's attributes.</summary>
internal sealed class DependentAssemblies(Compilation compilation)
{
    private const string Runtime = "FairLinear.Runtime";

    private static readonly ConditionalWeakTable<IAssemblySymbol, ILookup<string, INamedTypeSymbol>> TypesByName =
        new();

    private readonly List<IAssemblySymbol> _all = Among([.. compilation.SourceModule.ReferencedAssemblySymbols]);

    /// <summary>The records that have generated scorers there, each with its assembly. A record's name is taken from its scorer's.</summary>
    public IEnumerable<(string Record, string Assembly)> Records =>
        _all.SelectMany(assembly =>
            TypesOf(assembly)
                .SelectMany(types => types)
                .Where(IsScorer)
                .Select(type => (type.Name[..^"Scorer".Length], assembly.Name))
        );

    public bool HaveAMarkedType(string name) =>
        _all.Any(assembly => TypesOf(assembly)[name].Any(MemberFinder.HasMarks));

    private static List<IAssemblySymbol> Among(List<IAssemblySymbol> references)
    {
        List<IAssemblySymbol> dependent = [];
        HashSet<string> names = [Runtime];
        bool IsDependent(IAssemblySymbol assembly) =>
            assembly.Modules.Any(module => module.ReferencedAssemblies.Any(other => names.Contains(other.Name)));
        while (references.FindAll(IsDependent) is [_, ..] found)
        {
            dependent.AddRange(found);
            names.UnionWith(found.Select(assembly => assembly.Name));
            references.RemoveAll(found.Contains);
        }

        return dependent;
    }

    private static bool IsScorer(INamedTypeSymbol type) =>
        type.Name.EndsWith("Scorer", StringComparison.Ordinal) && type.BaseType?.ContainingAssembly?.Name == Runtime;

    private static ILookup<string, INamedTypeSymbol> TypesOf(IAssemblySymbol assembly) =>
        TypesByName.GetValue(assembly, _ => TypesIn(assembly.GlobalNamespace).ToLookup(type => type.Name));

    private static IEnumerable<INamedTypeSymbol> TypesIn(INamespaceOrTypeSymbol container)
    {
        var inNamespaces = (container as INamespaceSymbol)?.GetNamespaceMembers().SelectMany(TypesIn) ?? [];
        return container.GetTypeMembers().SelectMany(type => TypesIn(type).Prepend(type)).Concat(inNamespaces);
    }
}
