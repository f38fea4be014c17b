namespace FairLinear.Cli.Tables;

/// <summary>Which of a file's first rows is its header, and how well that fits.</summary>
/// <param name="Row">Its position, or -1 if the data start at once.</param>
/// <param name="Matches">How many of the wanted names it has.</param>
/// <param name="Agreeing">How many rows below it are as wide as it. Without a match, their delimiters are counted.</param>
internal readonly record struct HeaderGuess(int Row, int Matches, int Agreeing)
{
    public const int RowsSearched = 100;

    // A title fills far fewer cells than the fullest row does.
    private const double AboutFull = 0.7;

    /// <summary>With names from the user, the file has a header only if its first row is those names.</summary>
    public static HeaderGuess Of(List<string[]> rows, WantedNames wanted, string[] given)
    {
        if (given is [])
            return Of(rows, wanted);

        bool hasThem =
            rows is [var first, ..] && first.Select(CellText.NameKey).SequenceEqual(given.Select(CellText.NameKey));
        int asWide = rows.Count(row => row.Length == given.Length);
        return new HeaderGuess(
            hasThem ? 0 : -1,
            2 * asWide > rows.Count ? given.Length : 0,
            rows.Sum(row => row.Length)
        );
    }

    /// <summary>The first row with the most wanted names; failing that, the first that is about as full as any.</summary>
    private static HeaderGuess Of(List<string[]> rows, WantedNames wanted)
    {
        if (rows.Count == 0)
            return default;
        int[] filled = [.. rows.Select(row => row.Count(cell => cell != ""))];
        int[] matches = [.. rows.Select(row => row.DistinctBy(CellText.NameKey).Count(wanted.Has))];
        int fullest = filled.Max();
        int header = Enumerable.Range(0, rows.Count).MaxBy(i => (matches[i], filled[i] >= AboutFull * fullest));

        int width = rows[header].Length;
        int asWide = rows.Skip(header + 1).Count(row => row.Length == width);
        return new HeaderGuess(header, matches[header], matches[header] > 0 ? asWide : asWide * (width - 1));
    }
}
