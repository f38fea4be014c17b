namespace FairLinear;

/// <summary>
/// Has the engine bin a base model's scores, a few thousand bins to a group, each of which stands at its mean.
/// A bin that holds over 1% of its group and more than one value is cut up again, so ties and extreme skew keep their shape.
/// </summary>
internal static class SqlSummary
{
    private const string Score = "fl_score";
    private const int MostRounds = 6;

    public static async Task<ScoreSummary> ReadAsync(SqlSession session, SqlFields fields, LinearModel model)
    {
        SqlDialect sql = session.Sql;
        string?[][] levels = await SqlStatistics.LevelsAsync(session, fields).ConfigureAwait(false);
        string sum = sql.NotNull(
            ScoreSql.Sum(
                sql,
                model.Layout,
                model.Slopes,
                field => fields.Column(Own(field)),
                (field, level) =>
                    $"({string.Join(" OR ", levels[fields.Schema.Categories.IndexOf(Own(field))].Where(raw => fields.Spell(Own(field), raw) == level).Select(raw => fields.Has(Own(field), raw)).DefaultIfEmpty("1 = 0"))})"
            )
        );
        var first = await Bins(z => $"floor(0 * {z})").ConfigureAwait(false);

        // Bins are a four-hundredth of their distance from the group's mean, and narrowest within a two-hundredth of its range.
        var groups = first
            .Select(group =>
                (
                    Is: fields.InGroup(group.Keys),
                    group.Mean,
                    Width: Math.Max(0.005 * (group.Most - group.Least), 1e-150)
                )
            )
            .ToList();
        string centre = sql.Case(groups.Select(g => (g.Is, sql.Number(g.Mean))), sql.Number(0)),
            width = sql.Case(groups.Select(g => (g.Is, sql.Number(g.Width))), sql.Number(1));
        var bins = await Bins(z =>
                $"floor(400 * ln(1 + abs({z} - {centre}) / {width})) * 2 + {sql.Case([($"{z} < {centre}", "1")], "0")}"
            )
            .ConfigureAwait(false);

        var weights = first
            .GroupBy(group => group.Group)
            .ToDictionary(same => same.Key, same => same.Sum(group => group.Weight));
        for (int round = 0; round < MostRounds && bins.Where(IsCoarse).ToList() is [_, ..] coarse; round++)
        {
            string Within(Bin bin, string z) =>
                $"{fields.InGroup(bin.Keys)} AND {z} >= {sql.Number(bin.Least)} AND {z} <= {sql.Number(bin.Most)}";
            bins =
            [
                .. bins.Except(coarse),
                .. await Bins(z =>
                        sql.Case(
                            coarse.Select(
                                (bin, b) =>
                                    (
                                        Within(bin, z),
                                        $"{b * 1000} + floor(({z} - {sql.Number(bin.Least)}) / {sql.Number(bin.Most - bin.Least)} * 256)"
                                    )
                            ),
                            sql.Number(-1)
                        )
                    )
                    .ConfigureAwait(false),
            ];
        }

        return new ScoreSummary(
            model,
            bins.GroupBy(bin => bin.Group)
                .Select(group =>
                    (
                        group.Key,
                        group.Sum(bin => bin.Rows),
                        Distribution.Of(
                            [.. group.Select(bin => bin.Mean + (model.Intercept + model.EffectOf(group.Key)))],
                            [.. group.Select(bin => bin.Weight)]
                        )
                    )
                )
        );

        RecordField Own(RecordField modelField) => fields.Schema.Features[model.Schema.Features.IndexOf(modelField)];

        bool IsCoarse(Bin bin) => bin.Least < bin.Most && bin.Weight > 0.01 * weights.GetValueOrDefault(bin.Group);

        async Task<List<Bin>> Bins(Func<string, string> binOf)
        {
            var query = new SqlAggregation(
                [.. fields.Terms, (Score, sum), ("fl_bin", sql.Let("fl_z", sum, binOf))],
                fields.From,
                fields.Counted,
                [.. fields.GroupKeys, "fl_bin"],
                [
                    "count(*)",
                    $"sum({SqlFields.Weight})",
                    $"sum({SqlFields.Weight} * {Score})",
                    $"min({Score})",
                    $"max({Score})",
                ]
            );
            return
            [
                .. (await session.AggregateAsync(query, _ => { }).ConfigureAwait(false))
                    .Where(r => fields.Group(r.Keys) is not null && r.Keys[^1] != "-1")
                    .Select(r => new Bin(
                        r.Keys,
                        fields.Group(r.Keys)!,
                        (long)r.Values[0],
                        r.Values[1],
                        Math.Clamp(r.Values[2] / r.Values[1], r.Values[3], r.Values[4]),
                        r.Values[3],
                        r.Values[4]
                    )),
            ];
        }
    }

    private sealed record Bin(
        string?[] Keys,
        GroupKey Group,
        long Rows,
        double Weight,
        double Mean,
        double Least,
        double Most
    );
}
