namespace FairLinear.Cli.Reports;

/// <summary>The plain sentences that an audit opens with.</summary>
internal static class Summary
{
    public static IEnumerable<string> Sentences(Findings findings) =>
        new[]
        {
            Gap(findings),
            Total(findings),
            Sources(findings),
            Features(findings),
            Cost(findings),
            Rates(findings),
        }.OfType<string>();

    private static string Gap(Findings findings)
    {
        var groups = findings.Before.Groups;
        string scores = findings.Subject switch
        {
            Subject.Fit => $"A linear model of {findings.Unit}",
            Subject.Saved => "Before adjustment, the saved model",
            _ => $"The column {findings.Unit}",
        };
        if (groups is [var only])
            return $"{scores} scores one group, '{only.Key}', so there is nothing to compare.";
        GroupMetrics low = groups.MinBy(group => group.Mean)!,
            high = groups.Where(group => group != low).MaxBy(group => group.Mean)!;
        return $"{scores} scores '{high.Key}' {Figure.Score(high.Mean)} on average and '{low.Key}' {Figure.Score(low.Mean)}: a gap of {Figure.Of(high.Mean - low.Mean, beside: high.Deviation)} in units of {findings.Unit}"
            + (groups.Count > 2 ? $", the widest among {groups.Count} groups." : ".");
    }

    private static string Total(Findings findings) =>
        $"Its unfairness is {Figure.Of(findings.Before.Unfairness.Total)}{(Figure.Interval(findings.Total) is [_, ..] range ? $" (95% interval {range})" : "")}, "
        + $"which means that a typical score lies {Figure.Of(Math.Sqrt(findings.Before.Unfairness.Total))} from where equal group means and spreads would put it."
        + (
            findings.Total?.BeyondNoise == false
                ? " That is within sampling noise: identical groups of these sizes could show as much."
                : ""
        );

    private static string? Sources(Findings findings)
    {
        double total = findings.Before.Unfairness.Total;
        var parts = ReportTables
            .Parts(findings)
            .Where(part => Math.Abs(part.Value) >= 0.005 * total)
            .OrderByDescending(part => part.Value)
            .ToList();
        return total == 0
            ? null
            : $"Of that, {Wording.List(parts.Select((part, i) => $"{Figure.Percent(part.Value / total, "0")} {(i == 0 ? "comes " : "")}from {part.Meaning}"))}.";
    }

    private static string? Features(Findings findings)
    {
        if (findings.Attribution is not { Unfairness.Total: > 0 and double total } attribution)
            return null;
        string[] top =
        [
            .. attribution
                .Features.Where(f =>
                    f.Total >= 0.005 * total && findings.Intervals?.Features[f.Name].BeyondNoise != false
                )
                .OrderByDescending(f => f.Total)
                .Take(3)
                .Select(f => $"{f.Name} ({Figure.Percent(f.Total / total, "0")})"),
        ];
        return top is []
            ? "No one feature carries a part of it that stands out from noise."
            : $"{(top is [_] ? "The feature that carries most is" : "The features that carry most are")} {Wording.List(top)}.";
    }

    private static string? Cost(Findings findings)
    {
        if (findings is not { Model: { } model, After: { } after, Before: var before })
            return null;
        string subject =
            findings.Subject == Subject.Saved
                ? "As saved, the model"
                : $"The {ReportTables.NameOf(model.Method)} method";
        string effect =
            $"{subject} at ε = {model.Epsilon} leaves an unfairness of {Figure.Of(after.Unfairness.Total, beside: before.Unfairness.Total)}";
        return before.Rmse is { } from && after.Rmse is { } to
            ? $"{effect}, and takes the typical error (RMSE) from {Figure.Of(from, beside: to, digits: 4)} to {Figure.Score(to)}{(from > 1e-6 * to ? $" ({(to >= from ? "+" : "")}{Figure.Percent((to / from) - 1)})" : "")}."
            : $"{effect}.";
    }

    private static string? Rates(Findings findings)
    {
        if (findings.Audited.Audit is not { } audit)
            return null;
        string cut =
            $"{(findings.Subject == Subject.Fit ? "Before adjustment, and counting" : "Counting")} a score {(findings.LowIsFavorable ? "below" : "above")} {Figure.Score(audit.Cutoff)} as favourable";
        return
            audit
                .Tables.SelectMany(table => table.Groups)
                .Where(group => group.ImpactRatio is not null)
                .MinBy(group => group.ImpactRatio!.Value)
                is { } lowest
            ? $"{cut}, the lowest impact ratio is {Figure.Ratio(lowest.ImpactRatio!.Value)}, for '{lowest.Key}'."
            : $"{cut}, the impact ratio is undefined, which is not a pass.";
    }
}
