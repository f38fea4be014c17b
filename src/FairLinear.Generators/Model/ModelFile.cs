namespace FairLinear.Generators.Model;

/// <summary>A model file that the project lists, as read and checked.</summary>
/// <param name="Path">Where it is.</param>
/// <param name="IsOurs">Whether it says that it is a FairLinear file. Other tools have additional files too.</param>
/// <param name="Fault">Why it cannot be used, or null.</param>
/// <param name="Calls">The calls on a ModelBuilder that make the model, with its numbers as literals.</param>
/// <param name="Fields">The fields that it reads.</param>
/// <param name="Labels">Each level or group label, with its field's name.</param>
internal sealed record ModelFile(
    string Path,
    bool IsOurs,
    string? Fault,
    EquatableArray<string> Calls,
    EquatableArray<RecordField> Fields,
    EquatableArray<(string Field, string Label)> Labels
)
{
    /// <summary>Each direction that the model keeps at every ε, with its field's name.</summary>
    public EquatableArray<(string Field, Monotone Direction)> Directions { get; init; } = new([]);

    public string Name => Path.Substring(Path.LastIndexOfAny(['/', '\\']) + 1);
}
