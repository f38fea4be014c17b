namespace FairLinear.Cli.Tables;

/// <summary>What the user has said of a file's form. Whatever is null is found from the file.</summary>
internal sealed record ReadingOptions(
    char? Delimiter,
    char? DecimalMark,
    DateOrder? Dates,
    string? Encoding,
    string? Sheet,
    IReadOnlyList<string> Missing
);
