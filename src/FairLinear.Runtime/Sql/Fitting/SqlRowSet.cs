namespace FairLinear;

/// <summary>A table's rows, for which each pass is one statement, or a few if there are shapes. It waits for the engine, so it needs a thread of its own.</summary>
internal sealed class SqlRowSet(SqlSession session, SqlFields fields, FirstPass first, GroupStatistics statistics)
    : RowSet(statistics)
{
    private const string Centre = "fl_centre";
    private const string Distance = "fl_distance";
    private const int SumsInABin = 4;

    private SqlDialect Sql => session.Sql;

    /// <summary>The first pass takes every number as a line, which checks it. Any shapes are then summed in a second.</summary>
    public static async Task<SqlRowSet> OpenAsync(
        SqlSession session,
        SqlFields fields,
        Action<long>? onRowsWithoutGroup
    )
    {
        bool hasShapes = fields.Schema.HasGridsOrPairs;
        SqlFields plain = hasShapes ? fields.Of(fields.Schema.WithoutShapes()) : fields;
        FirstPass first = await SqlStatistics.ReadAsync(session, plain, onRowsWithoutGroup).ConfigureAwait(false);
        return hasShapes
            ? await ShapedAsync(session, fields, first).ConfigureAwait(false)
            : new(session, fields, first, first.Statistics);
    }

    internal override ImmutableArray<GroupStatistics> Shards(int seed, LinearModel? workingAt) => throw NoIntervals();

    internal override ShardVectors ShardVectorsOf(LinearModel model, int seed) => throw NoIntervals();

    /// <summary>The first pass has dealt with the rows that have no group.</summary>
    internal override RowSet As(RecordSchema schema) =>
        Wait(
            schema.HasGridsOrPairs
                ? ShapedAsync(session, fields.Of(schema), first)
                : OpenAsync(session, fields.Of(schema), onRowsWithoutGroup: _ => { })
        );

    internal override ScoreSummary Summarize(LinearModel baseModel) =>
        Wait(SqlSummary.ReadAsync(session, fields, baseModel));

    private protected override (GroupStatistics, PassTotals) Reweigh(
        LinkLine line,
        Likelihood likelihood,
        Curvature curvature
    )
    {
        SqlReweighting Working() =>
            SqlReweighting.Of(
                Sql,
                fields,
                new SqlPass(Sql, fields, first, line),
                likelihood,
                curvature,
                line.LeastWeightInNoise ?? 0
            );
        if (fields.Schema.HasGridsOrPairs || line.LeastWeightInNoise is not null)
            return Run(() => new SpotQuery(session, fields, ForAResponse(first.Known), Working()).RunAsync());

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

    private protected override ShapeSample Sample(FitOptions options)
    {
        long features = fields.Schema.Features.Length;
        long pairs = options.NeedsPairsFor(fields.Schema) ? Math.Min(options.Pairs, features * (features - 1) / 2) : 0;
        SpotQuery.RequireRoom(Sql, fields.Schema.Terms.Length + pairs);
        long people = Statistics.Groups.Sum(group => group.LabeledRows);
        var sample = new SqlSample(session, fields);
        return Reservoir.ToSample(
            Run(() => sample.DrawAsync(people)),
            Run(() => sample.EndsAsync(people)),
            hasCounts: true
        );
    }

    private static async Task<SqlRowSet> ShapedAsync(SqlSession session, SqlFields fields, FirstPass first)
    {
        var (moments, _) = await session
            .GuardedAsync(() => new SpotQuery(session, fields, first.Known).RunAsync())
            .ConfigureAwait(false);
        return new(session, fields, first, moments.With(first.Statistics.Unexposed, first.Statistics.Range));
    }

    private static FairLinearException NoIntervals() =>
        new(NoticeCode.RowsNeeded, [], "Intervals need the rows themselves, and these stay in a database.");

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
