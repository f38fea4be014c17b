using System.Globalization;

namespace FairLinear;

/// <summary>
/// Fetches the labelled rows on which shapes are chosen, without their groups. A row's lot is a hash of its values, so the
/// same table always gives the same sample. Equal rows share a lot, and come as one row with their number.
/// </summary>
internal sealed class SqlSample(SqlSession session, SqlFields fields)
{
    // With many equal rows a sample comes out small. It is then drawn again with a larger share, up to this many times as large.
    private const int MostGrowth = 64;

    private static FairLinearException NoneLeft => PassTotals.Changed("there were none the second time");

    private RecordSchema Schema => fields.Schema;

    /// <summary>The conditions that a row of the fit meets.</summary>
    private string[] Fitted =>
        [fields.Counted, fields.IsLabelled, .. Schema.Sensitive.Select(one => $"{fields.Label(one)} IS NOT NULL")];

    private RecordField[] Amounts =>
        field ??= [.. Schema.Numbers, .. new[] { Schema.Target, Schema.Weight, Schema.Exposure }.OfType<RecordField>()];

    /// <param name="people">How many people the labelled rows stand for.</param>
    public async Task<HeldRow[]> DrawAsync(long people)
    {
        int room = ShapeSample.RoomFor(Schema);
        double share = (double)room / people;
        while (true)
        {
            List<SqlResult> rows = await session.AggregateAsync(Query(share)).ConfigureAwait(false);
            if (share >= 1 || rows.Count >= room / 4)
            {
                return rows is [] ? throw NoneLeft : [.. rows.Select(ToRow)];
            }

            share *= Math.Min(room / 2.0 / rows.Count, MostGrowth);
        }
    }

    /// <summary>Each number's least and greatest value in all the labelled rows. They are not asked for, and NaN, if the sample has every row.</summary>
    public async Task<(double Least, double Most)[]> EndsAsync(long people)
    {
        if (Schema.Numbers.IsEmpty || people <= ShapeSample.RoomFor(Schema))
            return [.. Schema.Numbers.Select(_ => (double.NaN, double.NaN))];

        (string Name, string Value)[] numbers =
        [
            .. Schema.Numbers.Select((number, j) => ($"fl_{j}", fields.Number(number))),
        ];
        string[] ends = [.. numbers.SelectMany(number => new[] { $"min({number.Name})", $"max({number.Name})" })];
        (string, string)[] inputs = [(MomentsQuery.Labelled, fields.IsLabelled), .. numbers];
        var query = new SqlAggregation(
            inputs,
            fields.From,
            string.Join(" AND ", Fitted),
            [MomentsQuery.Labelled],
            ends
        );
        List<SqlResult> found = await session.AggregateWideAsync(query).ConfigureAwait(false);
        return found is [var all] ? [.. all.Values.Chunk(2).Select(two => (two[0], two[1]))] : throw NoneLeft;
    }

    private SqlAggregation Query(double share)
    {
        string[] values = [.. Amounts.Select(fields.Number), .. Schema.Categories.Select(fields.Label)];
        (string Name, string Value)[] keys = [.. values.Select((value, k) => ($"fl_{k}", value))];
        List<string> conditions = [.. Fitted];
        if (share < 1)
            conditions.Add(Invariant($"{session.Sql.LotOf(values)} < {Math.Ceiling(share * SqlAggregation.Lots)}"));
        string where = string.Join(" AND ", conditions);
        return new(
            [.. keys, .. fields.PeopleInputs],
            fields.From,
            where,
            [.. keys.Select(key => key.Name)],
            [fields.TotalPeople]
        );
    }

    private HeldRow ToRow(SqlResult result)
    {
        RecordField[] amounts = Amounts;
        double Amount(int k) =>
            result.Keys[k] is { } text ? double.Parse(text, CultureInfo.InvariantCulture) : MissingValue.Mark;
        double OrOne(RecordField? field) => field is null ? 1 : Amount(Array.IndexOf(amounts, field));
        Label Level(RecordField category, int c) =>
            Label.FromText(fields.Spell(category, result.Keys[amounts.Length + c]), Schema.TypeOf(category.Name));

        return new(
            [.. Schema.Numbers.Select((_, j) => Amount(j))],
            [.. Schema.Categories.Select(Level)],
            ShapeSample.OneGroup(Schema)
        )
        {
            Target = Amount(Schema.Numbers.Length),
            Weight = OrOne(Schema.Weight),
            Exposure = OrOne(Schema.Exposure),
            People = (long)result.Values[0],
        };
    }
}
