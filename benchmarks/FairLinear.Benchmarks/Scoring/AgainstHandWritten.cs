namespace FairLinear.Benchmarks;

/// <summary>Time for each row, over rows that are in cache.</summary>
public class AgainstHandWritten
{
    private const int Count = 1024;

    private readonly Row16[] _rows = Data.Rows<Row16>(Count);
    private readonly double[] _scores = new double[Count];
    private readonly Row16Scorer _scorer;
    private readonly HandWritten _byHand;

    public AgainstHandWritten()
    {
        _scorer = Row16Scorer.Fit(_rows, 0.25);
        _byHand = new HandWritten(_scorer.Model);
        if (_rows.Any(row => Math.Abs(_byHand.Score(row) - _scorer.Score(row)) > 1e-9))
            throw new InvalidOperationException("The hand-written formula gives other scores.");
    }

    [Benchmark(Baseline = true, OperationsPerInvoke = Count)]
    public void ByHand()
    {
        var (rows, scores, scorer) = (_rows, _scores, _byHand);
        for (int i = 0; i < rows.Length; i++)
            scores[i] = scorer.Score(in rows[i]);
    }

    [Benchmark(OperationsPerInvoke = Count)]
    public void OneRow()
    {
        var (rows, scores, scorer) = (_rows, _scores, _scorer);
        for (int i = 0; i < rows.Length; i++)
            scores[i] = scorer.Score(in rows[i]);
    }

    [Benchmark(OperationsPerInvoke = Count)]
    public void Batch() => _scorer.Score(_rows, _scores);
}
