namespace FairLinear.Cli.Reports;

/// <summary>The numbers behind the page's charts, and the tables that change with ε. The page's script only picks among them.</summary>
internal sealed class PageData(Findings findings)
{
    private const int FeaturesDrawn = 12;
    private const int GroupsDrawn = 24;

    private static readonly double[] Shares = [0.05, 0.25, 0.5, 0.75, 0.95];

    public int Chosen => findings.Steps.ToList().FindIndex(step => step.Model.Epsilon == findings.Model!.Epsilon);

    public object Charts =>
        new
        {
            findings.Unit,
            Parts = ReportTables.Parts(findings).Select(part => Bar(part.Name, part.Value, part.Estimate)),
            Features = findings.Attribution is { } attribution
                ? ReportTables
                    .Ranked(attribution)
                    .Take(FeaturesDrawn)
                    .Select(f => Bar(f.Name, f.Total, findings.Intervals?.Features[f.Name]))
                : [],
            Before = Boxes(BaseRanks),
            Chosen,
            Steps = findings.Steps.Select(step => new
            {
                step.Model.Epsilon,
                Unfairness = step.Measured!.Unfairness.Total,
                step.Measured.Rmse,
                Headline = Headline(step),
                After = Boxes(step.Ranks),
                Shifts = Shifts(step)
                    .Select(group => new
                    {
                        Group = $"{group.Key}",
                        Slopes = DrawnColumns.Select(j => Effect(group.Slopes[j], findings.ColumnDeviations[j])),
                    }),
                Tables = new { Distributions = Distributions(step), Shifts = ShiftTable(step) },
            }),
            HeldOut = findings
                .HeldOut.Where(c => c.Metrics is not null)
                .Select(c => new
                {
                    c.Name,
                    c.Metrics!.Rmse,
                    Distance = c.Metrics.KolmogorovSmirnov,
                }),
        };

    /// <summary>From the same rows as each step's, where the base model is a step.</summary>
    private Metrics? BaseRanks =>
        findings.Steps is [_, .., { Model.Epsilon: 1, Ranks: { } ranks }] ? ranks : findings.Before.Audit?.Metrics;

    private int[] DrawnColumns =>
        field ??= [
            .. Enumerable
                .Range(0, findings.ColumnDeviations.Count)
                .OrderByDescending(j => Math.Abs(findings.Model!.BaseModel.Slopes[j] * findings.ColumnDeviations[j]))
                .Take(FeaturesDrawn),
        ];

    public string[] Headline(Step step) =>
        [
            $"{step.Model.Epsilon:0.00###}",
            Figure.Of(step.Measured!.Unfairness.Total, beside: findings.Before.Unfairness.Total),
            Figure.Score(step.Measured.Rmse),
            Figure.Ratio(step.Ranks?.KolmogorovSmirnov),
        ];

    public ReportTable Frontier() =>
        ReportTable.Of(
            "The frontier",
            "",
            ["ε", "Unfairness", "RMSE", "KS distance"],
            findings.Steps.Select(step => Headline(step).Select(cell => cell == Figure.Undefined ? "" : cell).ToArray())
        );

    public ReportTable? Distributions(Step? step)
    {
        if (BaseRanks is not { } before)
            return null;
        string[] Row(Metrics metrics, GroupKey key, string which) =>
            [$"{key}", which, .. Shares.Select(share => Figure.Score(metrics.Quantile(key, share)))];
        return ReportTable.Of(
            "Percentiles",
            Omitted(before.Groups.Length),
            ["Group", "Scores", "5%", "25%", "Median", "75%", "95%"],
            Drawn(before)
                .SelectMany(key =>
                    step?.Ranks is { } after && after.Groups.Any(g => g.Key.Equals(key))
                        ? [Row(before, key, "before"), Row(after, key, "after")]
                        : new[] { Row(before, key, "") }
                )
        );
    }

    public ReportTable? ShiftTable(Step step) =>
        Shifts(step) is [var first, ..] groups
            ? ReportTable.Of(
                "Coefficients",
                (
                    findings.ColumnDeviations.Count > FeaturesDrawn
                        ? $"The {FeaturesDrawn} columns with the largest effects are shown. "
                        : ""
                ) + Omitted(step.Model.ReadsGroup ? step.Model.Groups.Length : 1),
                ["Coefficient", "Base", .. groups.Select(group => $"{group.Key}")],
                [
                    .. DrawnColumns.Select(j =>
                        (string[])
                            [
                                first.Slopes[j].Name,
                                Figure.Of(first.Slopes[j].Before),
                                .. groups.Select(group => Figure.Of(group.Slopes[j].After)),
                            ]
                    ),
                    ["Intercept, base", "", .. groups.Select(group => Figure.Score(group.Intercept.Before))],
                    ["Intercept, fair", "", .. groups.Select(group => Figure.Score(group.Intercept.After))],
                ]
            )
            : null;

    public ReportTable HeldOut() =>
        ReportTable.Of(
            "Held-out figures",
            "",
            ["Model", "RMSE", "GWR²", "Unfairness", "KS distance", "Note"],
            findings.HeldOut.Select(c =>
                c.Metrics is { } m
                    ? new[]
                    {
                        c.Name,
                        Figure.Score(m.Rmse),
                        Figure.Ratio(m.GroupWeightedR2),
                        Figure.Of(m.Unfairness.Total),
                        Figure.Ratio(m.KolmogorovSmirnov),
                        "",
                    }
                    : [c.Name, "", "", "", "", c.Failure!]
            )
        );

    private static object Bar(string name, double value, Estimate? estimate) =>
        new
        {
            name,
            value,
            estimate?.Low,
            estimate?.High,
        };

    private static object Effect(CoefficientShift shift, double deviation) =>
        new
        {
            shift.Name,
            Before = shift.Before * deviation,
            After = shift.After * deviation,
        };

    private static IEnumerable<GroupKey> Drawn(Metrics metrics) =>
        Largest(metrics.Groups, group => group.Rows).Select(group => group.Key);

    private static IEnumerable<TGroup> Largest<TGroup>(IEnumerable<TGroup> groups, Func<TGroup, long> rows) =>
        groups.Index().OrderByDescending(g => rows(g.Item)).Take(GroupsDrawn).OrderBy(g => g.Index).Select(g => g.Item);

    private static string Omitted(int groups) =>
        groups > GroupsDrawn ? $"The {GroupsDrawn} largest of {groups} groups are shown." : "";

    private static IEnumerable<object> Boxes(Metrics? metrics) =>
        metrics is null
            ? []
            : Drawn(metrics)
                .Select(key => new
                {
                    Name = $"{key}",
                    Quantiles = Shares.Select(share => metrics.Quantile(key, share)),
                });

    private static CoefficientShifts[] Shifts(Step step) =>
        CoefficientShifts.Of(step.Model) switch
        {
            [var first, ..] when !step.Model.ReadsGroup => [first with { Key = new GroupKey("everyone") }],
            var all =>
            [
                .. Largest(all.Zip(step.Model.Groups), group => group.Second.Rows).Select(group => group.First),
            ],
        };
}
