using System.Diagnostics;
using System.Linq.Expressions;
using System.Reflection;

namespace FairLinear.Benchmarks;

/// <summary>
/// Runs the fitting benchmarks in turns, in one process. BenchmarkDotNet runs a job and its peer minutes apart, and a
/// shared machine's speed changes by half in that time.
/// </summary>
internal static class Turns
{
    private static readonly TimeSpan WarmUp = TimeSpan.FromSeconds(6);
    private const int Rounds = 31;

    public static int Run()
    {
        Race("a million rows", new AMillionRows());
        Race("categories", new Categories { Threads = 1 });
        foreach (string shape in Widths.Shapes)
        {
            var widths = new Widths { Shape = shape };
            widths.Prepare();
            Race(shape, widths);
        }

        Race("streaming", new Streaming());
        Race("measuring", new Measuring());
        return 0;
    }

    /// <summary>Prints each job's median time, and the median of its ratios to the first job of its round.</summary>
    private static void Race(string title, object benchmarks)
    {
        MethodInfo[] methods =
        [
            .. benchmarks.GetType().GetMethods().Where(m => m.IsDefined(typeof(BenchmarkAttribute))),
        ];
        Action[] jobs = Array.ConvertAll(methods, method =>
            Expression.Lambda<Action>(Expression.Call(Expression.Constant(benchmarks), method)).Compile()
        );
        for (var clock = Stopwatch.StartNew(); clock.Elapsed < WarmUp; )
            Array.ForEach(jobs, job => job());

        double[][] rounds = [.. Enumerable.Range(0, Rounds).Select(_ => Array.ConvertAll(jobs, Milliseconds))];
        Console.WriteLine(title);
        foreach (var (j, method) in methods.Index())
        {
            double time = Median(rounds.Select(round => round[j]));
            double ratio = Median(rounds.Select(round => round[j] / round[0]));
            Console.WriteLine($"  {method.Name, -24}{time, 8:F1} ms{ratio, 7:F2} x");
        }
    }

    private static double Milliseconds(Action job)
    {
        GC.Collect();
        long start = Stopwatch.GetTimestamp();
        job();
        return Stopwatch.GetElapsedTime(start).TotalMilliseconds;
    }

    private static double Median(IEnumerable<double> values) => values.Order().ElementAt(Rounds / 2);
}
