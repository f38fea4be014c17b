namespace FairLinear.Benchmarks;

/// <summary>Fits a sequence that is never in memory. All that is allocated is counted, so it bounds what is held.</summary>
public class Streaming
{
    private readonly Row16[] _source = Data.Rows<Row16>(4096);

    [Benchmark(Baseline = true)]
    public Row16Scorer OneMillion() => Row16Scorer.Fit(Stream(1_000_000));

    [Benchmark]
    public Row16Scorer TenMillion() => Row16Scorer.Fit(Stream(10_000_000));

    private IEnumerable<Row16> Stream(int count)
    {
        for (int i = 0; i < count; i++)
            yield return _source[i & 4095];
    }
}
