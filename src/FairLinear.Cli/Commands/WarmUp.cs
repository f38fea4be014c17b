namespace FairLinear.Cli.Commands;

/// <summary>Loading the library's code is a third of a short run. An idle core does it, while the first opens the file.</summary>
internal static class WarmUp
{
    private const int Rows = 8;

    public static void Start()
    {
        if (Environment.ProcessorCount > 1)
            new Thread(UseASample) { IsBackground = true }.Start();
    }

    private static void UseASample()
    {
        var reader = new RowReader(
            new RecordSchema([
                new("x", FieldRole.Number),
                new("y", FieldRole.Target),
                new("group", FieldRole.Sensitive),
            ])
        );
        GroupStatistics statistics = reader.Accumulate(Enumerable.Range(0, Rows).Select(SampleRow));
        FairModel model = FairModel.Fit(statistics, epsilon: 0);
        model.Review(statistics);
        model.Save(Stream.Null);
    }

    private static Row SampleRow(int i) =>
        new(fields: 3) { Numbers = { [0] = i, [1] = i * i }, Labels = { [2] = i % 2 == 0 ? "even" : "odd" } };
}
