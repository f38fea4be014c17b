namespace FairLinear.Reports;

/// <summary>The plain sentences that an audit opens with.</summary>
internal static class Summary
{
    // A smaller share would be printed as 0%.
    private const double LeastShare = 0.005;
    private const int MostFeatures = 3;

    // An error this much smaller than the new one is an exact fit, and a percentage of it would mean nothing.
    private const double ExactFit = 1e-6;

    public static IEnumerable<string> Of(Findings findings)
    {
        string?[] sentences =
        [
            Gap(findings),
            Total(findings),
            Sources(findings),
            Features(findings),
            Cost(findings),
            Rates(findings),
        ];
        return sentences.OfType<string>();
    }

    private static string Gap(Findings findings)
    {
        var groups = findings.Before.Groups;
        string scorer = findings.Subject switch
        {
            Subject.Fit => $"A linear model of {findings.Unit}",
            Subject.Saved => "Before adjustment, the saved model",
            _ => $"The column {findings.Unit}",
        };
        if (groups is [var only])
            return $"{scorer} scores one group, '{only.Key}', so there is nothing to compare.";

        GroupMetrics low = groups.MinBy(group => group.Mean)!;
        GroupMetrics high = groups.Where(group => group != low).MaxBy(group => group.Mean)!;
        string means = $"'{high.Key}' {Figure.Score(high.Mean)} on average and '{low.Key}' {Figure.Score(low.Mean)}";
        string gap = Figure.Of(high.Mean - low.Mean, beside: high.Deviation);
        string among = groups.Length > 2 ? $", the widest among {groups.Length} groups" : "";
        return $"{scorer} scores {means}: a gap of {gap} in units of {findings.Unit}{among}.";
    }

    private static string Total(Findings findings)
    {
        double total = findings.Before.Unfairness.Total;
        string interval = findings.Total?.Low is null ? "" : $" (95% interval {Figure.Interval(findings.Total)})";
        string meaning =
            $"a typical score lies {Figure.Of(Math.Sqrt(total))} from where equal group means and spreads would put it";
        string noise =
            findings.Total?.BeyondNoise == false
                ? " That is within sampling noise: identical groups of these sizes could show as much."
                : "";
        return $"Its unfairness is {Figure.Of(total)}{interval}, which means that {meaning}.{noise}";
    }

    private static string? Sources(Findings findings)
    {
        double total = findings.Before.Unfairness.Total;
        if (total == 0)
            return null;
        var visible = Part.AllOf(findings).Where(part => Math.Abs(part.Value) >= LeastShare * total);
        string Describe(Part part, int rank) =>
            $"{Figure.Percent(part.Value / total, "0")} {(rank == 0 ? "comes from" : "from")} {part.Meaning}";
        return $"Of that, {Wording.List(visible.OrderByDescending(part => part.Value).Select(Describe))}.";
    }

    private static string? Features(Findings findings)
    {
        double total = findings.Attribution?.Unfairness.Total ?? 0;
        if (total == 0)
            return null;
        var clear = Part.OfFeatures(findings)
            .Where(feature => feature.Value >= LeastShare * total && feature.Estimate?.BeyondNoise != false);
        string[] top =
        [
            .. clear
                .Take(MostFeatures)
                .Select(feature => $"{feature.Name} ({Figure.Percent(feature.Value / total, "0")})"),
        ];
        return top switch
        {
            [] => "No one feature carries a part of it that stands out from noise.",
            [string only] => $"The feature that carries most is {only}.",
            _ => $"The features that carry most are {Wording.List(top)}.",
        };
    }

    private static string? Cost(Findings findings)
    {
        if (findings is not { Model: { } model, After: { } after, Before: var before })
            return null;
        string subject =
            findings.Subject == Subject.Saved
                ? "As saved, the model"
                : $"The {ReportTables.NameOf(model.Method)} method";
        string left = Figure.Of(after.Unfairness.Total, beside: before.Unfairness.Total);
        string error = before.Rmse is { } from && after.Rmse is { } to ? $", and {ChangeInError(from, to)}" : "";
        return $"{subject} at ε = {Figure.Exact(model.Epsilon)} leaves an unfairness of {left}{error}.";
    }

    private static string ChangeInError(double from, double to)
    {
        string change =
            $"takes the typical error (RMSE) from {Figure.Of(from, beside: to, digits: 4)} to {Figure.Score(to)}";
        if (from <= ExactFit * to)
            return change;
        return $"{change} ({(to >= from ? "+" : "")}{Figure.Percent((to / from) - 1)})";
    }

    private static string? Rates(Findings findings)
    {
        if (findings.Audited.Audit is not { } audit)
            return null;
        string counting = findings.Subject == Subject.Fit ? "Before adjustment, and counting" : "Counting";
        string premise = $"{counting} a score {ReportTables.FavourableSide(findings, audit)} as favourable";
        var withRatios = audit.Tables.SelectMany(table => table.Groups).Where(group => group.ImpactRatio is not null);
        if (withRatios.MinBy(group => group.ImpactRatio!.Value) is not { } lowest)
            return $"{premise}, the impact ratio is undefined, which is not a pass.";
        return $"{premise}, the lowest impact ratio is {Figure.Ratio(lowest.ImpactRatio!.Value)}, for '{lowest.Key}'.";
    }
}
