namespace FairLinear.Cli.Tables;

/// <summary>What the user has said of a file's form. Whatever is null or empty is found from the file.</summary>
internal sealed record ReadingOptions
{
    public char? Delimiter { get; init; }

    public char? DecimalMark { get; init; }

    public DateOrder? Dates { get; init; }

    public int? LastYear { get; init; }

    public bool? DashIsZero { get; init; }

    public string? Encoding { get; init; }

    public string? Sheet { get; init; }

    /// <summary>The columns' names, for a file that has none.</summary>
    public string[] Header { get; init; } = [];

    /// <summary>The labels that are 1, in a target or a score of two labels.</summary>
    public string[] Positive { get; init; } = [];

    public MissingCodes Missing { get; init; } = MissingCodes.None;
}
