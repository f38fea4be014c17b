using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace FairLinear.Benchmarks;

/// <summary>Time for each row that one thread scores through the hosting package, while a second thread does the same.</summary>
public class Hosted
{
    private const int Count = 1 << 18;

    private readonly Row16[] _rows = Data.Rows<Row16>(1024);
    private readonly IScorer<Row16> _plain,
        _monitored;

    public Hosted() => (_plain, _monitored) = (Serve(null), Serve(TimeSpan.FromMinutes(1)));

    [Benchmark(Baseline = true, OperationsPerInvoke = Count)]
    public void MonitorOff() => OnTwoThreads(_plain);

    [Benchmark(OperationsPerInvoke = Count)]
    public void MonitorOn() => OnTwoThreads(_monitored);

    private void OnTwoThreads(IScorer<Row16> scorer)
    {
        Parallel.Invoke(Work, Work);

        void Work()
        {
            for (int i = 0; i < Count; i++)
                scorer.Score(_rows[i & 1023]);
        }
    }

    private IScorer<Row16> Serve(TimeSpan? window)
    {
        string path = Path.GetTempFileName();
        Row16Scorer.Fit(_rows, 0.25).Model.Save(path);
        HostApplicationBuilder builder = Host.CreateEmptyApplicationBuilder(null);
        builder.Services.AddFairScorer<Row16Scorer, Row16>(path, options => options.MonitorWindow = window);
        IScorer<Row16> scorer = builder.Build().Services.GetRequiredService<IScorer<Row16>>();
        File.Delete(path);
        return scorer;
    }
}
