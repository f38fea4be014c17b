namespace FairLinear;

/// <summary>What a column holds of its feature.</summary>
public enum ColumnKind
{
    /// <summary>The number, or its mean where it is missing.</summary>
    Value,

    /// <summary>1 where the number is missing.</summary>
    Missing,

    /// <summary>1 where the category has this level.</summary>
    Level,
}

/// <summary>One column of the linear model. A feature is encoded as one or more.</summary>
/// <param name="Feature">The feature's name.</param>
/// <param name="Kind">What the column holds.</param>
/// <param name="Level">The level of a <see cref="ColumnKind.Level"/> column, which may be null.</param>
/// <param name="Mean">The mean of the values that are present, or the share of rows that are missing or have the level.</param>
public sealed record ModelColumn(string Feature, ColumnKind Kind, string? Level, double Mean)
{
    /// <summary>A name such as <c>Income</c>, <c>Income (missing)</c> or <c>Region=North</c>.</summary>
    public string Name =>
        (Kind, Level) switch
        {
            (ColumnKind.Value, _) => Feature,
            (_, null) => $"{Feature} (missing)",
            _ => $"{Feature}={Level}",
        };

    /// <summary>Whether the column is 0 or 1 in every row, so that its mean is a share of the rows.</summary>
    internal bool IsIndicator => Kind != ColumnKind.Value;

    internal bool MarksGaps => Kind == ColumnKind.Missing;

    internal bool HasLevel => Kind == ColumnKind.Level;

    /// <summary>A number's name matches as a member's does. An indicator's must be spelled exactly.</summary>
    internal bool IsCalled(string name) => IsIndicator ? Name == name : NameMatch.Fold(Name) == NameMatch.Fold(name);
}

/// <summary>Names a column by its feature's position, so that two spellings of one schema agree.</summary>
internal readonly record struct ColumnId(int Feature, ColumnKind Kind, string? Level = null)
{
    public bool IsIndicator => Kind != ColumnKind.Value;
}
