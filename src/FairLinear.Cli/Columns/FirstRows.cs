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

    public bool HasSummaryWords { get; private set; }

    public bool HasCommas { get; private set; }

    /// <summary>How often each cell occurs, whatever its case.</summary>
    public Dictionary<string, int> Counts =>
        field ??= new(Cells.CountBy(cell => cell, StringComparer.OrdinalIgnoreCase), StringComparer.OrdinalIgnoreCase);

    /// <summary>The cells that stand in two rows running.</summary>
    public HashSet<string> Repeated => field ??= [.. Cells.Where((cell, row) => row > 0 && cell == Cells[row - 1])];

    /// <summary>Returns about how many characters' room the cell takes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Add(Table table, int column)
    {
        string cell = CellText.Trim(table.Cell(column)).ToString();
        Cells.Add(cell);
        HasSummaryWords = HasSummaryWords || SummaryLabel.Of(cell) is not null;
        HasCommas |= cell.Contains(',');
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

    public int Count => Columns[0].Cells.Count;

    /// <summary>Where each row stands in the file.</summary>
    public required List<long> Lines { get; init; }

    /// <summary>The columns in which some cell has a word such as Total.</summary>
    public int[] WithSummaryWords => field ??= Positions(column => column.HasSummaryWords);

    /// <summary>The columns in which an empty cell is the exception.</summary>
    public int[] MostlyFilled => field ??= Positions(column => 2 * column.Cells.Count(cell => cell != "") > Count);

    /// <summary>The columns that are empty only in rows with a word such as Total.</summary>
    public int[] FilledInRecords =>
        field ??= Positions(column => column.Cells.Index().All(cell => cell.Item != "" || HasSummaryWord(cell.Index)));

    public static FirstRows Read(Table table)
    {
        List<long> lines = [];
        SampledColumn[] columns = [.. table.Header.Select(_ => new SampledColumn())];
        HashSet<string> labels = new(StringComparer.OrdinalIgnoreCase);
        bool repeatsALabel = false;
        bool isWholeFile = false;
        int summaries = 0;
        for (long size = 0; lines.Count < MostRows && size < MostCharacters; )
        {
            isWholeFile = !table.Read();
            if (isWholeFile)
                break;
            if (table.Fault is not null)
                continue;

            summaries = table.LabelOfTotals is null ? 0 : summaries + 1;
            repeatsALabel |= table.LabelOfTotals is { } label && !labels.Add(label);
            for (int j = 0; j < columns.Length; j++)
                size += columns[j].Add(table, j);
            lines.Add(table.Line);
        }

        int records = lines.Count - summaries;
        if (!repeatsALabel && records > 0)
            Array.ForEach(columns, column => column.Cells.RemoveRange(records, summaries));

        return new FirstRows(table.Header, columns, isWholeFile, repeatsALabel) { Lines = lines };
    }

    public string[] RowAt(int row) => [.. Columns.Select(column => column.Cells[row])];

    private bool HasSummaryWord(int row) =>
        WithSummaryWords.Any(j => SummaryLabel.Of(Columns[j].Cells[row]) is not null);

    private int[] Positions(Func<SampledColumn, bool> test) =>
        [.. Enumerable.Range(0, Columns.Length).Where(j => test(Columns[j]))];
}
