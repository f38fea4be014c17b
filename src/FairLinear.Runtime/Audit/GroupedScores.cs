namespace FairLinear;

/// <summary>Scored rows, checked and gathered by group. Every score is kept, because ranks need them all.</summary>
internal sealed record GroupedScores(ImmutableArray<GroupScores> Groups, long RowsWithoutGroup)
{
    public static GroupedScores Of(IEnumerable<ScoredRow> rows)
    {
        ArgumentNullException.ThrowIfNull(rows);
        var groups = new Dictionary<GroupKey, GroupScores>();
        long index = 0;
        long withoutGroup = 0;
        foreach (ScoredRow row in rows)
        {
            Check(row, index++);
            if (row.Group is null)
                withoutGroup++;
            else if (row.Weight > 0)
                FindOrAdd(groups, row.Group).Add(row.Score, row.Target, row.Weight, people: 1 + row.Others);
        }

        return Of(groups.Values, withoutGroup);
    }

    public static GroupedScores Of(IEnumerable<GroupScores> groups, long rowsWithoutGroup)
    {
        ImmutableArray<GroupScores> ordered = [.. groups.OrderBy(group => group.Key, GroupKey.Order)];
        if (ordered.IsEmpty)
        {
            throw new FairLinearException(
                NoticeCode.NoRows,
                [],
                "There are no rows to measure.",
                "Give rows that have a group, and a weight above 0."
            );
        }

        return new GroupedScores(ordered, rowsWithoutGroup);
    }

    private static GroupScores FindOrAdd(Dictionary<GroupKey, GroupScores> groups, GroupKey key)
    {
        if (groups.TryGetValue(key, out GroupScores? group))
            return group;
        Limits.CheckSize(groups.Count + 1, 0);
        return groups[key] = new GroupScores(key);
    }

    public static void Check(ScoredRow row, long index)
    {
        if (!(Math.Abs(row.Score) <= Limits.Magnitude))
            throw Refusal(NoticeCode.InvalidNumber, nameof(row.Score), row.Score, index);
        if (row.Target is { } target && !(Math.Abs(target) <= Limits.Magnitude))
            throw Refusal(NoticeCode.InvalidNumber, nameof(row.Target), target, index);
        if (row.Weight is not (>= 0 and <= Limits.Magnitude))
            throw Refusal(NoticeCode.InvalidWeight, nameof(row.Weight), row.Weight, index);
    }

    private static RowException Refusal(NoticeCode code, string member, double value, long index)
    {
        string advice =
            code == NoticeCode.InvalidWeight
                ? "It must be a finite number, zero or more."
                : "It must be a finite number.";
        return new RowException(
            new RowFault(code, "", member, Invariant($"is {value}"), advice) { Value = value },
            index
        );
    }
}

/// <summary>One group's scores, and the moments of its labelled rows' targets and residuals.</summary>
internal sealed class GroupScores(GroupKey key)
{
    private double[] _scores = new double[4];
    private double[]? _weights;
    private Spread _targets;
    private Spread _residuals;

    public GroupKey Key { get; } = key;

    public int Rows { get; private set; }

    /// <summary>How many people the rows stand for.</summary>
    public long People { get; private set; }

    public Spread Targets => _targets;

    public Spread Residuals => _residuals;

    /// <summary>Made once, so no row may be added afterwards.</summary>
    public Distribution Scores =>
        field ??= Distribution.Of(_scores.AsSpan(0, Rows), _weights.AsSpan(0, _weights is null ? 0 : Rows));

    public (double Score, double Weight) this[int row] => (_scores[row], _weights?[row] ?? 1);

    public void Add(double score, double? target, double weight, long people)
    {
        People += people;
        if (weight != 1)
            _weights ??= [.. Enumerable.Repeat(1.0, _scores.Length)];
        if (Rows == _scores.Length)
        {
            Array.Resize(ref _scores, 2 * Rows);
            if (_weights is not null)
                Array.Resize(ref _weights, 2 * Rows);
        }

        _weights?[Rows] = weight;
        _scores[Rows++] = score;
        if (target is { } y)
        {
            _targets.Add(y, weight);
            _residuals.Add(y - score, weight);
        }
    }
}
