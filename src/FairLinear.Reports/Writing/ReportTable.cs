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

    /// <summary>The cell of a "Flag" column, which marks a figure that sampling noise could account for.</summary>
    public static string NoiseFlag(Estimate? estimate) => estimate?.BeyondNoise == false ? "within noise" : "";

    /// <summary>The end of the note of a table that shows only its first rows. It is empty if all rows are shown.</summary>
    public static string NoteOnCut(string superlative, int shown, int all) =>
        all > shown ? $" These are the {superlative} {shown} of {all}; the JSON report has all." : "";
}
