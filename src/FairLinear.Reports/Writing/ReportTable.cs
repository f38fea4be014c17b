namespace FairLinear.Reports;

/// <summary>A table for people. Its first column is text, and the others are mostly numbers.</summary>
internal sealed record ReportTable(string Title, string Note, string[] Header, string[][] Rows)
{
    /// <summary>Whether the last column is text too.</summary>
    public bool EndsInText { get; private init; }

    /// <summary>A table without the columns that are empty throughout.</summary>
    public static ReportTable Of(
        string title,
        string note,
        string[] header,
        IEnumerable<string[]> rows,
        bool endsInText = false
    )
    {
        string[][] all = [.. rows];
        int[] kept = [.. Enumerable.Range(0, header.Length).Where(j => j == 0 || all.Any(row => row[j] != ""))];
        string[] Kept(string[] cells) => [.. kept.Select(j => cells[j])];
        return new(title, note, Kept(header), [.. all.Select(Kept)])
        {
            EndsInText = endsInText && kept[^1] == header.Length - 1,
        };
    }
}
