namespace FairLinear;

/// <summary>
/// Gets a table's statistics. Earlier queries only suggest shifts, gaps and levels. The statistics come from one
/// statement, which checks those suggestions against the rows that it saw itself, and is run again if they fell short.
/// </summary>
internal static class SqlStatistics
{
    private const int RowsSampled = 10_000;
    private const int MostAttempts = 4;

    public static async Task<GroupStatistics> ReadAsync(
        SqlSession session,
        SqlFields fields,
        Action<long>? onRowsWithoutGroup
    )
    {
        Foreknowledge known = await SampleAsync(session, fields).ConfigureAwait(false);
        for (int attempt = 1; attempt <= MostAttempts; attempt++)
        {
            var query = new MomentsQuery(session.Sql, fields, known);
            var results = await session
                .AggregateAsync(query.Aggregation, count => Limits.CheckSize((count + 1) / 2, query.Columns))
                .ConfigureAwait(false);
            long withoutGroup = results.Where(r => fields.Group(r.Keys) is null).Sum(r => query.Rows(r.Values));
            if (withoutGroup > 0 && onRowsWithoutGroup is null)
            {
                throw new FairLinearException(
                    $"{Wording.List(fields.Schema.Sensitive.Where((_, i) => results.Any(r => r.Keys[i] is null)).Select(field => field.ColumnName))} is NULL in {withoutGroup} rows of the {session.Description}. "
                        + "Every row needs a group: leave those out in a query, or set SqlTable.OnRowsWithoutGroup."
                );
            }

            results.RemoveAll(r => fields.Group(r.Keys) is null);
            results.ForEach(r => query.Check(r.Values, session.Description));
            ImmutableSortedSet<int> gaps = known.Gaps.Union(results.SelectMany(r => query.Gaps(r.Values)));
            bool knowsLevels = results.All(r => query.KnowsAllLevels(r.Values));
            if (gaps.Count > known.Gaps.Count || !knowsLevels)
            {
                known = known with
                {
                    Gaps = gaps,
                    Levels = knowsLevels ? known.Levels : await LevelsAsync(session, fields).ConfigureAwait(false),
                };
                continue;
            }

            var parts = results
                .Select(r => (r.Keys, Read: query.Read(fields.Group(r.Keys)!, r.Keys, r.Values)))
                .ToList();
            if (parts.All(part => part.Read.BetterShifts is null))
            {
                onRowsWithoutGroup?.Invoke(withoutGroup);
                return GroupStatistics.Combine(fields.Schema, parts.Select(part => part.Read.Part));
            }

            known = known with
            {
                GroupShifts =
                [
                    .. parts
                        .Where(part => part.Read.BetterShifts is not null)
                        .Select(part => (part.Keys, part.Read.BetterShifts!)),
                    .. known.GroupShifts,
                ],
            };
        }

        throw new FairLinearException(
            $"The rows of the {session.Description} changed between queries {MostAttempts} times running. Read a copy that stays still."
        );
    }

    private static async Task<Foreknowledge> SampleAsync(SqlSession session, SqlFields fields)
    {
        RecordField[] values = MomentsQuery.ValuesOf(fields.Schema);
        var groups = await session
            .AggregateAsync(
                new SqlAggregation(
                    [.. fields.Terms, .. values.Select((field, v) => ($"fl_v{v}", fields.Number(field)))],
                    $"(SELECT {string.Join(", ", fields.Names.Distinct().Select(session.Sql.Name))} FROM {fields.From} LIMIT {RowsSampled}) AS fl_sample",
                    "1 = 1",
                    fields.GroupKeys,
                    ["count(*)", .. values.SelectMany((_, v) => new[] { $"count(fl_v{v})", $"avg(fl_v{v})" })]
                ),
                _ => { }
            )
            .ConfigureAwait(false);
        return new Foreknowledge(
            [
                .. values.Select(
                    (_, v) =>
                        groups
                            .OrderByDescending(g => g.Values[1 + (2 * v)])
                            .Select(g => g.Values[2 + (2 * v)])
                            .FirstOrDefault(double.IsFinite)
                ),
            ],
            [],
            [
                .. Enumerable
                    .Range(0, fields.Schema.Numbers.Length)
                    .Where(v => groups.Any(g => g.Values[1 + (2 * v)] < g.Values[0])),
            ],
            await LevelsAsync(session, fields).ConfigureAwait(false)
        );
    }

    public static async Task<string?[][]> LevelsAsync(SqlSession session, SqlFields fields)
    {
        List<string?[]> levels = [];
        foreach (RecordField category in fields.Schema.Categories)
        {
            var query = new SqlAggregation(
                [("fl_level", fields.Label(category))],
                fields.From,
                fields.Counted,
                ["fl_level"],
                ["count(*)"]
            );
            levels.Add([
                .. (
                    await session
                        .AggregateAsync(query, count => Limits.CheckLevels(category.Name, count))
                        .ConfigureAwait(false)
                ).Select(level => level.Keys[0]),
            ]);
        }

        return [.. levels];
    }
}
