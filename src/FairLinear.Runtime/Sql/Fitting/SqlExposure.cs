namespace FairLinear;

/// <summary>Looks over a table's exposures, which the other queries see only in products.</summary>
internal static class SqlExposure
{
    /// <summary>Refuses an exposure that is NULL, negative or not finite, and counts the rows whose exposure is 0.</summary>
    public static async Task<ZeroExposures> CheckAsync(SqlSession session, SqlFields fields)
    {
        if (fields.Schema.Exposure is not { } exposure)
            return default;

        SqlDialect sql = session.Sql;
        string amount = fields.Number(exposure);
        string target = fields.Schema.Target is { } field ? fields.Number(field) : "0";
        string Count(string condition) => sql.Case([(condition, sql.Number(1))], sql.Number(0));
        var query = new SqlAggregation(
            [
                .. fields.KeyTerms,
                ("fl_sound", Count($"{amount} >= 0 AND {amount} <= {sql.Number(Limits.Magnitude)}")),
                ("fl_none", Count($"{amount} = 0")),
                ("fl_lost", Count($"{amount} = 0 AND {target} <> 0")),
            ],
            fields.From,
            fields.IsNotZero(fields.Schema.Weight),
            fields.GroupKeys,
            ["count(*)", "sum(fl_sound)", "sum(fl_none)", "sum(fl_lost)"]
        );

        var results = await session.AggregateAsync(query).ConfigureAwait(false);
        long Total(int sum) =>
            results.Where(result => !result.Keys.Contains(null)).Sum(result => (long)result.Values[sum]);
        if (Total(1) == Total(0))
            return new(Rows: Total(2), WithTarget: Total(3));

        throw new FairLinearException(
            NoticeCode.InvalidExposure,
            [exposure.ColumnName],
            $"{exposure.ColumnName} is NULL, negative or not finite in "
                + $"{Figure.Count(Total(0) - Total(1), "row")} of the {session.Description}.",
            "An exposure must be a finite number, zero or more."
        );
    }
}
