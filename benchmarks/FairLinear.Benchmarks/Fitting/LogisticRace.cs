using System.Diagnostics;
using System.Runtime.InteropServices;
using Microsoft.ML;
using Microsoft.ML.Data;
using Microsoft.ML.Trainers;

namespace FairLinear.Benchmarks;

/// <summary>
/// Fits a logistic model to a million rows, with FairLinear, ML.NET and each of scikit-learn's solvers. Each peer runs at
/// several tolerances, so that its time can be read at the accuracy that FairLinear reaches.
/// </summary>
internal static class LogisticRace
{
    private const int Runs = 5;
    private const int Columns = 19;

    public static int Run()
    {
        LogisticRow16[] rows = LogisticRow16.Draw(1_000_000);
        var (seconds, scorer) = Best(() => LogisticRow16Scorer.Fit(rows, 0.25), runs: 4 * Runs);
        double[] exact = new LogisticRow16Scorer(scorer.Model.WithEpsilon(1)).ScoreAll(rows);
        Console.WriteLine("fit, least seconds, largest difference from FairLinear's probabilities");
        Console.WriteLine($"FairLinear, {seconds:F3}");

        Example[] examples =
        [
            .. rows.Select(row => new Example([.. FeaturesOf(row).Select(x => (float)x)], row.Y == 1)),
        ];
        foreach (float tolerance in new[] { 1e-5f, 1e-7f, 1e-10f })
            RaceMlNet(examples, exact, tolerance);
        return RaceScikitLearn(rows, exact);
    }

    /// <summary>The peers get the group as three indicators.</summary>
    private static double[] FeaturesOf(LogisticRow16 row) =>
        [.. Data.Doubles(ref row)[..16], .. Enumerable.Range(1, 3).Select(group => (int)row.Group == group ? 1.0 : 0)];

    private static (double Seconds, TResult Result) Best<TResult>(Func<TResult> fit, int runs) =>
        Enumerable.Range(0, runs).Select(_ => Timed(fit)).MinBy(run => run.Seconds);

    private static (double Seconds, TResult Result) Timed<TResult>(Func<TResult> fit)
    {
        long start = Stopwatch.GetTimestamp();
        TResult result = fit();
        return (Stopwatch.GetElapsedTime(start).TotalSeconds, result);
    }

    private static void RaceMlNet(Example[] examples, double[] exact, float tolerance)
    {
        var context = new MLContext(seed: 0);
        IDataView view = context.Data.Cache(context.Data.LoadFromEnumerable(examples));
        var options = new LbfgsLogisticRegressionBinaryTrainer.Options
        {
            L1Regularization = 0,
            L2Regularization = 0,
            OptimizationTolerance = tolerance,
        };
        var (seconds, model) = Best(
            () => context.BinaryClassification.Trainers.LbfgsLogisticRegression(options).Fit(view),
            Runs
        );
        double error = model
            .Transform(view)
            .GetColumn<float>("Probability")
            .Zip(exact, (p, q) => Math.Abs(p - q))
            .Max();
        Console.WriteLine($"ML.NET L-BFGS at {tolerance:0e0}, {seconds:F3}, {error:0e0}");
    }

    private static int RaceScikitLearn(LogisticRow16[] rows, double[] exact)
    {
        string script = Path.Combine(AppContext.BaseDirectory, "Peers", "logistic.py");
        using Process python = Process.Start(
            new ProcessStartInfo("/usr/bin/python3", [script]) { RedirectStandardInput = true }
        )!;
        using (var input = new BufferedStream(python.StandardInput.BaseStream))
        {
            foreach (var (row, score) in rows.Zip(exact))
                input.Write(MemoryMarshal.AsBytes<double>([.. FeaturesOf(row), row.Y, score]));
        }

        python.WaitForExit();
        return python.ExitCode;
    }

    private sealed record Example([property: VectorType(Columns)] float[] Features, bool Label);
}
