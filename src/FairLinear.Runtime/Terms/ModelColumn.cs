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

    /// <summary>How near the number is to one knot of a curve: 1 at that knot, falling to 0 at its neighbours. The slope is the curve's height there.</summary>
    Knot,

    /// <summary>1 where the number is in this band.</summary>
    Band,

    /// <summary>1 where a pair of features is in this cell.</summary>
    Cell,
}

/// <summary>One column of the linear model. A feature is encoded as one or more.</summary>
/// <param name="Feature">The feature's name.</param>
/// <param name="Kind">What the column holds.</param>
/// <param name="Level">The level of a <see cref="ColumnKind.Level"/> column, which may be null; or a knot, a band or a cell as text.</param>
/// <param name="Mean">The mean of the values that are present, or for any other kind of column its share of the rows.</param>
public sealed record ModelColumn(string Feature, ColumnKind Kind, string? Level, double Mean)
{
    /// <summary>A name such as <c>Income</c>, <c>Income (missing)</c>, <c>Income at 2500</c> or <c>Region=North</c>.</summary>
    public string Name =>
        (Kind, Level) switch
        {
            (ColumnKind.Value, _) => Feature,
            (_, null) => $"{Feature} (missing)",
            (ColumnKind.Knot, _) => $"{Feature} at {Level}",
            _ => $"{Feature}={Level}",
        };

    /// <summary>The position of a knot, a band or a cell among those of its feature.</summary>
    internal int Place { get; init; }

    internal bool HasPlace => Kind is ColumnKind.Knot or ColumnKind.Band or ColumnKind.Cell;

    /// <summary>Whether the column is between 0 and 1 in every row, so that its mean is a share of the rows.</summary>
    internal bool IsIndicator => Kind != ColumnKind.Value;

    /// <summary>Whether a file keeps its feature's deviation with this column.</summary>
    internal bool CarriesTheSpread => Kind is ColumnKind.Value or ColumnKind.Knot && Place == 0;

    internal bool MarksGaps => Kind == ColumnKind.Missing;

    internal bool HasLevel => Kind == ColumnKind.Level;

    internal ColumnId IdAs(int feature) => new(feature, Kind, HasLevel ? Level : null, Place);

    /// <summary>A number's name matches as a member's does. An indicator's must be spelled exactly.</summary>
    internal bool IsCalled(string name) => IsIndicator ? Name == name : NameMatch.Fold(Name) == NameMatch.Fold(name);
}

/// <summary>Names a column by its feature's position among the schema's terms, so that two spellings of one schema agree.</summary>
internal readonly record struct ColumnId(int Feature, ColumnKind Kind, string? Level = null, int Place = 0)
{
    public bool IsIndicator => Kind != ColumnKind.Value;
}
