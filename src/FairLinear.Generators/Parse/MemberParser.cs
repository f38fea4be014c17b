using FairLinear.Generators.Model;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace FairLinear.Generators.Parse;

/// <summary>Gives one member its role, and checks that its type can play it.</summary>
internal static class MemberParser
{
    private const string Annotations = "System.ComponentModel.DataAnnotations";

    /// <summary>Returns the member's description, or why it cannot be read. Both are null for a member that is left out.</summary>
    /// <param name="found">The member.</param>
    /// <param name="all">Every member of the record.</param>
    public static (MemberModel? Member, MemberFault? Fault) Parse(FoundMember found, List<FoundMember> all)
    {
        ISymbol symbol = found.Symbol;
        if (found.Roles is [Mark first, .., Mark last])
            return (null, new(Diagnostics.TwoRoles, symbol, first, last) { Remove = [first, last] });

        Mark? mark = found.Roles is [Mark only] ? only : null;
        if (mark == Mark.NotFeature || (mark is null && (!found.IsPublic || AreChosen(all))))
            return default;

        MemberType type = Classify(found.Type);
        FieldRole role = RoleOf(mark, type);
        if (FaultOfType(found, mark, role, type) is { } fault)
            return (null, fault);

        // A bare [Target] leaves the family to another that names one, such as on an override.
        var families = found
            .AttributesOf(Mark.Target)
            .Select(FamilyOf)
            .Where(declared => role == FieldRole.Target && declared != default)
            .Distinct()
            .ToList();
        if (families.Count > 1)
            return (null, new(Diagnostics.TwoFamilies, symbol));

        var field = new RecordField(symbol.Name, role, ColumnName(found))
        {
            HoldsDates = type.Kind == ValueKind.Date,
            LooksLikeAKey = mark is null && role == FieldRole.Number && IsKey(found, type, all),
            Family = families.FirstOrDefault().Family,
            Power = families.FirstOrDefault().Power,
        };
        if (ShapeParser.FaultOf(found, role) is { } problem)
            return (null, new(Diagnostics.InvalidShape, symbol, problem));

        RecordField shaped = ShapeParser.WithShape(field, found);
        return (new MemberModel(shaped, type, found.Sources.Any(Symbols.IsObsolete), IsStored(symbol)), null);
    }

    /// <summary>Whether only marked members are features.</summary>
    public static bool AreChosen(List<FoundMember> all) => all.Any(member => member.Marks.Contains(Mark.Feature));

    private static MemberFault? FaultOfType(FoundMember found, Mark? mark, FieldRole role, MemberType type)
    {
        string typeName = found.Type.ToDisplayString(SymbolDisplayFormat.MinimallyQualifiedFormat);
        bool needsANumber = found.Marks.Overlaps([Mark.Curve, Mark.Bands]);
        return role switch
        {
            _ when needsANumber => type.IsNumber || type.IsTime
                ? null
                : new(
                    Diagnostics.InvalidShape,
                    found.Symbol,
                    $"is a '{typeName}', and a curve or bands need a number, a date or a length of time"
                ),
            FieldRole.Sensitive or FieldRole.Category => type.IsLabel
                ? null
                : new(Diagnostics.NotALabel, found.Symbol, typeName, mark!),
            _ when type.IsNumber || (type.IsTime && mark == Mark.Feature) => null,
            FieldRole.Number => NotAFeature(found.Symbol, typeName, type, isMarked: mark == Mark.Feature),
            _ => new(Diagnostics.NotANumber, found.Symbol, typeName, mark!),
        };
    }

    private static MemberFault NotAFeature(ISymbol member, string typeName, MemberType type, bool isMarked)
    {
        const string choose = "Or mark the features [Feature], and no other member is one.";
        MemberFault Advised(string advice, params Mark[] add) =>
            new(Diagnostics.NotAFeature, member, typeName, advice) { Add = add, SuggestsChoosing = !isMarked };

        if (isMarked)
        {
            return type.IsLabel
                ? Advised("Add [Categorical] to use its levels.", Mark.Categorical)
                : Advised("Remove [Feature], or mark a computed numeric member.") with
                {
                    Remove = [Mark.Feature],
                };
        }
        if (type.IsLabel)
        {
            string advice = $"Add [Categorical] to use its levels, or [NotFeature] to leave it out. {choose}";
            return Advised(advice, Mark.Categorical, Mark.NotFeature);
        }

        string otherwise = type.IsTime ? "To count it in days, mark it and the other features [Feature]." : choose;
        return Advised($"Add [NotFeature] to leave it out. {otherwise}", Mark.NotFeature);
    }

    /// <summary>
    /// Whether a member is a key, by its name or by an attribute. [ForeignKey] may stand on the key itself, or on a
    /// navigation property that names the key.
    /// </summary>
    private static bool IsKey(FoundMember found, MemberType type, List<FoundMember> all)
    {
        static IEnumerable<AttributeData> ForeignKeys(ISymbol source) =>
            source.Attributes($"{Annotations}.Schema", "ForeignKeyAttribute");
        static bool IsMarked(ISymbol source) =>
            ForeignKeys(source)
                .Concat(source.Attributes(Annotations, "KeyAttribute"))
                .Concat(source.Attributes(Annotations, "TimestampAttribute"))
                .Any();

        var lists = all.SelectMany(member => member.Sources)
            .SelectMany(ForeignKeys)
            .Select(key => key.ConstructorArguments.FirstOrDefault().Value);
        var named = lists.OfType<string>().SelectMany(list => list.Split(',')).Select(name => name.Trim());
        bool hasItsName = type.Kind != ValueKind.Boolean && RecordField.IsNameOfAKey(found.Symbol.Name);
        return hasItsName || found.Sources.Any(IsMarked) || named.Contains(found.Symbol.Name);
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
            Mark.Curve or Mark.Bands => FieldRole.Number,
            _ => type.Kind == ValueKind.Enum ? FieldRole.Category : FieldRole.Number,
        };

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
        var attributes = found.Sources.Select(source => source.Attribute($"{Annotations}.Schema", "ColumnAttribute"));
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
            _ => type.ToDisplayString() switch
            {
                "System.Half" or "System.Int128" or "System.UInt128" => ValueKind.OtherNumber,
                "System.DateTime" or "System.DateOnly" or "System.DateTimeOffset" => ValueKind.Date,
                "System.TimeSpan" => ValueKind.Duration,
                _ => ValueKind.Unsupported,
            },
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
