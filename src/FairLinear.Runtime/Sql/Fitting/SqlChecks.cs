namespace FairLinear;

/// <summary>Checks the columns that later queries see only in products or as links, where a fault would not show.</summary>
internal sealed class SqlChecks(SqlSession session, SqlFields fields)
{
    /// <summary>Refuses faulty scores, counts and exposures. It returns the rows that are left out because their exposure is 0.</summary>
    public async Task<ZeroExposures> RunAsync()
    {
        if (fields.Schema.GivenScores is { } scores)
            await CheckScoresAsync(scores).ConfigureAwait(false);
        if (fields.Count is { } count)
        {
            const string fault = "NULL, negative or not a whole number";
            if (await TotalsAsync(Unless(fields.IsCount(count))).ConfigureAwait(false) is [> 0 and long faulty])
                throw Refusal(NoticeCode.InvalidCount, count, fault, faulty, Headcount.Rule);
        }

        return fields.Schema.Exposure is { } exposure
            ? await CheckExposureAsync(exposure).ConfigureAwait(false)
            : default;
    }

    private async Task<ZeroExposures> CheckExposureAsync(RecordField exposure)
    {
        string isZero = $"{fields.Number(exposure)} = 0";
        string target = fields.Schema.Target is { } field ? fields.Number(field) : "0";
        string faulty = Unless(fields.IsBetween(exposure, 0, Limits.Magnitude));
        long[] totals = await TotalsAsync(faulty, PeopleIf(isZero), PeopleIf($"{isZero} AND {target} <> 0"))
            .ConfigureAwait(false);
        string rule = "An exposure must be a finite number, zero or more.";
        return totals[0] == 0
            ? new(Rows: totals[1], WithTarget: totals[2])
            : throw Refusal(NoticeCode.InvalidExposure, exposure, "NULL, negative or not finite", totals[0], rule);
    }

    private async Task CheckScoresAsync(RecordField scores)
    {
        string[] aggregates = ["count(*) - count(fl_0)", "min(fl_0)", "max(fl_0)"];
        var groups = await ByGroupAsync(fields.Counted, [fields.Number(scores)], aggregates).ConfigureAwait(false);
        string column = scores.ColumnName;
        if (groups.Any(group => group[0] > 0))
        {
            string lack = $"{column} is NULL in some rows of the {session.Description}.";
            throw new FairLinearException(NoticeCode.MissingScore, [column], lack, "Leave those out.");
        }

        TargetRange range = ScoreTerm.ScaleOf(scores).Range;
        foreach (double end in groups.SelectMany(group => group.Skip(1)).Where(end => !range.Holds(end)))
        {
            string cause = $"{column} is {Figure.Exact(end)} in a row of the {session.Description}.";
            var notice = new FairLinearNotice(NoticeCode.InvalidScore, [column], cause, range.RuleFor(end))
            {
                Value = end,
            };
            throw notice.ToException();
        }
    }

    private string Unless(string condition) =>
        session.Sql.Case([(condition, session.Sql.Number(0))], session.Sql.Number(1));

    private string PeopleIf(string condition) =>
        session.Sql.Case([(condition, fields.RowPeople)], session.Sql.Number(0));

    /// <summary>The sum of each value, over the rows that have a group and a weight.</summary>
    private async Task<long[]> TotalsAsync(params string[] values)
    {
        string[] sums = [.. values.Select((_, k) => $"sum(fl_{k})")];
        var groups = await ByGroupAsync(fields.HasWeight, values, sums).ConfigureAwait(false);
        return [.. values.Select((_, k) => groups.Sum(group => (long)group[k]))];
    }

    /// <summary>Each group's aggregates of some values, which are called fl_0, fl_1 and so on.</summary>
    private async Task<List<double>[]> ByGroupAsync(string where, string[] values, string[] aggregates)
    {
        var named = values.Select((value, k) => ($"fl_{k}", value));
        var inputs = fields.KeyInputs.Concat(named);
        var query = new SqlAggregation([.. inputs], fields.From, where, fields.GroupKeys, aggregates);
        var results = await session.AggregateAsync(query).ConfigureAwait(false);
        return [.. results.Where(result => !result.Keys.Contains(null)).Select(result => result.Values)];
    }

    private FairLinearException Refusal(NoticeCode code, RecordField field, string fault, long rows, string rule) =>
        new(
            code,
            [field.ColumnName],
            $"{field.ColumnName} is {fault} in {Figure.Count(rows, "row")} of the {session.Description}.",
            rule
        );
}
