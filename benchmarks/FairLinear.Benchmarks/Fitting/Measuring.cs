namespace FairLinear.Benchmarks;

/// <summary>All metrics of a million rows, against sorting their scores.</summary>
public class Measuring
{
    private readonly Row16[] _rows = Data.Rows<Row16>(1_000_000);
    private readonly Row16Scorer _scorer;
    private readonly double[] _scores;

    public Measuring()
    {
        _scorer = Row16Scorer.Fit(_rows, 0.25);
        _scores = _scorer.ScoreAll(_rows);
    }

    [Benchmark(Baseline = true)]
    public double[] Sort()
    {
        double[] copy = [.. _scores];
        Array.Sort(copy);
        return copy;
    }

    [Benchmark]
    public Metrics Evaluate() => _scorer.Evaluate(_rows);
}
