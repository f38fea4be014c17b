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
}
