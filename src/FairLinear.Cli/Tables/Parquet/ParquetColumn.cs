namespace FairLinear.Cli.Tables;

/// <summary>One of a Parquet file's columns.</summary>
/// <param name="Name">Its name in the file.</param>
/// <param name="Alias">DuckDB's name for it, which differs where two names differ only in case.</param>
/// <param name="Type">DuckDB's type.</param>
internal sealed record ParquetColumn(string Name, string Alias, string Type)
{
    /// <summary>For durations, how many of their units make a second.</summary>
    public int? UnitsPerSecond { get; init; }

    /// <summary>Whether the column has decimals that DuckDB would turn into other numbers.</summary>
    public bool IsMisread { get; init; }

    /// <summary>Whether its text is that of a number, with a point.</summary>
    public bool HoldsDecimals => Type.StartsWith("DECIMAL", StringComparison.Ordinal);

    public ColumnFault? Fault =>
        this switch
        {
            { IsMisread: true } => new(
                "holds decimals of over 38 digits, which cannot be read",
                "Export it with at most 38 digits or as doubles. A fit can leave it out with --exclude.",
                ColumnHarm.Misread
            ),
            { IsNested: true } => new("holds lists or records", "Export it as flat columns.", ColumnHarm.Nested),
            _ => null,
        };

    /// <summary>The SQL that gives its value as a float, a Boolean or a text.</summary>
    public string Value =>
        Type switch
        {
            "DOUBLE" or "FLOAT" or "BOOLEAN" or "VARCHAR" => Quoted,
            "BLOB" => $"coalesce(try(decode({Quoted})), hex({Quoted}))",
            ['T', 'I', 'M', 'E', 'S', ..] => $@"regexp_replace(CAST({Quoted} AS VARCHAR), '( 00:00:00)?(\+00)?$', '')",
            _ => $"CAST({Quoted} AS VARCHAR)",
        };

    private bool IsNested => Type is [.., ']'] || Type.Split('(')[0] is "STRUCT" or "MAP" or "UNION" or "VARIANT";

    private string Quoted => $"\"{Alias.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";
}
