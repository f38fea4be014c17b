namespace FairLinear.Hosting;

/// <summary>The scorer that requests hold. Each call reads the current one once, so a batch has one model throughout.</summary>
internal sealed class SwappableScorer<T>(IScorer<T> first) : IScorer<T>
{
    private volatile IScorer<T> _current = first;

    public FairModel Model => _current.Model;

    public void Swap(IScorer<T> next) => _current = next;

    public double Score(T row) => _current.Score(row);

    public bool TryScore(T row, out double score) => _current.TryScore(row, out score);

    public void Score(ReadOnlySpan<T> rows, Span<double> scores) => _current.Score(rows, scores);
}
