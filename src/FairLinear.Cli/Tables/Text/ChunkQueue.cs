using nietras.SeparatedValues;

namespace FairLinear.Cli.Tables;

/// <summary>
/// Hands out a text's chunks in order, while other threads split the chunks ahead. A fault is thrown only when its
/// chunk's turn comes, so no result depends on timing.
/// </summary>
internal sealed class ChunkQueue(TextReader text, char delimiter, bool quotesCells)
{
    private const int MostAhead = 8;

    private readonly TextCutter _cutter = new(text, quotesCells);
    private readonly Queue<Task<TextChunk>> _ahead = [];
    private readonly SepReaderOptions _options = new(new Sep(delimiter))
    {
        HasHeader = false,
        DisableColCountCheck = true,
        DisableQuotesParsing = !quotesCells,
    };
    private bool _hasFailed;
    private int _taken;

    private bool HasMore => !_cutter.IsAtTheEnd && !_hasFailed;

    /// <summary>The next chunk, or null at the end. Many passes stop early, so reading ahead starts slowly.</summary>
    /// <param name="spent">The chunk before, whose buffers are used again.</param>
    public TextChunk? Next(TextChunk spent)
    {
        if (_taken++ == 0)
        {
            _cutter.Fill(spent);
            return spent.Split(_options);
        }

        if (HasMore)
            Start(spent);
        if (HasMore && _ahead.Count < MostAhead)
            Start(new TextChunk());
        return _ahead.TryDequeue(out var next) ? next.GetAwaiter().GetResult() : null;
    }

    private void Start(TextChunk chunk)
    {
        try
        {
            _cutter.Fill(chunk);
            _ahead.Enqueue(Task.Run(() => chunk.Split(_options)));
        }
        catch (Exception fault)
        {
            _hasFailed = true;
            _ahead.Enqueue(Task.FromException<TextChunk>(fault));
        }
    }
}
