namespace FairLinear;

/// <summary>Looks over a table's column of another model's scores, which the other queries see only as links.</summary>
internal static class SqlGivenScores
{
    /// <summary>Refuses a score that is NULL or out of its range.</summary>
    public static async Task CheckAsync(SqlSession session, SqlFields fields)
    {
        if (fields.Schema.GivenScores is not { } field)
            return;

        var query = new SqlAggregation(
            [.. fields.KeyTerms, ("fl_score", fields.Number(field))],
            fields.From,
            fields.Counted,
            fields.GroupKeys,
            ["count(*) - count(fl_score)", "min(fl_score)", "max(fl_score)"]
        );
        var groups = await session.AggregateAsync(query).ConfigureAwait(false);
        groups.RemoveAll(group => group.Keys.Contains(null));

        string column = field.ColumnName;
        if (groups.Any(group => group.Values[0] > 0))
        {
            throw new FairLinearException(
                NoticeCode.MissingScore,
                [column],
                $"{column} is NULL in some rows of the {session.Description}.",
                "Leave those out."
            );
        }

        var range = TargetRange.OfScores(field.Family);
        if (
            groups.SelectMany(group => group.Values.Skip(1)).Where(end => !range.Holds(end)).ToList()
            is [double outside, ..]
        )
        {
            string cause = $"{column} is {Figure.Exact(outside)} in a row of the {session.Description}.";
            throw new FairLinearNotice(NoticeCode.InvalidScore, [column], cause, range.Rule)
            {
                Value = outside,
            }.ToException();
        }
    }
}
