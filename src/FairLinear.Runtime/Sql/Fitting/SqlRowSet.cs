namespace FairLinear;

/// <summary>A table's rows, for which each pass is one statement. It waits for the engine, so it needs a thread of its own.</summary>
internal sealed class SqlRowSet(SqlSession session, SqlFields fields, FirstPass first) : RowSet(first.Statistics)
{
    private const string Centre = "fl_centre";
    private const string Distance = "fl_distance";
    private const int SumsInABin = 4;

    private SqlDialect Sql => session.Sql;

    internal override ImmutableArray<GroupStatistics> Shards(int seed, LinearModel? workingAt) =>
        throw new FairLinearException(
            NoticeCode.RowsNeeded,
            [],
            "Intervals need the rows themselves, and these stay in a database."
        );

    /// <summary>The first pass has dealt with the rows that have no group.</summary>
    internal override RowSet As(RecordSchema ofScores)
    {
        SqlFields scores = fields.Of(ofScores);
        return new SqlRowSet(
            session,
            scores,
            Wait(SqlStatistics.ReadAsync(session, scores, onRowsWithoutGroup: _ => { }))
        );
    }

    internal override ScoreSummary Summarize(LinearModel baseModel) =>
        Wait(SqlSummary.ReadAsync(session, fields, baseModel));

    private protected override (GroupStatistics, PassTotals) Reweigh(
        LinkLine line,
        Likelihood likelihood,
        Curvature curvature
    )
    {
        SqlReweighting Working() =>
            SqlReweighting.Of(Sql, fields, new SqlPass(Sql, fields, first, line), likelihood, curvature);
        GroupSums[] all = Run(() => SqlStatistics.SumAsync(session, fields, ForAResponse(first.Known), Working()));
        GroupSums[] groups = [.. all.Where(sums => sums.Group is not null)];
        var moments = GroupStatistics.Combine(fields.Schema, groups.Select(sums => sums.ToPart()));
        return (moments, PassTotals.Sum(groups.Select(sums => sums.Totals)));
    }

    private protected override (List<LinkBin>, PassTotals) Bin(LinkLine[] lines, Likelihood likelihood)
    {
        List<SqlResult>[] byLine =
        [
            .. lines.Select(line => Run(() => session.AggregateAsync(BinQuery(line, likelihood)))),
        ];
        foreach (List<SqlResult> results in byLine)
            results.RemoveAll(result => fields.Group(result.Keys) is null);

        var totals = byLine[0].Select(result => SqlPass.TotalsOf([.. result.Values[^SqlPass.TotalSums.Length..]]));
        return (
            [.. byLine.SelectMany((results, line) => results.Select(result => ToBin(result, line)))],
            PassTotals.Sum(totals)
        );
    }

    private static TResult Wait<TResult>(Task<TResult> query) => query.GetAwaiter().GetResult();

    private TResult Run<TResult>(Func<Task<TResult>> query) => Wait(session.GuardedAsync(query));

    /// <summary>The target's shift does not suit a response on the scale of the link, which needs none.</summary>
    private QueryHints ForAResponse(QueryHints known)
    {
        double[] Shifts(double[] shifts) => fields.Schema.Target is null ? shifts : [.. shifts[..^1], 0];
        return known with
        {
            Shifts = Shifts(known.Shifts),
            GroupShifts = [.. known.GroupShifts.Select(group => (group.Keys, Shifts(group.Shifts)))],
        };
    }

    private SqlAggregation BinQuery(LinkLine line, Likelihood likelihood)
    {
        var pass = new SqlPass(Sql, fields, first, line);
        string[][] weights =
        [
            [SqlPass.Weight],
            [SqlPass.Weight, SqlPass.Target],
        ];
        var products = weights.SelectMany(weight =>
            Enumerable.Range(0, SumsInABin).Select(k => Sql.Product([.. weight, .. Enumerable.Repeat(Distance, k)]))
        );
        (string Name, string Value)[] inputs = [.. products.Select((product, k) => ($"fl_b{k}", product))];
        string leastLoss = new SqlLikelihood(Sql, likelihood).LeastLoss(SqlPass.Target);
        return new SqlAggregation(
            [
                .. fields.KeyInputs,
                (MomentsQuery.Labelled, fields.IsLabelled),
                ("fl_bin", Centre),
                .. inputs,
                .. pass.Totals(leastLoss),
            ],
            fields.From,
            fields.Counted,
            [.. fields.GroupKeys, MomentsQuery.Labelled, "fl_bin"],
            [.. inputs.Select(input => $"sum({input.Name})"), .. SqlPass.TotalSums]
        )
        {
            Steps = [.. pass.Steps, (Centre, $"floor({SqlPass.Link} + 0.5)"), (Distance, $"{SqlPass.Link} - {Centre}")],
        };
    }

    private LinkBin ToBin(SqlResult result, int line)
    {
        BinSums SumsFrom(int k) =>
            new(result.Values[k], result.Values[k + 1], result.Values[k + 2], result.Values[k + 3]);
        double centre = double.Parse(result.Keys[^1]!, System.Globalization.CultureInfo.InvariantCulture);
        return new(
            line,
            fields.Group(result.Keys)!,
            IsLabelled: result.Keys[^2] == "1",
            centre,
            SumsFrom(0),
            SumsFrom(SumsInABin)
        );
    }
}
