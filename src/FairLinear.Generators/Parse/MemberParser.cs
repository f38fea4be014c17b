using FairLinear.Generators.Model;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace FairLinear.Generators.Parse;

/// <summary>Gives one member its role, and checks that its type can play it.</summary>
internal static class MemberParser
{
    /// <summary>The member, or why it cannot be read, or neither when it is left out.</summary>
    public static (MemberModel? Member, Diagnostic? Fault) Parse(FoundMember found, INamedTypeSymbol owner)
    {
        string name = found.Symbol.Name;
        string typeName = found.Type.ToDisplayString(SymbolDisplayFormat.MinimallyQualifiedFormat);
        if (found.Marks.Count > 1)
            return Fault(Diagnostics.TwoRoles, name, found.Marks.Min, found.Marks.Max);
        Mark? mark = found.Marks.Count == 1 ? found.Marks.Min : null;
        if (mark == Mark.NotFeature || (mark is null && !found.IsPublic))
            return default;

        MemberType type = Classify(found.Type);
        FieldRole role = RoleOf(mark, type);
        if (role is FieldRole.Sensitive or FieldRole.Category && !type.IsLabel)
            return Fault(Diagnostics.NotALabel, name, typeName, mark!);
        if (role is FieldRole.Target or FieldRole.Weight or FieldRole.Exposure && !type.IsNumber)
            return Fault(Diagnostics.NotANumber, name, typeName, mark!);
        if (role is FieldRole.Number && !type.IsNumber)
            return Fault(Diagnostics.NotAFeature, name, typeName, AttributesToAdd(type));

        // A bare [Target] leaves the family to another that names one, such as on an override.
        var families = found.Targets.Select(FamilyOf).Where(declared => declared != default).Distinct().ToList();
        if (role == FieldRole.Target && families.Count > 1)
            return Fault(Diagnostics.TwoFamilies, name);

        var (family, power) = role == FieldRole.Target ? families.FirstOrDefault() : default;
        var field = new RecordField(name, role, ColumnName(found)) { Family = family, Power = power };
        return (new MemberModel(field, type, found.Sources.Any(Symbols.IsObsolete), IsStored(found.Symbol)), null);

        (MemberModel?, Diagnostic?) Fault(DiagnosticDescriptor descriptor, params object[] arguments) =>
            (null, Diagnostic.Create(descriptor, found.Symbol.LocationOr(owner), arguments));
    }

    private static (Family Family, double? Power) FamilyOf(AttributeData target)
    {
        var family = (Family)(target.ConstructorArguments.FirstOrDefault().Value as int? ?? 0);
        return (family, target.NamedArguments.FirstOrDefault(named => named.Key == "Power").Value.Value as double?);
    }

    private static FieldRole RoleOf(Mark? mark, MemberType type) =>
        mark switch
        {
            Mark.Sensitive => FieldRole.Sensitive,
            Mark.Target => FieldRole.Target,
            Mark.Weight => FieldRole.Weight,
            Mark.Exposure => FieldRole.Exposure,
            Mark.Categorical => FieldRole.Category,
            _ => type.Kind == ValueKind.Enum ? FieldRole.Category : FieldRole.Number,
        };

    private static string AttributesToAdd(MemberType type) =>
        type.IsLabel
            ? "[Categorical] to use its levels, or [NotFeature] to leave it out"
            : "[NotFeature] to leave it out";

    private static bool IsStored(ISymbol member)
    {
        if (member is not IPropertySymbol { IsPartialDefinition: false, GetMethod: { IsReadOnly: true } getter })
            return member is IFieldSymbol;
        static bool IsAutomatic(SyntaxReference part) =>
            part.GetSyntax() is ParameterSyntax or AccessorDeclarationSyntax { Body: null, ExpressionBody: null };
        return member.DeclaringSyntaxReferences.Any() && getter.DeclaringSyntaxReferences.All(IsAutomatic);
    }

    private static string? ColumnName(FoundMember found)
    {
        const string space = "System.ComponentModel.DataAnnotations.Schema";
        var attributes = found.Sources.Select(source => source.Attribute(space, "ColumnAttribute"));
        return attributes
            .Select(column => column?.ConstructorArguments.FirstOrDefault().Value)
            .OfType<string>()
            .FirstOrDefault();
    }

    private static MemberType Classify(ITypeSymbol type)
    {
        if (type is INamedTypeSymbol { OriginalDefinition.SpecialType: SpecialType.System_Nullable_T } nullable)
            return Classify(nullable.TypeArguments[0]) with { IsNullable = true };

        ValueKind kind = type.SpecialType switch
        {
            _ when type.TypeKind == TypeKind.Enum => ValueKind.Enum,
            SpecialType.System_Double => ValueKind.Double,
            SpecialType.System_Single or SpecialType.System_Decimal => ValueKind.OtherNumber,
            SpecialType.System_UInt64 or SpecialType.System_UIntPtr => ValueKind.UnsignedLong,
            (>= SpecialType.System_SByte and <= SpecialType.System_Int64) or SpecialType.System_IntPtr =>
                ValueKind.Integer,
            SpecialType.System_Boolean => ValueKind.Boolean,
            SpecialType.System_Char => ValueKind.Character,
            SpecialType.System_String => ValueKind.String,
            _ => type.ToDisplayString() is "System.Half" or "System.Int128" or "System.UInt128"
                ? ValueKind.OtherNumber
                : ValueKind.Unsupported,
        };
        var constants =
            kind == ValueKind.Enum
                ? type.GetMembers().OfType<IFieldSymbol>().Where(field => field.HasConstantValue)
                : [];
        return new MemberType(
            kind,
            IsNullable: false,
            new(constants.Select(field => (field.Name, Code(field.ConstantValue!))))
        );

        static long Code(object value) =>
            value is ulong large
                ? unchecked((long)large)
                : Convert.ToInt64(value, System.Globalization.CultureInfo.InvariantCulture);
    }
}
