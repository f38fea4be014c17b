namespace FairLinear;

/// <summary>Phrases that messages share.</summary>
internal static class Wording
{
    private const int MostNamed = 20;

    /// <summary>"a, b and c", cut short when it is long.</summary>
    public static string List(IEnumerable<string> items) =>
        items.ToArray() switch
        {
            [] => "none",
            [string only] => only,
            { Length: > MostNamed } many =>
                $"{string.Join(", ", many[..MostNamed])} and {many.Length - MostNamed} more",
            [.. var first, string last] => $"{string.Join(", ", first)} and {last}",
        };

    public static string List(IEnumerable<GroupKey> groups) => List(groups.Select(group => $"'{group}'"));
}
