using System.Runtime.CompilerServices;

namespace FairLinear.Cli.Columns;

/// <summary>One column of a file's first rows.</summary>
internal sealed class SampledColumn
{
    private const int OverheadOfACell = 16;

    /// <summary>Trimmed.</summary>
    public List<string> Cells { get; } = [];

    /// <summary>Whether the file itself stores numbers in it.</summary>
    public bool IsTyped { get; private set; }

    /// <summary>Whether it shows those as percentages.</summary>
    public bool ShowsPercentages { get; private set; }

    /// <summary>With the spaces around it.</summary>
    public string? FirstDash { get; private set; }

    /// <summary>Returns about how many characters' room the cell takes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Add(Table table, int column)
    {
        string cell = CellText.Trim(table.Cell(column)).ToString();
        Cells.Add(cell);
        IsTyped |= table.IsNumber(column);
        ShowsPercentages |= IsTyped && table.IsPercentage(column);
        FirstDash ??= DashMeaning.IsDash(cell) ? table.Cell(column).ToString() : null;
        return OverheadOfACell + cell.Length;
    }
}

/// <summary>A file's header, and its first rows by column.</summary>
/// <param name="Header">The columns' names.</param>
/// <param name="Columns">Their cells, without the last rows if those are totals.</param>
/// <param name="IsWholeFile">Whether there are no more rows.</param>
/// <param name="TotalIsAValue">Whether several rows start with one word such as Total, so that none of them is a sum.</param>
internal sealed record FirstRows(string[] Header, SampledColumn[] Columns, bool IsWholeFile, bool TotalIsAValue)
{
    private const int MostRows = 5000;
    private const int MostCharacters = 8 << 20;

    public static FirstRows Read(Table table)
    {
        SampledColumn[] columns = [.. table.Header.Select(_ => new SampledColumn())];
        HashSet<string> labels = new(StringComparer.OrdinalIgnoreCase);
        bool repeatsALabel = false;
        bool isWholeFile = false;
        int rows = 0;
        int summaries = 0;
        for (long size = 0; rows < MostRows && size < MostCharacters; rows++)
        {
            isWholeFile = !table.Read();
            if (isWholeFile)
                break;

            summaries = table.SummaryLabel is null ? 0 : summaries + 1;
            repeatsALabel |= table.SummaryLabel is { } label && !labels.Add(label);
            for (int j = 0; j < columns.Length; j++)
                size += columns[j].Add(table, j);
        }

        if (!repeatsALabel && rows > summaries)
            Array.ForEach(columns, column => column.Cells.RemoveRange(rows - summaries, summaries));

        return new FirstRows(table.Header, columns, isWholeFile, repeatsALabel);
    }
}
