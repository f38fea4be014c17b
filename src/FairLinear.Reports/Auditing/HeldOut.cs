namespace FairLinear.Reports;

/// <summary>Fits every method and baseline on four fifths of the rows, and measures them on the rest.</summary>
internal static class HeldOut
{
    private static readonly FairMethod[] Methods = [FairMethod.Gaussian, FairMethod.Quantile, FairMethod.Blind];

    public static ImmutableArray<Contender> Compare<T>(
        RecordReader<T> reader,
        RowSample<T> sample,
        double epsilon,
        FitOptions? options,
        int seed
    )
    {
        var (training, test) = sample.Split(seed);

        // One row at a time, as the audit's other passes read them, so that the user's members stay on one thread.
        GroupStatistics statistics = reader.Accumulate(training.Select(row => row));
        ScoreSummary Summarize(LinearModel baseModel) => reader.Summarize(baseModel, training);
        Contender TryMethod(FairMethod method) =>
            Try($"{method}, ε = {Figure.Exact(epsilon)}", () =>
                FairModel.Fit(statistics, epsilon, method, options, Summarize)
            );

        return
        [
            Try("Base model", () => Baselines.Unadjusted(LinearModel.Fit(statistics, options), statistics)),
            .. Methods.Select(TryMethod),
            Try("Unaware", () => Baselines.Unaware(statistics)),
            Try("CS22", () => Baselines.Cs22(statistics)),
            Try("FS23", () => Baselines.Fs23(statistics)),
        ];

        Contender Try(string name, Func<FairModel> fit)
        {
            try
            {
                return new Contender(name, new Scorer<T>(reader, fit()).Evaluate(test), Failure: null);
            }
            catch (FairLinearException refusal)
            {
                return new Contender(name, Metrics: null, refusal.Notice.Cause);
            }
        }
    }
}
