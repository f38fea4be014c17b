namespace FairLinear;

/// <summary>Two features that have a joint effect. Each is cut into a few parts, and each combination of parts is a cell.</summary>
internal sealed record FeaturePair(PairSide First, PairSide Second)
{
    public int Cells => First.Parts * Second.Parts;

    /// <summary>The cells in words. The second feature's part changes fastest.</summary>
    public IEnumerable<string> Labels =>
        First.Labels.SelectMany(_ => Second.Labels, (first, second) => $"{first} × {second}");
}

/// <summary>
/// How one feature of a pair is cut. A number has bands, and a last part for missing values. A category has a part for
/// each of some levels, and a last part for all other levels.
/// </summary>
/// <param name="Column">The feature's column name.</param>
/// <param name="Bands">A number's bands, or null for a category.</param>
/// <param name="Levels">A category's levels.</param>
internal sealed record PairSide(string Column, Bands? Bands, EquatableArray<string?> Levels)
{
    public int Parts => (Bands?.Labels.Length ?? Levels.Count) + 1;

    public FieldRole Role => Bands is null ? FieldRole.Category : FieldRole.Number;

    public IEnumerable<string> Labels =>
        Bands is null ? [.. Levels.Select(level => level ?? "(missing)"), "(other)"] : [.. Bands.Labels, "(missing)"];
}
