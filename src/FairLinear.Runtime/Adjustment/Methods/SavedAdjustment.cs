namespace FairLinear;

/// <summary>What a method keeps in a model file, beside the base model.</summary>
/// <param name="Parts">Objects of the whole model. Those of one name are written as one list.</param>
/// <param name="Groups">One object for each group, or none at all.</param>
internal sealed record SavedAdjustment(IReadOnlyList<SavedObject> Parts, IReadOnlyList<SavedObject> Groups)
{
    public static SavedAdjustment Nothing { get; } = new([], []);
}
