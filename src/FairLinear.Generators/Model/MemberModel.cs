namespace FairLinear.Generators.Model;

/// <summary>A property or field that is read. It is stored when it is a field or an auto-property, so that reading it runs no user code.</summary>
internal sealed record MemberModel(RecordField Field, MemberType Type, bool IsObsolete, bool IsStored)
{
    public string Name => Field.Name;
}

/// <summary>A member's type, as far as reading it goes.</summary>
internal sealed record MemberType(ValueKind Kind, bool IsNullable, EquatableArray<(string Name, long Code)> EnumMembers)
{
    public bool IsNumber => Kind is ValueKind.Double or ValueKind.OtherNumber or ValueKind.Integer or ValueKind.UnsignedLong or ValueKind.Boolean;

    public bool IsLabel => Kind is ValueKind.String or ValueKind.Character or ValueKind.Enum or ValueKind.Integer or ValueKind.UnsignedLong or ValueKind.Boolean;
}

internal enum ValueKind
{
    Unsupported,
    Double,
    OtherNumber,
    Integer,
    UnsignedLong,
    Boolean,
    Character,
    String,
    Enum,
}
