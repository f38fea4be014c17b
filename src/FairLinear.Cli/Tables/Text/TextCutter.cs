namespace FairLinear.Cli.Tables;

/// <summary>Cuts a text into chunks of whole rows. A line break ends a row if an even number of quotes stand before it.</summary>
internal sealed class TextCutter(TextReader text, bool quotesCells)
{
    /// <summary>Small enough to stay in a core's cache, with its cells.</summary>
    public const int UsualLength = 1 << 17;

    private const int LongestRow = 1 << 24;

    // The start of a row, which the last chunk had no room to finish.
    private ReadOnlyMemory<char> _rest;

    public bool IsAtTheEnd { get; private set; }

    /// <exception cref="NotSupportedException">A row is too long.</exception>
    public void Fill(TextChunk chunk)
    {
        for (int room = Math.Max(UsualLength, 2 * _rest.Length); ; room *= 2)
        {
            if (_rest.Length > LongestRow)
                throw new NotSupportedException();
            if (chunk.Text.Length < room)
                chunk.Text = new char[room];
            _rest.CopyTo(chunk.Text);
            int length = _rest.Length + text.ReadBlock(chunk.Text.AsSpan(_rest.Length..room));
            IsAtTheEnd = length < room;
            chunk.Length = IsAtTheEnd ? length : LengthOfWholeRows(chunk.Text.AsSpan(0, length));
            _rest = chunk.Text.AsMemory(chunk.Length..length);
            if (chunk.Length > 0 || IsAtTheEnd)
                return;
        }
    }

    private int LengthOfWholeRows(ReadOnlySpan<char> start)
    {
        // A carriage return at the very end may be the first half of a line break.
        ReadOnlySpan<char> rows = start is [.. var before, '\r'] ? before : start;
        int quotes = quotesCells ? rows.Count('"') : 0;
        while (rows.LastIndexOfAny('\n', '\r') is >= 0 and int lineBreak)
        {
            quotes -= quotesCells ? rows[lineBreak..].Count('"') : 0;
            if (quotes % 2 == 0)
                return lineBreak + 1;
            rows = rows[..lineBreak];
        }

        return 0;
    }
}
