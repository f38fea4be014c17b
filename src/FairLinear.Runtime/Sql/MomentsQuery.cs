namespace FairLinear;

/// <summary>What a moments query must be told of the rows beforehand. Its result shows whether that was right.</summary>
/// <param name="Shifts">For each number and then the target, a value near its mean.</param>
/// <param name="GroupShifts">Better shifts for groups that lie far from the rest, by the engine's labels.</param>
/// <param name="Gaps">The numbers that have NULLs.</param>
/// <param name="Levels">Each category's levels, as the engine spells them.</param>
internal sealed record Foreknowledge(
    double[] Shifts,
    IReadOnlyList<(string?[] Keys, double[] Shifts)> GroupShifts,
    ImmutableSortedSet<int> Gaps,
    string?[][] Levels
);

/// <summary>
/// One statement that gives every group's sums of products of shifted values. Engines' own covariance
/// functions are not used: some lose every digit on large values, and some fail across shards.
/// </summary>
internal sealed class MomentsQuery
{
    private const string Labelled = "fl_labelled";

    // Sums of squares this many times the co-moment have lost too many digits to the shift.
    private const double WorstCancellation = 1e4;

    private readonly SqlFields _fields;
    private readonly Foreknowledge _known;
    private readonly RecordField[] _values;
    private readonly List<(string Term, RecordField Field, ColumnKind Kind, string? Level)> _columns = [];
    private readonly Dictionary<string, int> _positions = [];

    public MomentsQuery(SqlDialect sql, SqlFields fields, Foreknowledge known)
    {
        (_fields, _known, _values) = (fields, known, ValuesOf(fields.Schema));
        RecordSchema schema = fields.Schema;
        string zero = sql.Number(0);
        string Indicator(string condition) => sql.Case([(condition, sql.Number(1))], zero);
        string labelled = schema.Target is { } y
            ? sql.Case([($"{fields.Column(y)} IS NULL", "0")], "1")
            : sql.Case([($"{fields.Label(schema.Sensitive[0])} IS NULL", "0")], "0");
        List<(string, string)> terms = [.. fields.Terms, (Labelled, labelled)];
        void AddColumn(RecordField field, ColumnKind kind, string? level, string value)
        {
            terms.Add(($"fl_c{_columns.Count}", value));
            _columns.Add(($"fl_c{_columns.Count}", field, kind, level));
        }

        foreach (var (v, field) in _values.Index())
        {
            string shift = sql.Case(
                known.GroupShifts.Select(g =>
                    ($"{fields.InGroup(g.Keys)} AND {labelled} = {g.Keys[^1]}", sql.Number(g.Shifts[v]))
                ),
                sql.Number(known.Shifts[v])
            );
            terms.Add(($"fl_v{v}", fields.Number(field)));
            AddColumn(field, ColumnKind.Value, null, $"coalesce({fields.Number(field)} - {shift}, {zero})");
        }

        foreach (int v in known.Gaps)
            AddColumn(_values[v], ColumnKind.Missing, null, Indicator($"{fields.Column(_values[v])} IS NULL"));
        foreach (
            var (field, level) in schema
                .Categories.Zip(known.Levels)
                .SelectMany(c => c.Second.Select(level => (c.First, level)))
        )
            AddColumn(field, ColumnKind.Level, level, Indicator(fields.Has(field, level)));
        Limits.CheckSize(1, _columns.Count);

        string[] aggregates =
        [
            .. new[] { Count("*"), Count(SqlFields.Weight), $"min({SqlFields.Weight})", Sum() }
                .Concat(_values.SelectMany((_, v) => new[] { Count($"fl_v{v}"), $"min(fl_v{v})", $"max(fl_v{v})" }))
                .Concat(
                    Enumerable
                        .Range(0, _columns.Count)
                        .SelectMany(j => Enumerable.Range(0, j + 1).Select(k => Product(j, k)).Append(Sum(j)))
                        .OfType<string>()
                )
                .Concat(
                    Enumerable
                        .Range(0, _columns.Count)
                        .Where(j => _columns[j].Kind == ColumnKind.Level)
                        .Select(Occurrences)
                )
                .Distinct(),
        ];
        foreach (var (position, aggregate) in aggregates.Index())
            _positions[aggregate] = position;
        Aggregation = new SqlAggregation(
            terms,
            fields.From,
            fields.Counted,
            [.. fields.GroupKeys, Labelled],
            aggregates
        );
    }

    public SqlAggregation Aggregation { get; }

    public int Columns => _columns.Count;

    public static RecordField[] ValuesOf(RecordSchema schema) =>
        [.. schema.Numbers, .. new[] { schema.Target }.OfType<RecordField>()];

    public long Rows(List<double> sums) => (long)sums[_positions[Count("*")]];

    /// <summary>Refuses a NULL or negative weight, NaN and infinity, each of which shows in the sums.</summary>
    public void Check(List<double> sums, string source)
    {
        double At(string aggregate) => sums[_positions[aggregate]];
        if (
            At(Count(SqlFields.Weight)) < Rows(sums)
            || !(At($"min({SqlFields.Weight})") > 0)
            || !(At(Sum()) <= 1e15 * Limits.Magnitude)
        )
            throw new FairLinearException(
                $"{_fields.Schema.Weight!.ColumnName} is NULL, negative or not finite in some rows of the {source}. A weight must be a finite number, zero or more."
            );
        foreach (var (v, field) in _values.Index().Where(value => At(Count($"fl_v{value.Index}")) > 0))
        {
            if (
                !double.IsFinite(At(Product(v, v)!))
                || !(Math.Max(-At($"min(fl_v{v})"), At($"max(fl_v{v})")) <= Limits.Magnitude)
            )
                throw new FairLinearException(
                    $"{field.ColumnName} is NaN, infinite or above 1e90 in some rows of the {source}. Turn those values into NULL, or leave the rows out."
                );
        }
    }

    public IEnumerable<int> Gaps(List<double> sums) =>
        Enumerable.Range(0, _fields.Schema.Numbers.Length).Where(v => sums[_positions[Count($"fl_v{v}")]] < Rows(sums));

    public bool KnowsAllLevels(List<double> sums) =>
        _fields.Schema.Categories.All(category =>
            Enumerable
                .Range(0, _columns.Count)
                .Where(j => _columns[j].Field == category)
                .Sum(j => sums[_positions[Occurrences(j)]]) == Rows(sums)
        );

    /// <summary>One group's labelled or unlabelled rows, and the shifts to use next time if these lost digits.</summary>
    public (StatisticsPart Part, double[]? BetterShifts) Read(GroupKey key, string?[] keys, List<double> sums)
    {
        double At(string? aggregate) => aggregate is null ? 0 : sums[_positions[aggregate]];
        double weight = At(Sum());
        double[] shifts =
            [.. _known.GroupShifts.FirstOrDefault(g => g.Keys.SequenceEqual(keys)).Shifts ?? _known.Shifts],
            better = [.. shifts];

        // A constant is taken from its least value and has exactly no spread, whatever the shift has rounded.
        bool[] constant =
        [
            .. _columns.Select(
                (_, j) => j < _values.Length ? !(At($"min(fl_v{j})") < At($"max(fl_v{j})")) : At(Sum(j)) == weight
            ),
        ];
        double Scatter(int j, int k) =>
            constant[j] || constant[k]
                ? 0
                : At(Product(Math.Max(j, k), Math.Min(j, k))) - (At(Sum(j)) * (At(Sum(k)) / weight));
        bool lostDigits = false;
        for (int v = 0; v < _values.Length; v++)
        {
            double present =
                weight
                - (
                    _columns.FindIndex(c => c.Field == _values[v] && c.Kind == ColumnKind.Missing) is >= 0 and int gap
                        ? At(Sum(gap))
                        : 0
                );
            if (constant[v])
            {
                better[v] = shifts[v] = At(Count($"fl_v{v}")) > 0 ? At($"min(fl_v{v})") : 0;
                continue;
            }

            better[v] += At(Sum(v)) / present;
            lostDigits |=
                better[v] != shifts[v]
                && At(Product(v, v)) > WorstCancellation * (At(Product(v, v)) - (At(Sum(v)) * (At(Sum(v)) / present)));
        }

        int target = _fields.Schema.Target is null ? -1 : _values.Length - 1;
        int[] order = [.. Enumerable.Range(0, _columns.Count).Where(j => j != target), target];
        Moments moments = Moments.Consistent(
            Rows(sums),
            weight,
            [
                .. order.Select(j =>
                    j < 0 ? 0
                    : j >= _values.Length ? At(Sum(j)) / weight
                    : shifts[j] + (constant[j] ? 0 : At(Sum(j)) / weight)
                ),
            ],
            [.. order.SelectMany(j => order.Select(k => j < 0 || k < 0 ? 0 : Scatter(j, k)))]
        );

        ModelColumn[] columns =
        [
            .. order[..^1]
                .Select(j => new ModelColumn(
                    _columns[j].Field.Name,
                    _columns[j].Kind,
                    _columns[j].Kind == ColumnKind.Level ? _fields.Spell(_columns[j].Field, _columns[j].Level) : null,
                    j < _values.Length ? shifts[j] : 0
                )),
        ];
        if (columns.GroupBy(column => column).FirstOrDefault(same => same.Count() > 1) is { } twins)
            throw new FairLinearException(
                $"The table spells {twins.Key.Name} in several ways. Give it one spelling in a query."
            );
        return (
            new StatisticsPart(
                new ColumnLayout(_fields.Schema, [.. columns]),
                keys[^1] == "1" ? new(key, moments, null) : new(key, null, moments)
            ),
            lostDigits ? better : null
        );
    }

    private static string Count(string term) => $"count({term})";

    private string Occurrences(int level) => $"sum({_columns[level].Term})";

    private string Sum(params int[] columns) =>
        columns is [] || _fields.Schema.Weight is not null
            ? $"sum({string.Join(" * ", columns.Select(j => _columns[j].Term).Prepend(SqlFields.Weight))})"
            : $"sum({string.Join(" * ", columns.Select(j => _columns[j].Term))})";

    /// <summary>An indicator is its own square; and null stands for a product that is 0, as of two levels of one category.</summary>
    private string? Product(int j, int k) =>
        j == k && _columns[j].Kind != ColumnKind.Value ? Sum(j)
        : j != k && _columns[j].Field == _columns[k].Field ? null
        : Sum(j, k);
}
