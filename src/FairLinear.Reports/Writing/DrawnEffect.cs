namespace FairLinear.Reports;

/// <summary>One row of the page's coefficients: a column with its slope, or a whole curve, set of bands or pair with its size.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Deviation">What its figure is multiplied by, to be compared with the others.</param>
/// <param name="Of">Its figure under some slopes.</param>
internal sealed record DrawnEffect(string Name, double Deviation, Func<IReadOnlyList<double>, double> Of)
{
    public bool IsAShape { get; private init; }

    public static IEnumerable<DrawnEffect> AllOf(LinearModel model, ImmutableArray<double> deviations) =>
        model
            .Columns.Index()
            .GroupBy(column => column.Item.Feature, column => column.Index)
            .SelectMany(own =>
                NounFor(model.Columns[own.First()].Kind) is { } noun
                    ? [new($"{own.Key} ({noun})", 1, slopes => SizeOf([.. own], slopes, model)) { IsAShape = true }]
                    : own.Select(j => new DrawnEffect(model.Columns[j].Name, deviations[j], slopes => slopes[j]))
            );

    public CoefficientShift In(CoefficientShifts group) =>
        new(
            Name,
            Of([.. group.Slopes.Select(slope => slope.Before)]),
            Of([.. group.Slopes.Select(slope => slope.After)])
        );

    private static string? NounFor(ColumnKind kind) =>
        kind switch
        {
            ColumnKind.Knot => "curve",
            ColumnKind.Band => "bands",
            ColumnKind.Cell => "pair",
            _ => null,
        };

    /// <summary>The deviation of a shape's heights over the fitted rows. It is negative if they run against the base model's.</summary>
    private static double SizeOf(int[] columns, IReadOnlyList<double> slopes, LinearModel model)
    {
        double Mean(Func<int, double> value) => columns.Sum(j => model.Columns[j].Mean * value(j));
        double average = Mean(j => slopes[j]);
        double withBase = Mean(j => (slopes[j] - average) * model.Slopes[j]);
        return Math.CopySign(Math.Sqrt(Mean(j => Math.Pow(slopes[j] - average, 2))), withBase);
    }
}
