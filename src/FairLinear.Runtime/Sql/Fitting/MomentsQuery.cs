namespace FairLinear;

/// <summary>What a moments query must be told of the rows beforehand. Its result shows whether that was right.</summary>
/// <param name="Shifts">For each number and then the target, a value near its mean.</param>
/// <param name="GroupShifts">Better shifts for groups that lie far from the rest, by the engine's labels.</param>
/// <param name="Gaps">The numbers that have NULLs.</param>
/// <param name="Levels">Each category's levels, as the engine spells them.</param>
internal sealed record QueryHints(
    double[] Shifts,
    IReadOnlyList<(string?[] Keys, double[] Shifts)> GroupShifts,
    ImmutableSortedSet<int> Gaps,
    string?[][] Levels
)
{
    /// <summary>
    /// The numbers that seem to vary in every group and never to be NULL. They go without a count, a least and a most,
    /// which are a third of a narrow table's aggregates. Their sums show whether those were needed after all.
    /// </summary>
    public ImmutableSortedSet<int> Plain { get; init; } = [];

    public double[] ShiftsOf(string?[] keys) =>
        GroupShifts.FirstOrDefault(group => group.Keys.SequenceEqual(keys)).Shifts ?? Shifts;

    /// <summary>One value's shift in each row, as SQL.</summary>
    public string Shift(SqlDialect sql, SqlFields fields, int value)
    {
        string HasKeys(string?[] keys) =>
            $"{fields.InGroup(keys)} AND {(keys[^1] == "1" ? "" : "NOT ")}{fields.IsLabelled}";
        var ownShifts = GroupShifts.Select(group => (HasKeys(group.Keys), sql.Number(group.Shifts[value])));
        return sql.Case(ownShifts, sql.Number(Shifts[value]));
    }
}

/// <summary>A shifted value, or an indicator of a gap or a level, whose level is as the engine spells it.</summary>
internal sealed record QueryColumn(RecordField Field, ColumnKind Kind, string? Level = null);

/// <summary>
/// One statement that gives every group's sums of products of shifted values. Engines' own covariance
/// functions are not used: some lose every digit on large values, and some fail across shards.
/// </summary>
/// <param name="sql">The engine.</param>
/// <param name="fields">The fields on the table.</param>
/// <param name="known">The shifts, the gaps and the levels.</param>
/// <param name="working">For a round of a family's fit, what takes the place of the weight and the target.</param>
internal sealed class MomentsQuery(SqlDialect sql, SqlFields fields, QueryHints known, SqlReweighting? working = null)
{
    public const string RowCount = "count(*)";
    public const string WeightCount = $"count({SqlFields.Weight})";
    public const string LeastWeight = $"min({SqlFields.Weight})";
    public const string TotalWeight = $"sum({SqlFields.Weight})";

    public const string PlainCount = "count(fl_plain)";
    public const string Labelled = "fl_labelled";

    /// <summary>The fields' values first, in their order, and then the indicators.</summary>
    public QueryColumn[] Columns { get; } = ColumnsOf(fields, known);

    public SqlAggregation Aggregation =>
        field ??= new(
            [.. Inputs()],
            fields.From,
            fields.Counted,
            [.. fields.GroupKeys, Labelled],
            [.. Aggregates().Distinct()]
        )
        {
            Steps = working?.Steps ?? [],
        };

    /// <summary>The numbers that go without checks of their own. There are none with weights or guards, which could hide a huge value.</summary>
    public ImmutableSortedSet<int> Plain => IsWeighted || sql.IsGuarded ? [] : known.Plain;

    public bool IsWeighted => fields.IsWeighted || working is not null;

    public string WeightSquares => fields.WeightSquares;

    private Dictionary<string, int> Positions =>
        field ??= Aggregation.Aggregates.Index().ToDictionary(a => a.Item, a => a.Index);

    public static string CountOf(int value) => $"count(fl_v{value})";

    public static string LeastOf(int value) => $"min(fl_v{value})";

    public static string MostOf(int value) => $"max(fl_v{value})";

    public static string OccurrencesOf(int level) => $"sum(fl_c{level})";

    public string SumOf(int column) => WeightedSum($"fl_c{column}");

    /// <summary>For j ≥ k. An indicator is its own square; and null stands for a product that is 0, as of two levels of one category.</summary>
    public string? ProductOf(int j, int k)
    {
        if (j == k && Columns[j].Kind != ColumnKind.Value)
            return SumOf(j);
        if (j != k && Columns[j].Field == Columns[k].Field)
            return null;
        return WeightedSum($"fl_c{j}", $"fl_c{k}");
    }

    public double ValueOf(string aggregate, SqlResult result) => result.Values[Positions[aggregate]];

    private static QueryColumn[] ColumnsOf(SqlFields fields, QueryHints known)
    {
        List<QueryColumn> columns = [.. fields.Values.Select(field => new QueryColumn(field, ColumnKind.Value))];
        columns.AddRange(known.Gaps.Select(v => new QueryColumn(fields.Values[v], ColumnKind.Missing)));
        foreach (var (category, levels) in fields.Schema.Categories.Zip(known.Levels))
            columns.AddRange(levels.Select(level => new QueryColumn(category, ColumnKind.Level, level)));
        Limits.CheckSize(1, columns.Count);
        return [.. columns];
    }

    private IEnumerable<(string Name, string Value)> Inputs()
    {
        foreach (var input in fields.KeyInputs.Concat(fields.PeopleInputs).Concat(working?.Totals ?? []))
            yield return input;
        yield return (SqlFields.Weight, working is null ? fields.RowWeight : SqlReweighting.Weight);
        yield return (Labelled, fields.IsLabelled);
        foreach (var (j, column) in Columns.Index())
        {
            if (column.Kind == ColumnKind.Value && !Plain.Contains(j))
                yield return ($"fl_v{j}", Value(column.Field));

            yield return ($"fl_c{j}", Expression(column, j));
        }

        // The sum of the plain numbers is NULL if any of them is, so one count checks them all.
        if (!Plain.IsEmpty)
            yield return ("fl_plain", SumInHalves([.. Plain.Select(v => Value(fields.Values[v]))]));
    }

    /// <summary>Engines limit the depth of an expression.</summary>
    private static string SumInHalves(string[] inputs) =>
        inputs is [var only]
            ? only
            : $"({SumInHalves(inputs[..(inputs.Length / 2)])} + {SumInHalves(inputs[(inputs.Length / 2)..])})";

    private string Value(RecordField field) => IsResponse(field) ? SqlReweighting.Response : fields.Value(field);

    private bool IsResponse(RecordField field) => working is not null && field.Role == FieldRole.Target;

    private string Expression(QueryColumn column, int j) =>
        column.Kind switch
        {
            ColumnKind.Value when Plain.Contains(j) => $"{Value(column.Field)} - {Shift(j)}",

            // A working response is vast where its weight is tiny, and their product counts.
            ColumnKind.Value when IsResponse(column.Field) =>
                $"coalesce({Value(column.Field)} - {Shift(j)}, {sql.Number(0)})",
            ColumnKind.Value => OrZero($"{Value(column.Field)} - {Shift(j)}"),
            ColumnKind.Missing => Indicator($"{fields.Column(column.Field)} IS NULL"),
            _ => Indicator(fields.Has(column.Field, column.Level)),
        };

    /// <summary>A value that is too large is refused by its maximum, so a guarded query keeps it out of the products.</summary>
    private string OrZero(string shifted) =>
        sql.IsGuarded
            ? sql.Case([($"abs({shifted}) <= {sql.Number(2 * Limits.Magnitude)}", shifted)], sql.Number(0))
            : $"coalesce({shifted}, {sql.Number(0)})";

    private string Shift(int value) => known.Shift(sql, fields, value);

    private string Indicator(string condition) => sql.Case([(condition, sql.Number(1))], sql.Number(0));

    private List<string> Aggregates()
    {
        List<string> aggregates = [RowCount, fields.TotalPeople, WeightCount, LeastWeight, TotalWeight];
        if (IsWeighted)
            aggregates.Add(WeightSquares);
        if (working is not null)
            aggregates.AddRange(SqlPass.TotalSums);
        if (!Plain.IsEmpty)
            aggregates.Add(PlainCount);

        foreach (int v in Enumerable.Range(0, fields.Values.Length).Except(Plain))
            aggregates.AddRange(CountOf(v), LeastOf(v), MostOf(v));
        for (int j = 0; j < Columns.Length; j++)
        {
            aggregates.AddRange(Enumerable.Range(0, j + 1).Select(k => ProductOf(j, k)).OfType<string>());
            aggregates.Add(SumOf(j));
        }

        aggregates.AddRange(
            Columns.Index().Where(c => c.Item.Kind == ColumnKind.Level).Select(c => OccurrencesOf(c.Index))
        );
        return aggregates;
    }

    private string WeightedSum(params string[] factors) =>
        $"sum({sql.Product(IsWeighted ? [SqlFields.Weight, .. factors] : factors)})";
}
