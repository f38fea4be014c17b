namespace FairLinear.Cli.Tables;

/// <summary>What the user has said of a file's form. Whatever is null or empty is found from the file.</summary>
internal sealed record ReadingOptions
{
    public char? Delimiter { get; init; }

    public char? DecimalMark { get; init; }

    /// <summary>Whether each column has a decimal mark of its own.</summary>
    public bool MixesMarks { get; init; }

    /// <summary>How many rows under the header are no records.</summary>
    public int? Skip { get; init; }

    /// <summary>Whether rows that look like subtotals are records.</summary>
    public bool KeepsSubtotals { get; init; }

    public DateOrder? Dates { get; init; }

    public int? LastYear { get; init; }

    public bool? DashIsZero { get; init; }

    public string? Encoding { get; init; }

    public string? Sheet { get; init; }

    /// <summary>The columns' names, for a file that has none.</summary>
    public string[] Header { get; init; } = [];

    /// <summary>The labels that are 1, in a target or a score of two labels.</summary>
    public string[] Positive { get; init; } = [];

    /// <summary>The values of --missing as they were typed. Only the file can tell where a name or a code ends.</summary>
    public string[] Missing { get; init; } = [];

    /// <summary>The fields of the saved model that the file is read for, with what they remember.</summary>
    public IReadOnlyList<RecordField> FittedFields { get; init; } = [];

    /// <summary>Whether a row of another width than the header is the caller's to refuse.</summary>
    public bool KeepsRaggedRows { get; init; }
}
