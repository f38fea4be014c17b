using System.Globalization;

namespace FairLinear.Reports;

/// <summary>The tables beside the page's charts, and the choice of the groups and columns that both show.</summary>
internal sealed class PageTables(Findings findings)
{
    public const int FeaturesDrawn = 12;

    private const int GroupsDrawn = 24;

    private static readonly double[] Percentiles = [0.05, 0.25, 0.5, 0.75, 0.95];

    /// <summary>
    /// The distributions of the base model's scores. If the last step is the base model, at ε = 1, they are taken from
    /// that step, so that before and after describe the same sample of rows.
    /// </summary>
    public Metrics? BaseRanks =>
        findings.Charts.Steps is [_, .., { Model.Epsilon: 1, Ranks: { } ranks }]
            ? ranks
            : findings.Before.Audit?.Metrics;

    /// <summary>The largest effects.</summary>
    public DrawnEffect[] DrawnEffects => field ??= [.. AllEffects.OrderByDescending(SizeOf).Take(FeaturesDrawn)];

    private DrawnEffect[] AllEffects =>
        field ??= findings is { Model: { } model, Attribution: { } attribution }
            ? [.. DrawnEffect.AllOf(model.BaseModel, attribution.ColumnDeviations)]
            : [];

    public static IEnumerable<GroupKey> DrawnGroups(Metrics metrics) =>
        Largest(metrics.Groups, group => group.Rows).Select(group => group.Key);

    public static IEnumerable<double> PercentilesOf(Metrics metrics, GroupKey group) =>
        Percentiles.Select(share => metrics.Quantile(group, share));

    public static CoefficientShifts[] DrawnShifts(FairModel model)
    {
        var all = CoefficientShifts.Of(model);
        if (!model.ReadsGroup)
            return [all[0] with { Key = new GroupKey("everyone") }];
        return [.. Largest(all.Zip(model.Groups), group => group.Second.Rows).Select(group => group.First)];
    }

    public string[] Headline(EpsilonStep step) => FiguresAt(step, ifUndefined: Figure.Undefined);

    public ReportTable Frontier() =>
        ReportTable.Of(
            "The frontier",
            "",
            [
                "ε",
                $"Unfairness{findings.InLinks}",
                findings.ErrorName,
                "KS distance",
                $"Unfairness in {findings.Words?.Scores}",
            ],
            findings.Charts.Steps.Select(string[] (step) => [.. FiguresAt(step, ifUndefined: ""), InScores(step)])
        );

    public ReportTable? Distributions(EpsilonStep? step)
    {
        if (BaseRanks is not { } before)
            return null;
        string[] header = ["Group", "Scores", "5%", "25%", "Median", "75%", "95%"];
        return ReportTable.Of(
            "Percentiles",
            Omitted(before.Groups.Length),
            header,
            DrawnGroups(before).SelectMany(RowsOf)
        );

        string[][] RowsOf(GroupKey key)
        {
            string[] Row(Metrics metrics, string which) =>
                [$"{key}", which, .. PercentilesOf(metrics, key).Select(score => Figure.Score(score))];
            if (step?.Ranks is { } after && after.Groups.Any(group => group.Key.Equals(key)))
                return [Row(before, "before"), Row(after, "after")];
            return [Row(before, "")];
        }
    }

    public ReportTable? Shifts(EpsilonStep step)
    {
        if (DrawnShifts(step.Model) is not [var first, ..] groups)
            return null;
        string[] SlopeRow(DrawnEffect effect) =>
            [
                effect.Name,
                Figure.Of(effect.In(first).Before),
                .. groups.Select(group => Figure.Of(effect.In(group).After)),
            ];
        string[] InterceptRow(string name, Func<CoefficientShift, double> value) =>
            [name, "", .. groups.Select(group => Figure.Score(value(group.Intercept)))];

        string[] baseIntercepts = InterceptRow("Intercept, base", intercept => intercept.Before);
        string[] fairIntercepts = InterceptRow("Intercept, fair", intercept => intercept.After);
        string columnsOmitted =
            AllEffects.Length > FeaturesDrawn
                ? $"The {FeaturesDrawn} columns with the largest effects are shown. "
                : "";
        string ofShapes = DrawnEffects.Any(effect => effect.IsAShape)
            ? "A curve, bands or a pair is shown by the deviation of what it adds to a score. "
            : "";
        return ReportTable.Of(
            "Coefficients",
            columnsOmitted + ofShapes + Omitted(step.Model.ReadsGroup ? step.Model.Groups.Length : 1),
            ["Coefficient", "Base", .. groups.Select(group => $"{group.Key}")],
            [.. DrawnEffects.Select(SlopeRow), baseIntercepts, fairIntercepts]
        );
    }

    public ReportTable HeldOut() =>
        ReportTable.Of(
            "Held-out figures",
            "",
            [
                "Model",
                findings.ErrorName,
                "GWR²",
                "AUC",
                findings.Words is { } words ? $"Unfairness in {words.Scores}" : "Unfairness",
                "KS distance",
                "Note",
            ],
            findings.Charts.HeldOut.Select(RowOf)
        );

    public double? ErrorOf(Metrics metrics) => findings.Words is null ? metrics.Rmse : metrics.Deviance;

    private string[] RowOf(HeldOutResult result) =>
        result.Metrics is { } metrics
            ?
            [
                result.Name,
                Figure.Score(ErrorOf(metrics)),
                findings.Words is null ? Figure.Ratio(metrics.GroupWeightedR2) : "",
                metrics.Auc is null ? "" : Figure.Ratio(metrics.Auc),
                Figure.Of(metrics.Unfairness.Total),
                Figure.Ratio(metrics.KolmogorovSmirnov),
                "",
            ]
            : [result.Name, "", "", "", "", "", result.Failure!];

    /// <summary>The largest groups, in their own order.</summary>
    private static IEnumerable<TGroup> Largest<TGroup>(IEnumerable<TGroup> groups, Func<TGroup, long> rows)
    {
        var largest = groups.Index().OrderByDescending(group => rows(group.Item)).Take(GroupsDrawn);
        return largest.OrderBy(group => group.Index).Select(group => group.Item);
    }

    private static string Omitted(int groups) =>
        groups > GroupsDrawn ? $"The {GroupsDrawn} largest of {groups} groups are shown." : "";

    private string InScores(EpsilonStep step) =>
        step.Scores.Output is { } output
            ? Figure.Of(output.Unfairness.Total, beside: findings.Before.InScores.Total)
            : "";

    private double SizeOf(DrawnEffect effect) =>
        Math.Abs(effect.Of(findings.Model!.BaseModel.Slopes) * effect.Deviation);

    private string[] FiguresAt(EpsilonStep step, string ifUndefined) =>
        [
            step.Model.Epsilon.ToString("0.00###", CultureInfo.InvariantCulture),
            Figure.Of(step.Scores.Unfairness.Total, beside: findings.Before.Unfairness.Total),
            step.Scores.Error is { } error ? Figure.Score(error) : ifUndefined,
            step.Ranks?.KolmogorovSmirnov is { } distance ? Figure.Ratio(distance) : ifUndefined,
        ];
}
