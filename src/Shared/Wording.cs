namespace FairLinear;

/// <summary>Phrases that messages share. The runtime, the reports and the tool each compile this file.</summary>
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

    /// <summary>The groups as a notice names them.</summary>
    public static IEnumerable<string> Names(IEnumerable<GroupKey> groups) => groups.Select(group => group.ToString());

    /// <summary>A label must not be able to move a terminal's cursor or change its colours.</summary>
    public static string Printable(string text) => string.Concat(text.Select(Printable));

    private static char Printable(char c) =>
        c switch
        {
            '\n' or '\r' or '\t' => ' ',
            _ when char.IsControl(c) => '\uFFFD',
            _ => c,
        };
}
