using Microsoft.CodeAnalysis;

namespace FairLinear.Generators.Parse;

/// <summary>Questions about symbols that the parsers share.</summary>
internal static class Symbols
{
    public static IEnumerable<INamedTypeSymbol> AndContainers(this INamedTypeSymbol type)
    {
        for (INamedTypeSymbol? next = type; next is not null; next = next.ContainingType)
            yield return next;
    }

    public static IEnumerable<INamedTypeSymbol> AndBases(this INamedTypeSymbol type)
    {
        static bool IsRoot(INamedTypeSymbol type) =>
            type.SpecialType is SpecialType.System_Object or SpecialType.System_ValueType;
        for (INamedTypeSymbol? next = type; next is not null && !IsRoot(next); next = next.BaseType)
            yield return next;
    }

    /// <summary>A symbol from another assembly has no place in the source.</summary>
    public static Location LocationOr(this ISymbol symbol, INamedTypeSymbol type) =>
        symbol.Locations.FirstOrDefault(l => l.IsInSource) ?? type.Locations[0];

    public static AttributeData? Attribute(this ISymbol symbol, string space, string name) =>
        symbol.Attributes(space, name).FirstOrDefault();

    public static IEnumerable<AttributeData> Attributes(this ISymbol symbol, string space, string name) =>
        symbol
            .GetAttributes()
            .Where(a =>
                a.AttributeClass?.Name == name && a.AttributeClass.ContainingNamespace.ToDisplayString() == space
            );

    public static bool IsObsolete(this ISymbol symbol) => symbol.Attribute("System", "ObsoleteAttribute") is not null;

    /// <summary>The ids of the warnings that code gets for using the symbol.</summary>
    public static IEnumerable<string> UsageWarnings(this ISymbol symbol)
    {
        AttributeData? obsolete = symbol.Attribute("System", "ObsoleteAttribute");
        AttributeData? experimental = symbol.Attribute("System.Diagnostics.CodeAnalysis", "ExperimentalAttribute");
        object?[] ids =
        [
            obsolete?.NamedArguments.FirstOrDefault(a => a.Key == "DiagnosticId").Value.Value,
            experimental?.ConstructorArguments.FirstOrDefault().Value,
        ];
        return ids.OfType<string>().Where(Microsoft.CodeAnalysis.CSharp.SyntaxFacts.IsValidIdentifier);
    }
}
