using System.Runtime.CompilerServices;

namespace FairLinear.Cli.Tables;

/// <summary>A table's header and the rows that go with it. All of them come again where files were joined, or on each page of a report.</summary>
/// <param name="header">The header's cells.</param>
/// <param name="below">The rows under it that are no records.</param>
internal sealed class Headings(string[] header, IEnumerable<string[]> below)
{
    private const char ByteOrderMark = '\uFEFF';

    private readonly string _firstName = Array.Find(header, name => name != "") ?? "";
    private readonly string[] _header = KeysOf(header);
    private readonly string[][] _below = [.. below.Select(KeysOf)];

    /// <summary>Whether a row is the header again. Nearly every row is ruled out at once by its first value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsRepeatedIn(Grid grid, ReadOnlySpan<char> first) =>
        (first[0] == ByteOrderMark || first.Equals(_firstName, StringComparison.OrdinalIgnoreCase))
        && KeysOf(grid.TrimmedCells()).SequenceEqual(_header);

    /// <summary>
    /// Whether a row that follows the header belongs to it: a known heading, a query tool's rule of dashes, or the lower
    /// half of header cells that are merged.
    /// </summary>
    public bool GoOnIn(Grid grid)
    {
        string[] cells = grid.TrimmedCells();
        bool isRule = cells.All(cell => !cell.AsSpan().ContainsAnyExcept("-=+:")) && cells.Any(cell => cell.Length > 1);
        int repeated = cells.Zip(header).Count(pair => pair.First != "" && pair.First == pair.Second);
        return isRule || (grid is ExcelGrid && repeated > 1) || _below.Any(KeysOf(cells).SequenceEqual);
    }

    /// <summary>A byte-order mark before a quoted cell hides its quotes from the parser, so they are taken off here.</summary>
    private static string[] KeysOf(string[] cells) =>
        [.. cells.Select(cell => CellText.NameKey(cell.Trim('"'))).Where(key => key != "")];
}
