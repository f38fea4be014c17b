namespace FairLinear.Generators.Model;

/// <summary>All that the emitter knows of an annotated type. It holds no Roslyn object, and compares by value.</summary>
/// <param name="Name">The type's own name, for messages.</param>
/// <param name="FullName">The type in C#, from <c>global::</c>.</param>
/// <param name="Namespace">The type's namespace, or null for the global namespace.</param>
/// <param name="Prefix">What the generated types' names start with.</param>
/// <param name="FileName">The generated file's name.</param>
/// <param name="IsPublic">Whether the type and all that contain it are public.</param>
/// <param name="IsStruct">Whether rows are values.</param>
/// <param name="IsObsolete">Whether the type or one that contains it is obsolete.</param>
/// <param name="Silenced">The ids of the warnings that naming the type and its members would raise.</param>
/// <param name="Members">The members that are read, base types' first.</param>
internal sealed record RecordModel(
    string Name,
    string FullName,
    string? Namespace,
    string Prefix,
    string FileName,
    bool IsPublic,
    bool IsStruct,
    bool IsObsolete,
    EquatableArray<string> Silenced,
    EquatableArray<MemberModel> Members
)
{
    /// <summary>The roles that at most one member of a record may have.</summary>
    public static FieldRole[] SingleRoles => [FieldRole.Target, FieldRole.Weight, FieldRole.Exposure];

    /// <summary>The model to compile in, if the project lists one.</summary>
    public ModelFile? Compiled { get; init; }

    /// <summary>
    /// Whether the user's part of the scorer already has a member called FitAsync. If so, none is generated, so that
    /// code written for release 1.0 still compiles.
    /// </summary>
    public bool HasOwnFitAsync { get; init; }

    public string Scorer => Prefix + "Scorer";

    public string Accumulator => Prefix + "Accumulator";

    public MemberModel[] With(FieldRole role) => [.. Members.Where(member => member.Field.Role == role)];
}
