namespace FairLinear.Reports;

/// <summary>Each group's errors before and after adjustment, which show what parity costs that group.</summary>
internal static class ErrorTables
{
    private static readonly string[] Header =
    [
        "Group",
        "Scores",
        "False positives",
        "False negatives",
        "Precision",
        "AUC",
        "Actual over predicted",
    ];

    public static IEnumerable<ReportTable> Of(Findings findings)
    {
        if (findings.Before.Audit is not { } before)
            return [];
        ScoreAudit? after = findings.After?.Audit;
        ReportTable TableOf(GroupTable table, int t)
        {
            var afterwards = (after?.Tables[t].Groups ?? []).ToDictionary(group => group.Key);
            return ReportTable.Of(
                $"Errors by {string.Join(" and ", table.Attributes)}",
                NoteOn(table, before, after, findings.Options),
                Header,
                table.Groups.SelectMany(group => RowsOf(group, afterwards.GetValueOrDefault(group.Key)))
            );
        }

        return before.Tables[0].Groups.Any(HasErrors) ? before.Tables.Select(TableOf) : [];
    }

    private static bool HasErrors(GroupFigures group) =>
        group.Errors is not null || group.ActualOverPredicted is not null;

    private static string NoteOn(GroupTable table, ScoreAudit before, ScoreAudit? after, ScoreAuditOptions options)
    {
        string intervals = before.Resamples > 0 ? "95% intervals are in brackets. " : "";
        if (table.Groups.All(group => group.Errors is null))
            return $"{intervals}Above 1, a group's target is higher than its scores.";
        bool tiesAreHigh = options.Inclusive != options.LowIsFavorable;
        bool lowPredictsOne = before.Notices.Any(notice => notice.Code == NoticeCode.ScoresOpposeTarget);
        string side = (tiesAreHigh == lowPredictsOne ? "" : "at or ") + (lowPredictsOne ? "below" : "above");
        string moved =
            after is null || after.Cutoff == before.Cutoff ? "" : $", or {Figure.Score(after.Cutoff)} after adjustment";
        return $"{intervals}A score predicts 1 when it is {side} {Figure.Score(before.Cutoff)}{moved}.";
    }

    private static IEnumerable<string[]> RowsOf(GroupFigures before, GroupFigures? after)
    {
        yield return [$"{before.Key}", after is null ? "" : "before", .. CellsOf(before)];
        if (after is not null)
            yield return ["", "after", .. CellsOf(after)];
    }

    private static string[] CellsOf(GroupFigures group)
    {
        string Rate(Estimate? rate) =>
            group.Errors is null ? "" : Cell(rate, share => Figure.Percent(share ?? double.NaN));
        return
        [
            Rate(group.Errors?.FalsePositiveRate),
            Rate(group.Errors?.FalseNegativeRate),
            Rate(group.Errors?.Precision),
            group.Errors is null ? "" : Cell(group.Errors.Auc, Figure.Ratio),
            group.ActualOverPredicted is null ? "" : Cell(group.ActualOverPredicted, Figure.Ratio),
        ];
    }

    private static string Cell(Estimate? estimate, Func<double?, string> format) =>
        estimate?.Low is null
            ? format(estimate?.Value)
            : $"{format(estimate.Value)} ({Figure.Interval(estimate, format)})";
}
