namespace FairLinear.Benchmarks;

/// <summary>Time for each probability, over rows that are in cache.</summary>
public class LogisticAgainstHandWritten
{
    private const int Count = 1024;

    private readonly LogisticRow16[] _rows = LogisticRow16.Draw(Count);
    private readonly Row16[] _plainRows;
    private readonly double[] _scores = new double[Count];
    private readonly LogisticRow16Scorer _scorer;
    private readonly HandWritten _byHand;

    public LogisticAgainstHandWritten()
    {
        _plainRows = LogisticRow16.AsPlain(_rows);
        _scorer = LogisticRow16Scorer.Fit(_rows, 0.25);
        _byHand = new HandWritten(_scorer.Model);
        ByHand();
        if (_rows.Zip(_scores).Any(pair => Math.Abs(_scorer.Score(pair.First) - pair.Second) > 1e-9))
            throw new InvalidOperationException("The hand-written formula gives other scores.");
    }

    [Benchmark(Baseline = true, OperationsPerInvoke = Count)]
    public void ByHand()
    {
        var (rows, scores, scorer) = (_plainRows, _scores, _byHand);
        for (int i = 0; i < rows.Length; i++)
            scores[i] = 1 / (1 + Math.Exp(-scorer.Score(in rows[i])));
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
