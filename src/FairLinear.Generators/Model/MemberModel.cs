namespace FairLinear.Generators.Model;

/// <summary>A property or field that is read. It is stored when it is a field or an auto-property, so that reading it runs no user code.</summary>
internal sealed record MemberModel(RecordField Field, MemberType Type, bool IsObsolete, bool IsStored)
{
    public string Name => Field.Name;

    public bool HasLabels => Field.HasLabels;
}

/// <summary>A member's type, as far as reading it goes.</summary>
internal sealed record MemberType(ValueKind Kind, bool IsNullable, EquatableArray<(string Name, long Code)> EnumMembers)
{
    public bool IsNumber =>
        Kind
            is ValueKind.Double
                or ValueKind.OtherNumber
                or ValueKind.Integer
                or ValueKind.UnsignedLong
                or ValueKind.Boolean;

    /// <summary>Whether it is a number only where [Feature] says so.</summary>
    public bool IsTime => Kind is ValueKind.Date or ValueKind.Duration;

    /// <summary>How this type's values are spelled as labels, and the member of <see cref="LabelType"/> that says so in C#.</summary>
    public (LabelType Type, string Code) Spelling =>
        Kind switch
        {
            ValueKind.String => (LabelType.Text, nameof(LabelType.Text)),
            ValueKind.Enum => (LabelType.Named([.. EnumMembers]), $"Named({EnumMembersInCode})"),
            ValueKind.Boolean => (LabelType.Truth, nameof(LabelType.Truth)),
            ValueKind.Character => (LabelType.Character, nameof(LabelType.Character)),
            ValueKind.UnsignedLong => (LabelType.Natural, nameof(LabelType.Natural)),
            _ => (LabelType.Whole, nameof(LabelType.Whole)),
        };

    public bool IsLabel =>
        Kind
            is ValueKind.String
                or ValueKind.Character
                or ValueKind.Enum
                or ValueKind.Integer
                or ValueKind.UnsignedLong
                or ValueKind.Boolean;

    private string EnumMembersInCode =>
        string.Join(", ", EnumMembers.Select(member => $"({Literals.Of(member.Name)}, {Literals.Of(member.Code)})"));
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
    Date,
    Duration,
}
