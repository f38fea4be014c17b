using System.Text.RegularExpressions;

namespace FairLinear.Cli.Cells;

/// <summary>A flag's list of names or labels, which may themselves hold commas.</summary>
internal static partial class CommaList
{
    /// <summary>Splits a list at its commas. An item in double quotes stays whole, as in a CSV file.</summary>
    public static IEnumerable<string> Split(string list)
    {
        for (string? rest = list; rest is not null; )
        {
            (string item, rest) = SplitFirst(rest);
            yield return item;
        }
    }

    /// <summary>A list's first item, and what follows its comma. That is null after the last item.</summary>
    public static (string Item, string? Others) SplitFirst(string list)
    {
        GroupCollection parts = FirstItem().Match(list).Groups;
        string item = parts["quoted"].Success
            ? parts["quoted"].Value.Replace("\"\"", "\"", StringComparison.Ordinal)
            : parts["bare"].Value.Trim();
        return (item, parts["rest"].Success ? parts["rest"].Value : null);
    }

    /// <summary>
    /// Puts together again the items that are the pieces of one known text. If every piece is itself known, the pieces
    /// stay apart.
    /// </summary>
    /// <param name="items">What <see cref="Split"/> gave.</param>
    /// <param name="known">A file's column names, or its cells.</param>
    public static string[] Rejoin(string[] items, IEnumerable<string> known)
    {
        string[] withCommas = [.. known.Where(text => text.Contains(',')).Distinct()];
        if (withCommas is [])
            return items;

        HashSet<string> knownKeys = [.. known.Distinct().Select(CellText.NameKey)];
        string[] keys = [.. items.Select(CellText.NameKey)];
        var longestFirst = withCommas
            .Select(text => (Text: text, Pieces: PiecesOf(text)))
            .Where(whole => !whole.Pieces.All(knownKeys.Contains))
            .OrderByDescending(whole => whole.Pieces.Length)
            .ToList();

        List<string> joined = [];
        for (int at = 0; at < items.Length; )
        {
            var (text, pieces) = longestFirst.Find(whole => keys.AsSpan(at).StartsWith(whole.Pieces));
            joined.Add(text ?? items[at]);
            at += pieces?.Length ?? 1;
        }

        return [.. joined];
    }

    /// <summary>The keys of the items that a list would make of one text.</summary>
    public static string[] PiecesOf(string text) =>
        [.. text.Split(',').Select(CellText.NameKey).Where(key => key != "")];

    [GeneratedRegex(
        """^(\s*"(?<quoted>([^"]|"")*)"\s*|(?<bare>[^,]*))(,(?<rest>.*))?\z""",
        RegexOptions.ExplicitCapture | RegexOptions.Singleline
    )]
    private static partial Regex FirstItem();
}
