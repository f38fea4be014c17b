namespace FairLinear;

/// <summary>A table's statistics, with what later queries need to know of its rows.</summary>
/// <param name="Statistics">The statistics.</param>
/// <param name="Known">What the query that gave them was told.</param>
/// <param name="Spellings">Each group, with the labels that the engine has for it.</param>
internal sealed record FirstPass(
    GroupStatistics Statistics,
    QueryHints Known,
    (GroupKey Group, string?[] Keys)[] Spellings
);

/// <summary>
/// Gets a table's statistics. Earlier queries only suggest shifts, gaps and levels. The statistics come from one
/// statement, which checks those suggestions against the rows that it saw itself, and is run again if they fell short.
/// </summary>
internal static class SqlStatistics
{
    private const int RowsSampled = 10_000;
    private const int MostAttempts = 5;

    public static Task<FirstPass> ReadAsync(SqlSession session, SqlFields fields, Action<long>? onRowsWithoutGroup) =>
        session.GuardedAsync(() => AttemptAsync(session, fields, onRowsWithoutGroup));

    /// <summary>Each category's levels, as the engine spells them.</summary>
    public static async Task<string?[][]> LevelsAsync(SqlSession session, SqlFields fields)
    {
        List<string?[]> levels = [];
        foreach (RecordField category in fields.Schema.Categories)
        {
            var query = SqlAggregation.CountBy(fields.Label(category), fields.From, fields.Counted);
            var found = await session
                .AggregateAsync(query, count => Limits.CheckLevels(category.Name, count))
                .ConfigureAwait(false);
            levels.Add([.. found.Select(level => level.Keys[0])]);
        }

        return [.. levels];
    }

    public static async Task<GroupSums[]> SumAsync(
        SqlSession session,
        SqlFields fields,
        QueryHints known,
        SqlReweighting? working = null
    )
    {
        var query = new MomentsQuery(session.Sql, fields, known, working);

        // A group has up to two results: of its labelled rows, and of the others.
        void CheckSize(int results) => Limits.CheckSize((results + 1) / 2, query.Columns.Length);
        var results = await session.AggregateAsync(query.Aggregation, CheckSize).ConfigureAwait(false);
        return [.. results.Select(result => new GroupSums(query, fields, result, known.ShiftsOf(result.Keys)))];
    }

    private static async Task<FirstPass> AttemptAsync(
        SqlSession session,
        SqlFields fields,
        Action<long>? onRowsWithoutGroup
    )
    {
        ZeroExposures unexposed = await new SqlChecks(session, fields).RunAsync().ConfigureAwait(false);
        QueryHints known = await SampleAsync(session, fields).ConfigureAwait(false);
        for (int attempt = 1; attempt <= MostAttempts; attempt++)
        {
            GroupSums[] all = await SumAsync(session, fields, known).ConfigureAwait(false);
            long withoutGroup = all.Where(sums => sums.Group is null).Sum(sums => sums.People);
            if (withoutGroup > 0 && onRowsWithoutGroup is null)
                throw NullGroups(session, fields, all, withoutGroup);
            GroupSums[] groups = [.. all.Where(sums => sums.Group is not null)];
            if (!groups.All(sums => sums.PlainNumbersAreSo))
            {
                known = known with { Plain = [] };
                continue;
            }

            foreach (GroupSums sums in groups)
                sums.Check(session.Description);

            if (await CorrectAsync(session, fields, known, groups).ConfigureAwait(false) is { } corrected)
            {
                known = corrected;
                continue;
            }

            onRowsWithoutGroup?.Invoke(withoutGroup);
            double leastTarget = groups.Select(sums => sums.LeastTarget).DefaultIfEmpty().Min();
            var range = new RangeEvidence(
                leastTarget,
                Probes: [],
                [.. groups.Select(sums => sums.Ends).OfType<GroupEnds>()]
            );
            var statistics = GroupStatistics.Combine(fields.Schema, groups.Select(sums => sums.ToPart()));
            return new(statistics.With(unexposed, range), known, [.. groups.Select(sums => (sums.Group!, sums.Keys))]);
        }

        string cause = $"The rows of the {session.Description} changed between queries {MostAttempts} times running.";
        throw new FairLinearException(NoticeCode.RowsChanged, [], cause, "Read a copy that stays still.");
    }

    /// <summary>What the query should have been told, or null if it knew enough.</summary>
    private static async Task<QueryHints?> CorrectAsync(
        SqlSession session,
        SqlFields fields,
        QueryHints known,
        GroupSums[] groups
    )
    {
        ImmutableSortedSet<int> gaps = known.Gaps.Union(groups.SelectMany(sums => sums.Gaps));
        if (!groups.All(sums => sums.HasOnlyKnownLevels))
            return known with { Gaps = gaps, Levels = await LevelsAsync(session, fields).ConfigureAwait(false) };
        if (gaps.Count > known.Gaps.Count)
            return known with { Gaps = gaps };

        var farOut = groups.Where(sums => sums.LostDigits).Select(sums => (sums.Keys, sums.BetterShifts())).ToList();
        return farOut.Count == 0 ? null : known with { GroupShifts = [.. farOut, .. known.GroupShifts] };
    }

    private static async Task<QueryHints> SampleAsync(SqlSession session, SqlFields fields)
    {
        int[] values = [.. Enumerable.Range(0, fields.Values.Length)];
        string columns = string.Join(", ", fields.Names.Distinct().Select(session.Sql.Name));
        var query = new SqlAggregation(
            [
                .. fields.Inputs,
                (MomentsQuery.Labelled, fields.IsLabelled),
                .. values.Select(v => ($"fl_v{v}", fields.Value(fields.Values[v]))),
            ],
            $"(SELECT {columns} FROM {fields.From} LIMIT {RowsSampled}) AS fl_sample",
            SqlAggregation.AllRows,
            [.. fields.GroupKeys, MomentsQuery.Labelled],
            [
                "count(*)",
                .. values.SelectMany(v =>
                    new[] { $"count(fl_v{v})", $"sum(fl_v{v})", $"min(fl_v{v})", $"max(fl_v{v})" }
                ),
            ]
        );
        var groups = await session.AggregateAsync(query).ConfigureAwait(false);

        static double Rows(SqlResult group) => group.Values[0];
        static double Present(SqlResult group, int v) => group.Values[1 + (4 * v)];
        static double Range(SqlResult group, int v) => group.Values[4 + (4 * v)] - group.Values[3 + (4 * v)];
        static double Mean(SqlResult group, int v) => group.Values[2 + (4 * v)] / Present(group, v);

        // The shift is the mean in the group that has the value most often.
        double Shift(int v) =>
            groups
                .OrderByDescending(g => Present(g, v))
                .Select(g => Mean(g, v))
                .FirstOrDefault(mean => Math.Abs(mean) <= Limits.Magnitude);
        // A 0/1 number is often constant in a group that the sample missed.
        bool IsPlain(int v) => groups.All(g => Present(g, v) == Rows(g) && Range(g, v) is > 0 and not 1);

        var numbers = values.Take(fields.Schema.Numbers.Length);
        var gaps = numbers.Where(v => groups.Any(g => Present(g, v) < Rows(g)));
        string?[][] levels = await LevelsAsync(session, fields).ConfigureAwait(false);
        return new QueryHints([.. values.Select(Shift)], GroupShifts: [], [.. gaps], levels)
        {
            // An only number may be another model's score, whose least and most are wanted.
            Plain = fields.Schema.HasOneNumber ? [] : [.. numbers.Where(IsPlain)],
        };
    }

    private static FairLinearException NullGroups(SqlSession session, SqlFields fields, GroupSums[] all, long rows)
    {
        var withNulls = fields.Schema.Sensitive.Where((_, i) => all.Any(sums => sums.Keys[i] is null));
        string[] columns = [.. withNulls.Select(field => field.ColumnName)];
        string cause = $"{Wording.List(columns)} is NULL in {rows} rows of the {session.Description}.";
        string advice = "Every row needs a group: leave those out in a query, or set SqlTable.OnRowsWithoutGroup.";
        return new(NoticeCode.MissingGroup, columns, cause, advice);
    }
}
