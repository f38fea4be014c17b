using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using nietras.SeparatedValues;

namespace FairLinear.Cli.Tables;

/// <summary>Whole rows of a text, and what can be known of their cells without the rows before. Any thread can split one.</summary>
internal sealed class TextChunk
{
    private readonly List<RowBounds> _rows = [];

    // For each cell, where it ends in the text, and its value if it is a plain number.
    private int[] _ends = [];
    private PlainNumber[] _numbers = [];

    /// <summary>The first <see cref="Length"/> characters are the rows.</summary>
    public char[] Text { get; set; } = [];

    public int Length { get; set; }

    public ReadOnlySpan<RowBounds> Rows => CollectionsMarshal.AsSpan(_rows);

    public ReadOnlySpan<PlainNumber> NumbersOf(in RowBounds row) => _numbers.AsSpan(row.FirstCell, row.Width);

    /// <summary>A cell as it is written, with any quotes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<char> CellOf(in RowBounds row, int column)
    {
        int cell = row.FirstCell + column;
        int start = column == 0 ? row.Start : _ends[cell - 1] + 1;
        return Text.AsSpan(start, _ends[cell] - start);
    }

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
            _rows.Add(new RowBounds(start, text.Length, cells, row.ColCount, lines, hasQuotes));

            // TextGrid refuses a row that is too wide when it reaches that row, so the rest need not be split.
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
        if (first + row.ColCount > _ends.Length)
        {
            Array.Resize(ref _ends, 2 * (first + row.ColCount));
            Array.Resize(ref _numbers, _ends.Length);
        }

        Span<int> ends = _ends.AsSpan(first, row.ColCount);
        Span<PlainNumber> numbers = _numbers.AsSpan(first, ends.Length);
        for (int column = 0; column < ends.Length; column++)
        {
            ReadOnlySpan<char> text = row[column].Span;
            numbers[column] = PlainNumber.Of(text);
            ends[column] = start + text.Length;
            start += text.Length + 1;
        }
    }

    /// <summary>Where a row stands in the text and among the cells, and over how many lines it goes.</summary>
    public readonly record struct RowBounds(int Start, int Length, int FirstCell, int Width, int Lines, bool HasQuotes);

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
