namespace FairLinear.Cli.Auditing;

/// <summary>Fits every method and baseline on four fifths of the rows, and measures them on the rest.</summary>
internal static class HeldOut
{
    private const int MostRows = 100_000;
    private const int MostValues = 10_000_000;

    /// <summary>All the rows, or a random sample of them that is small enough to hold.</summary>
    public static Row[] Sample(FileSource file, long rows, int seed, Notes notes)
    {
        double share = Math.Min(MostRows, MostValues / file.Schema.Fields.Length) / (double)rows;
        var random = new Random(seed);
        int weight = file.Schema.Fields.IndexOf(file.Schema.Weight!);
        Row[] sample = file.Pass(all =>
            all.Where(row => random.NextDouble() < share && (weight < 0 || row.Numbers[weight] > 0))
                .Select(row => row.Copy())
                .ToArray()
        );
        if (share < 1)
            notes.Add(
                $"The distributions at each ε and the held-out comparison use a random sample of {sample.Length:N0} rows."
            );
        return sample;
    }

    public static Contender[] Compare(Columns<Row> reader, Row[] sample, double epsilon, FitOptions? options, int seed)
    {
        // Every fifth row of each group, so that a small group is on both sides.
        Row[] shuffled = [.. sample];
        new Random(seed).Shuffle(shuffled);
        var sensitive = reader.Schema.Fields.Index().Where(f => f.Item.Role == FieldRole.Sensitive).ToList();
        var isTest = shuffled
            .GroupBy(row => new GroupKey([
                .. sensitive.Select(f => f.Item.Bands?.LabelOf(row.Numbers[f.Index]) ?? row.Labels[f.Index]!),
            ]))
            .SelectMany(group => group.Index())
            .ToLookup(row => row.Index % 5 == 4, row => row.Item);
        Row[] training = [.. isTest[false]];
        GroupStatistics statistics = reader.Accumulate(training);

        return
        [
            Try("Base model", () => Baselines.Unadjusted(LinearModel.Fit(statistics, options), statistics)),
            .. new[] { FairMethod.Gaussian, FairMethod.Quantile, FairMethod.Blind }.Select(method =>
                Try($"{method}, ε = {epsilon}", () => reader.Fit(training, epsilon, method, options).Model)
            ),
            Try("Unaware", () => Baselines.Unaware(statistics)),
            Try("CS22", () => Baselines.Cs22(statistics)),
            Try("FS23", () => Baselines.Fs23(statistics)),
        ];

        Contender Try(string name, Func<FairModel> fit)
        {
            try
            {
                return new Contender(name, new Scorer<Row>(reader, fit()).Evaluate(isTest[true]), null);
            }
            catch (FairLinearException refusal)
            {
                return new Contender(name, null, Notes.InFlags(refusal.Message));
            }
        }
    }
}
