namespace FairLinear.Benchmarks;

/// <summary>Accumulating a million rows of 8 numbers and 3 categories in 4 groups, with few levels and with many.</summary>
public class Categories
{
    private readonly CategoryRow[] _few = Data.CategoryRows(1_000_000, 5, 5, 5);
    private readonly CategoryRow[] _many = Data.CategoryRows(1_000_000, 20, 50, 500);

    [Params(1, 2)]
    public int Threads { get; set; }

    [Benchmark(Baseline = true)]
    public GroupStatistics FiveLevelsEach() => Accumulate(_few);

    [Benchmark]
    public GroupStatistics Levels20And50And500() => Accumulate(_many);

    private GroupStatistics Accumulate(CategoryRow[] rows)
    {
        var accumulator = new CategoryRowAccumulator { MaxThreads = Threads };
        accumulator.AddRange(rows);
        return accumulator.ToStatistics();
    }
}
