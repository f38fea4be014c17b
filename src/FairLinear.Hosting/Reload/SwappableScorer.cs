namespace FairLinear.Hosting;

/// <summary>The scorer that requests hold. Each call reads the current one once, so a batch has one model throughout.</summary>
internal sealed class SwappableScorer<T>(ServedScorer<T> first) : IScorer<T>
{
    private volatile ServedScorer<T> _current = first;

    public ServedScorer<T> Current => _current;

    public FairModel Model => _current.Model;

    public void Swap(ServedScorer<T> next) => _current = next;

    public double Score(T row) => _current.Score(row);

    public bool TryScore(T row, out double score) => _current.TryScore(row, out score);

    public void Score(ReadOnlySpan<T> rows, Span<double> scores) => _current.Score(rows, scores);

    public override string ToString() => _current.ToString();
}
