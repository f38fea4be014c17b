using ExcelDataReader;

namespace FairLinear.Cli.Tables;

/// <summary>A merged range keeps its value in its first cell, and shows it over all of them.</summary>
/// <param name="ranges">The sheet's.</param>
internal sealed class MergedCells(IEnumerable<CellRange> ranges)
{
    private readonly ILookup<int, CellRange> _byFirstRow = ranges.ToLookup(range => range.FromRow);
    private readonly List<(CellRange Range, int LastColumn, object Value)> _open = [];

    /// <summary>Gives a row's cells the values of their ranges, and says whether any took one.</summary>
    /// <param name="row">The row's position. Rows come in order.</param>
    /// <param name="values">Its cells.</param>
    /// <param name="isData">False for a header or a title, whose ranges name several columns and are not their names.</param>
    public bool Fill(int row, object?[] values, bool isData)
    {
        _open.RemoveAll(open => open.Range.ToRow < row);

        // A row with no value of its own is only the lower part of a tall one.
        if (Array.TrueForAll(values, value => value is null))
            return false;

        foreach (CellRange range in _byFirstRow[row])
        {
            if (values.ElementAtOrDefault(range.FromColumn) is not { } value)
                continue;

            bool spreads = isData && !IsCaption(value, values);
            _open.Add((range, spreads ? Math.Min(range.ToColumn, values.Length - 1) : range.FromColumn, value));
        }

        foreach (var (range, lastColumn, value) in _open)
            values.AsSpan(range.FromColumn..(lastColumn + 1)).Fill(value);

        return _open.Exists(open => open.Range.FromRow < row || open.LastColumn > open.Range.FromColumn);
    }

    /// <summary>A heading, a footnote or the label of a sum is no value of the columns that it covers.</summary>
    private static bool IsCaption(object value, object?[] row) =>
        row.Count(cell => cell is not null) == 1
        || (value is string text && text.Contains("total", StringComparison.OrdinalIgnoreCase));
}
