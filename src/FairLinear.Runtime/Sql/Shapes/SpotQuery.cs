using System.Globalization;

namespace FairLinear;

/// <summary>
/// The moments of a model with shapes. Dense products of its hundreds of columns would take far too many aggregates. So the
/// engine repeats each row for every two terms, and groups by their codes. Four sums then give all the products of those codes.
/// </summary>
/// <param name="session">Runs the statements.</param>
/// <param name="fields">The fields on the table.</param>
/// <param name="known">The shifts, the gaps and the levels.</param>
/// <param name="working">For a round of a family's fit, what takes the place of the weight and the target.</param>
internal sealed class SpotQuery(SqlSession session, SqlFields fields, QueryHints known, SqlReweighting? working = null)
{
    // An engine repeats a whole block of rows at once, so this bounds its memory. More takes more statements.
    private const int MostRepeats = 300;

    // Two statements add the same weights in other orders.
    private const double Rounding = 1e-9;

    private const string Codes = "fl_codes";
    private const string First = "fl_first";
    private const string Second = "fl_second";
    private const string Pearson = "fl_pearson";

    private readonly SpotColumns _spots = new(
        session.Sql,
        fields,
        known,
        working is null ? null : SqlReweighting.Response
    );

    private SqlDialect Sql => session.Sql;

    private string[] Keys => [.. fields.GroupKeys, MomentsQuery.Labelled];

    private IEnumerable<(string Name, string Value)> SharedInputs =>
        [
            .. fields.KeyInputs,
            (MomentsQuery.Labelled, fields.IsLabelled),
            (SqlFields.Weight, working is null ? fields.RowWeight : SqlReweighting.Weight),
        ];

    /// <summary>Refuses a model that is wider than the engine can fit.</summary>
    public static void RequireRoom(SqlDialect sql, long terms)
    {
        if (terms <= sql.MostTerms)
            return;

        string cause =
            $"{sql} can fit curves, bands and pairs for up to {sql.MostTerms} features and pairs together, and this model may have {terms}.";
        throw new FairLinearNotice(NoticeCode.TooLarge, [], cause, SqlSession.WhenTooWide)
        {
            Value = sql.MostTerms,
        }.ToException();
    }

    public async Task<(GroupStatistics Moments, PassTotals Totals)> RunAsync()
    {
        RequireRoom(Sql, fields.Schema.Terms.Length);
        List<SqlResult> totals = await session.AggregateWideAsync(TotalsQuery()).ConfigureAwait(false);
        totals.RemoveAll(total => fields.Group(total.Keys) is null);
        Limits.CheckSize((totals.Count + 1) / 2, _spots.Size);
        var sums = totals.ToDictionary(
            total => SqlSession.Identity(total.Keys),
            total => new RawMoments(_spots.Size, total.Values[1])
        );

        int terms = _spots.Terms.Count;
        var twos = Enumerable.Range(0, terms).SelectMany(a => Enumerable.Range(0, a + 1).Select(b => (a, b)));
        foreach ((int, int)[] some in twos.Chunk(MostRepeats))
        {
            foreach (SqlResult cell in await session.AggregateWideAsync(ProductsQuery(some)).ConfigureAwait(false))
            {
                if (sums.TryGetValue(SqlSession.Identity(cell.Keys[..^1]), out RawMoments? own))
                    AddCell(own, cell);
            }
        }

        var parts = totals.Select(total => ToPart(total, sums[SqlSession.Identity(total.Keys)]));
        return (GroupStatistics.Combine(fields.Schema, parts), PassTotals.Sum(totals.Select(TotalsOf)));
    }

    private PassTotals TotalsOf(SqlResult total) =>
        working is null ? default : SqlPass.TotalsOf([.. total.Values[3..^1]]) with { Pearson = total.Values[^1] };

    private SqlAggregation TotalsQuery()
    {
        (string Name, string Value)[] ofTheRound = working is null
            ? []
            : [.. working.Totals, (Pearson, working.Pearson)];
        return Query(
            [.. SharedInputs, .. fields.PeopleInputs, .. ofTheRound],
            Keys,
            [
                fields.TotalPeople,
                MomentsQuery.TotalWeight,
                fields.WeightSquares,
                .. ofTheRound.Select(input => $"sum({input.Name})"),
            ]
        );
    }

    private SqlAggregation ProductsQuery((int A, int B)[] twos)
    {
        int[] terms = [.. twos.SelectMany(two => new[] { two.A, two.B }).Distinct()];
        var codes = terms.Select(t => ($"fl_k{t}", _spots.Terms[t].Code));
        var values = terms.Select(t => ($"fl_v{t}", _spots.Terms[t].Value ?? Sql.Number(0)));
        string Sum(params string[] factors) => $"sum({Sql.Product([SqlFields.Weight, .. factors])})";
        SqlAggregation query = Query(
            [.. SharedInputs, .. codes, .. values],
            [.. Keys, Codes],
            [Sum(), Sum(First), Sum(Second), Sum(First, Second)]
        );
        return query with
        {
            Lists =
            [
                (Codes, [.. twos.Select(two => $"fl_k{two.A} * {_spots.Codes.Count} + fl_k{two.B}")]),
                (First, [.. twos.Select(two => $"fl_v{two.A}")]),
                (Second, [.. twos.Select(two => $"fl_v{two.B}")]),
            ],
        };
    }

    private SqlAggregation Query((string, string)[] inputs, string[] keys, string[] aggregates) =>
        new(inputs, fields.From, fields.Counted, keys, aggregates) { Steps = working?.Steps ?? [] };

    /// <summary>Adds the rows that have two codes, from their Σ w, Σ w·a, Σ w·b and Σ w·a·b.</summary>
    private void AddCell(RawMoments sums, SqlResult cell)
    {
        var (a, b) = Math.DivRem((int)double.Parse(cell.Keys[^1]!, CultureInfo.InvariantCulture), _spots.Codes.Count);
        if (_spots.Codes[a] is not { } ofFirst || _spots.Codes[b] is not { } ofSecond)
            throw PassTotals.Changed("a level or a missing value came only later");

        var (weight, first, second, both) = (cell.Values[0], cell.Values[1], cell.Values[2], cell.Values[3]);
        foreach (AffineColumn x in ofFirst)
        {
            double sum = (x.Constant * weight) + (x.Factor * first);
            double withSecond = (x.Constant * second) + (x.Factor * both);
            if (a == b)
                sums.Sums[x.Column] += sum;
            foreach (AffineColumn y in ofSecond.Where(y => a != b || y.Column <= x.Column))
                sums[x.Column, y.Column] += (y.Constant * sum) + (y.Factor * withSecond);
        }
    }

    private StatisticsPart ToPart(SqlResult total, RawMoments sums)
    {
        var (people, weight, weightSquares) = ((long)total.Values[0], total.Values[1], total.Values[2]);
        double[] shifts = known.ShiftsOf(total.Keys);
        ColumnLayout layout = _spots.LayoutFor(shifts);
        FullColumns columns = sums.Centred();
        RequireWholeShares(layout, columns.Mean);
        Vectors.AddScaled(columns.Mean, 1, _spots.ShiftsByColumn(shifts));

        bool isLabelled = total.Keys[^1] == "1";
        columns.Mean[^1] = isLabelled ? columns.Mean[^1] : 0;
        Moments moments = new Moments(people, weight, columns, RareColumns.None).Of(
            people,
            weight * (weight / weightSquares)
        );
        return new(layout, GroupMoments.Of(fields.Group(total.Keys)!, moments, isLabelled));
    }

    /// <summary>An engine without snapshots can show each statement other rows. A term's shares then do not add up to the total's weight.</summary>
    private static void RequireWholeShares(ColumnLayout layout, double[] means)
    {
        var byTerm = layout
            .Indicators.GroupBy(j => layout.Ids[j].Feature)
            .Where(own => layout.TermOf(own.First()) is ShareTerm);
        if (byTerm.Any(own => !(Math.Abs(own.Sum(j => means[j]) - 1) <= Rounding)))
            throw PassTotals.Changed("their number or their weights changed");
    }
}
