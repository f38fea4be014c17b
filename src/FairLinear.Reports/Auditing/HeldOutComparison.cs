namespace FairLinear.Reports;

/// <summary>Fits every method and baseline on four fifths of the rows, and measures them on the rest.</summary>
internal static class HeldOutComparison
{
    public static ImmutableArray<HeldOutResult> Compare<T>(
        RecordReader<T> reader,
        ChartSample<T> sample,
        FitRequest request,
        int seed
    )
    {
        var (training, test) = sample.Split(seed);

        // Select hides the array, so that the rows are read one at a time, as in the audit's other passes. That keeps
        // every call of the user's members on one thread.
        RowSet rows = reader.ToRowSet(training.Select(row => row));
        GroupStatistics ShapedBy(FitOptions fit) =>
            fit.Smooths(reader.Schema) ? rows.InShapesOf(rows.FitBase(fit)).Statistics : rows.Statistics;
        FairModel Unadjusted(FitOptions fit) => Baselines.Unadjusted(rows.FitBase(fit), ShapedBy(fit));
        HeldOutResult TryMethod(FairMethod method)
        {
            string label = $"{FamilyWords.Capitalised(method.InWords())}, ε = {Figure.Exact(request.Epsilon)}";
            return Try(label, () => rows.Fit(request.Epsilon, method, request.Options));
        }

        ImmutableArray<HeldOutResult> forAnyFamily =
        [
            Try("Base model", () => Unadjusted(request.Options)),
            .. MethodTraits.Offered.Select(TryMethod),
            Try("Unaware", () => Unadjusted(request.Unaware)),
        ];
        if (reader.Schema.Target!.Family != Family.LeastSquares)
            return forAnyFamily;
        return
        [
            .. forAnyFamily,
            Try("CS22", () => Baselines.Cs22(ShapedBy(request.Options))),
            Try("FS23", () => Baselines.Fs23(ShapedBy(request.Options))),
        ];

        HeldOutResult Try(string name, Func<FairModel> fit)
        {
            try
            {
                return new HeldOutResult(name, new Scorer<T>(reader, fit()).Evaluate(test), Failure: null);
            }
            catch (FairLinearException refusal)
            {
                return new HeldOutResult(name, Metrics: null, refusal.Notice.Cause);
            }
        }
    }
}
