namespace FairLinear;

/// <summary>Writes the features' sum as SQL, in the order of <see cref="FeatureSum"/>, so that a steep quantile map gets the same bits.</summary>
internal static class SqlSum
{
    private const int Lanes = 4;

    /// <param name="sql">The engine.</param>
    /// <param name="features">Each feature, with its rule.</param>
    /// <param name="numberOf">Gives a numeric feature as a double.</param>
    /// <param name="hasLevel">Gives the test for one level of a category.</param>
    public static string Of(
        SqlDialect sql,
        IEnumerable<(RecordField Field, FeatureRule Rule)> features,
        Func<RecordField, string> numberOf,
        Func<RecordField, string?, string> hasLevel
    )
    {
        List<string> products = [];
        List<string> gaps = [];
        List<string> levels = [];
        string zero = sql.Number(0);
        foreach (var (field, rule) in features)
        {
            if (rule is SlopeRule line)
            {
                string number = numberOf(field);
                string value = line.Given?.Family is { } family
                    ? new SqlLikelihood(sql, family).LinkOfGiven(number, line.Given.LogOdds)
                    : number;
                products.Add($"{sql.Number(line.Slope)} * coalesce({value}, {zero})");
                gaps.Add(sql.Case([($"({number}) IS NULL", sql.Number(line.WhenMissing))], zero));
            }
            else
            {
                var table = (TableRule)rule;
                var cases = table.Levels.Zip(table.Values, (level, value) =>
                    (hasLevel(field, level), sql.Number(value))
                );
                levels.Add(sql.Case(cases, sql.Number(table.WhenUnseen)));
            }
        }

        return Added([.. AddedInLanes(products), .. gaps, .. levels]).Single();
    }

    /// <summary>Adds as a vector does: every fourth product into one lane, then the lanes in pairs, then the pairs.</summary>
    private static IEnumerable<string> AddedInLanes(List<string> products)
    {
        var lanes = Enumerable.Range(0, Lanes).SelectMany(lane => Added(products.Where((_, j) => j % Lanes == lane)));
        return Added(lanes.Chunk(2).SelectMany(Added));
    }

    /// <summary>The sum of some values, or nothing if there are none.</summary>
    private static IEnumerable<string> Added(IEnumerable<string> values) =>
        values.Any() ? [$"({string.Join("\n  + ", values)})"] : [];
}
