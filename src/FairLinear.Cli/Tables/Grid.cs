namespace FairLinear.Cli.Tables;

/// <summary>A file's rows of cells, in order, before anything is known of a header.</summary>
internal abstract class Grid : IDisposable
{
    public const int MostColumns = 10_000;
    public const int LongestCell = 1 << 20;
    public const long MostUnpackedBytes = 1L << 30;

    /// <summary>The current row's number of cells.</summary>
    public abstract int Width { get; }

    /// <summary>The current row's line in a text file, or its row in any other, from 1.</summary>
    public abstract long Line { get; }

    public abstract bool Read();

    /// <summary>A cell of the current row. The text is valid until the next row is read.</summary>
    public abstract ReadOnlySpan<char> Cell(int column);

    /// <summary>Whether the file stores a number there, and not text.</summary>
    public virtual bool IsNumber(int column) => false;

    /// <summary>Whether the file shows that number as a percentage.</summary>
    public virtual bool IsPercentage(int column) => false;

    public abstract void Dispose();

    public List<string[]> Take(int count)
    {
        List<string[]> rows = [];
        while (rows.Count < count && Read())
            rows.Add(TrimmedCells());
        return rows;
    }

    /// <summary>A copy of the current row.</summary>
    public string[] TrimmedCells() =>
        [.. Enumerable.Range(0, Width).Select(column => CellText.Trim(Cell(column)).ToString())];
}
