using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearRegression;

namespace FairLinear.Benchmarks;

/// <summary>Passes over a million structs of 16 features in 4 groups, which do not fit in cache.</summary>
public class AMillionRows
{
    // That makes the busy loop about as long as accumulating.
    private const long StepsPerRow = 40;

    private readonly Row16[] _rows = Data.Rows<Row16>(1_000_000);
    private readonly double[] _scores = new double[1_000_000];
    private readonly Row16Scorer _scorer = Row16Scorer.Fit(Data.Rows<Row16>(1000));

    [Benchmark(Baseline = true)]
    public long OnlyRead() => MemoryRead.All(_rows);

    [Benchmark]
    public void Score() => _scorer.Score(_rows, _scores);

    [Benchmark]
    public GroupStatistics AccumulateOnOneThread() => Accumulate(threads: 1);

    [Benchmark]
    public GroupStatistics AccumulateOnTwoThreads() => Accumulate(threads: 2);

    [Benchmark]
    public long BusyOnOneThread() => BusyLoop.Run(StepsPerRow * _rows.Length, threads: 1);

    [Benchmark]
    public long BusyOnTwoThreads() => BusyLoop.Run(StepsPerRow * _rows.Length, threads: 2);

    [Benchmark]
    public GroupStatistics AccumulateASequence() => Row16Scorer.Reader.Accumulate(OneByOne());

    [Benchmark]
    public double[][] PlainWelford() => Welford.Accumulate(_rows, groups: 4);

    [Benchmark]
    public Row16Scorer Fit() => Row16Scorer.Fit(_rows, 0.25);

    [Benchmark]
    public Vector<double> MathNetNormalEquations()
    {
        int count = _rows.Length;
        double[] columns = new double[count * 20],
            targets = new double[count];
        for (int i = 0; i < count; i++)
        {
            Span<double> values = Data.Doubles(ref _rows[i]);
            for (int j = 0; j < 16; j++)
                columns[(j * count) + i] = values[j];
            columns[((16 + (int)_rows[i].Group) * count) + i] = 1;
            targets[i] = values[16];
        }

        return MultipleRegression.NormalEquations(
            Matrix<double>.Build.Dense(count, 20, columns),
            Vector<double>.Build.Dense(targets)
        );
    }

    private IEnumerable<Row16> OneByOne()
    {
        foreach (Row16 row in _rows)
            yield return row;
    }

    private GroupStatistics Accumulate(int threads)
    {
        var accumulator = new Row16Accumulator { MaxThreads = threads };
        accumulator.AddRange(_rows);
        return accumulator.ToStatistics();
    }
}
