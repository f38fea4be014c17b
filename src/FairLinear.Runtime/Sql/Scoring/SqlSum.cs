namespace FairLinear;

/// <summary>Writes the features' sum as SQL, in the order of <see cref="FeatureSum"/>, so that a steep quantile map gets the same bits.</summary>
internal static class SqlSum
{
    private const int Lanes = 4;

    /// <param name="sql">The engine.</param>
    /// <param name="schema">The fields.</param>
    /// <param name="rules">A rule for each feature, and then for each pair.</param>
    /// <param name="numberOf">Gives a numeric feature as a double.</param>
    /// <param name="hasLevel">Gives the test for one level of a category.</param>
    public static string Of(
        SqlDialect sql,
        RecordSchema schema,
        FeatureRule[] rules,
        Func<RecordField, string> numberOf,
        Func<RecordField, string?, string> hasLevel
    )
    {
        List<string> products = [];
        List<string> gaps = [];
        List<string> levels = [];
        List<string> heights = [];
        var shapes = new SqlShapes(sql, schema, numberOf, hasLevel);
        string zero = sql.Number(0);
        void AddNumber(RecordField field, string value, double slope, double whenMissing)
        {
            products.Add($"{sql.Number(slope)} * coalesce({value}, {zero})");
            gaps.Add(sql.Case([($"({numberOf(field)}) IS NULL", sql.Number(whenMissing))], zero));
        }

        foreach (var (field, rule) in schema.Terms.Zip(rules))
        {
            switch (rule)
            {
                case SlopeRule { Given: { Family: { } family } given } line:
                    AddNumber(
                        field,
                        new SqlLikelihood(sql, family).LinkOfGiven(numberOf(field), given.LogOdds),
                        line.Slope,
                        line.WhenMissing
                    );
                    break;
                case SlopeRule line:
                    AddNumber(field, numberOf(field), line.Slope, line.WhenMissing);
                    break;
                case GridRule grid:
                    AddNumber(field, numberOf(field), slope: 0, grid.WhenMissing);
                    heights.Add(shapes.Height(field, grid));
                    break;
                case TableRule table:
                    var cases = table.Levels.Zip(table.Values, (level, value) =>
                        (hasLevel(field, level), sql.Number(value))
                    );
                    levels.Add(sql.Case(cases, sql.Number(table.WhenUnseen)));
                    break;
                case PairRule pair:
                    heights.Add($"{sql.Array(pair.Values)}[{shapes.Cell(pair.Pair)} + 1]");
                    break;
            }
        }
        return Added([.. AddedInLanes(products), .. gaps, .. levels, .. heights]).Single();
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
