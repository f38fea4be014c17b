using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using nietras.SeparatedValues;

namespace FairLinear.Cli.Tables;

/// <summary>Whole rows of a text, and what can be known of their cells without the rows before. Any thread can split one.</summary>
internal sealed class TextChunk
{
    private readonly List<Row> _rows = [];
    private Cell[] _cells = [];

    /// <summary>The first <see cref="Length"/> characters are the rows.</summary>
    public char[] Text { get; set; } = [];

    public int Length { get; set; }

    public ReadOnlySpan<Row> Rows => CollectionsMarshal.AsSpan(_rows);

    public ref readonly Cell this[int cell] => ref _cells[cell];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public TextChunk Split(SepReaderOptions options)
    {
        _rows.Clear();
        using SepReader reader = options.From(new Reader(Text.AsMemory(0, Length)));
        int start = 0;
        int cells = 0;
        while (reader.MoveNext())
        {
            SepReader.Row row = reader.Current;
            ReadOnlySpan<char> text = row.Span;
            bool hasQuotes = text.Contains('"');
            int lines = 1 + (hasQuotes ? text.Count('\n') + text.Count('\r') - text.Count("\r\n") : 0);
            _rows.Add(new Row(start, text.Length, cells, row.ColCount, lines, hasQuotes));

            // The grid refuses a row that is too wide when it comes to it.
            if (row.ColCount > Grid.MostColumns)
                break;
            AddCells(row, start, cells);
            cells += row.ColCount;
            start += text.Length;
            start += Text.AsSpan(start..Length).StartsWith("\r\n") ? 2 : 1;
        }

        return this;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddCells(in SepReader.Row row, int start, int first)
    {
        if (first + row.ColCount > _cells.Length)
            Array.Resize(ref _cells, 2 * (first + row.ColCount));
        Span<Cell> cells = _cells.AsSpan(first, row.ColCount);
        for (int column = 0; column < cells.Length; column++)
        {
            ReadOnlySpan<char> text = row[column].Span;
            cells[column] = new Cell(start, text.Length, PlainNumber.Of(text));
            start += text.Length + 1;
        }
    }

    /// <summary>Where a row stands in the text and among the cells, and over how many lines it goes.</summary>
    public readonly record struct Row(int Start, int Length, int FirstCell, int Width, int Lines, bool HasQuotes);

    /// <summary>Where a cell stands in the text, with any quotes.</summary>
    public readonly record struct Cell(int Start, int Length, PlainNumber Number);

    private sealed class Reader(ReadOnlyMemory<char> left) : TextReader
    {
        public override int Read(Span<char> buffer)
        {
            int count = Math.Min(buffer.Length, left.Length);
            left.Span[..count].CopyTo(buffer);
            left = left[count..];
            return count;
        }

        public override int Read(char[] buffer, int index, int count) => Read(buffer.AsSpan(index, count));
    }
}
