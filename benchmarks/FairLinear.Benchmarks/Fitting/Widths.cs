namespace FairLinear.Benchmarks;

/// <summary>Accumulating on one thread, for records of each width and for many groups.</summary>
public class Widths
{
    private (Action Ours, Action Plain) _work;

    public static string[] Shapes => ["4 features", "64 features", "256 features", "32 groups", "1000 groups"];

    [ParamsSource(nameof(Shapes))]
    public string Shape { get; set; } = "";

    [GlobalSetup]
    public void Prepare() =>
        _work = Shape switch
        {
            "4 features" => Work<Row4Scorer, Row4>(1_000_000, 4),
            "64 features" => Work<Row64Scorer, Row64>(100_000, 4),
            "256 features" => Work<Row256Scorer, Row256>(20_000, 4),
            "32 groups" => Work<Row16Scorer, Row16>(1_000_000, 32),
            _ => Work<Row16Scorer, Row16>(1_000_000, 1000),
        };

    [Benchmark(Baseline = true)]
    public void Accumulate() => _work.Ours();

    [Benchmark]
    public void PlainWelford() => _work.Plain();

    private static (Action, Action) Work<TScorer, T>(int count, int groups)
        where TScorer : IScorer<TScorer, T>
        where T : unmanaged
    {
        T[] rows = Data.Rows<T>(count, groups);
        return (Ours, () => Welford.Accumulate(rows, groups));

        void Ours()
        {
            var accumulator = new Accumulator<T>(TScorer.Reader) { MaxThreads = 1 };
            accumulator.AddRange(rows);
            accumulator.ToStatistics();
        }
    }
}
