using System.Runtime.CompilerServices;

namespace FairLinear.Cli.Columns;

/// <summary>A file's header, and the cells of its first rows by column.</summary>
/// <param name="Header">The columns' names.</param>
/// <param name="Cells">Each column's trimmed cells, without a last row of totals.</param>
/// <param name="Typed">For each column, whether the file itself stores numbers in it.</param>
/// <param name="Dashes">For each column, its first dash with the spaces around it.</param>
/// <param name="IsWholeFile">Whether there are no more rows.</param>
/// <param name="TotalIsAValue">Whether several rows start with Total, so that none of them is a sum.</param>
internal sealed record FirstRows(
    string[] Header,
    List<string>[] Cells,
    bool[] Typed,
    string?[] Dashes,
    bool IsWholeFile,
    bool TotalIsAValue
)
{
    private const int MostRows = 5000;
    private const int MostCharacters = 8 << 20;
    private const int OverheadOfACell = 16;

    public static FirstRows Read(Table table)
    {
        List<string>[] cells = [.. table.Header.Select(_ => new List<string>())];
        var typed = new bool[cells.Length];
        var dashes = new string?[cells.Length];
        int totals = 0;
        long size = 0;
        bool lastIsTotal = false;
        bool isWholeFile = false;
        while (cells[0].Count < MostRows && size < MostCharacters)
        {
            isWholeFile = !table.Read();
            if (isWholeFile)
                break;
            lastIsTotal = table.LooksLikeTotals;
            totals += lastIsTotal ? 1 : 0;
            size += AddRow(table, cells, typed, dashes);
        }

        if (totals == 1 && lastIsTotal && cells[0].Count > 1)
            Array.ForEach(cells, column => column.RemoveAt(column.Count - 1));
        return new FirstRows(table.Header, cells, typed, dashes, isWholeFile, TotalIsAValue: totals > 1);
    }

    /// <summary>Returns about how many characters' room the row takes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static long AddRow(Table table, List<string>[] cells, bool[] typed, string?[] dashes)
    {
        long size = 0;
        for (int j = 0; j < cells.Length; j++)
        {
            string cell = CellText.Trim(table.Cell(j)).ToString();
            cells[j].Add(cell);
            typed[j] |= table.IsNumber(j);
            dashes[j] ??= Cli.Cells.Dashes.IsDash(cell) ? table.Cell(j).ToString() : null;
            size += OverheadOfACell + cell.Length;
        }

        return size;
    }
}
