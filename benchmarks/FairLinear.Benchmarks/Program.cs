using BenchmarkDotNet.Columns;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Diagnosers;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using Perfolizer.Horology;

if (args is ["turns"])
    return FairLinear.Benchmarks.Turns.Run();
if (args is ["logistic"])
    return FairLinear.Benchmarks.LogisticRace.Run();

// A shared machine slows down for seconds at a time, so each case is launched several times, and its minimum is shown beside its mean.
Job job = Job
    .Default.WithLaunchCount(3)
    .WithWarmupCount(8)
    .WithIterationCount(10)
    .WithIterationTime(TimeInterval.FromMilliseconds(120))
    .AsDefault();
IConfig config = DefaultConfig
    .Instance.AddJob(job)
    .AddColumn(StatisticColumn.Min)
    .AddDiagnoser(new MemoryDiagnoser(new MemoryDiagnoserConfig(displayGenColumns: false)));
var summaries = BenchmarkSwitcher
    .FromAssembly(typeof(Program).Assembly)
    .Run(args is [] ? ["--filter", "*"] : args, config);
return summaries.SelectMany(summary => summary.Reports).All(report => report.Success) ? 0 : 1;
