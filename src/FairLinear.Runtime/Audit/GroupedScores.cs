namespace FairLinear;

/// <summary>Scored rows, checked and gathered by group. Every score is kept, because ranks need them all.</summary>
internal sealed class GroupedScores
{
    public GroupedScores(IEnumerable<ScoredRow> rows)
    {
        var groups = new Dictionary<GroupKey, GroupScores>();
        long index = 0;
        foreach (var (score, key, target, weight) in rows ?? throw new ArgumentNullException(nameof(rows)))
        {
            Check("Score", score, -Limits.Magnitude);
            Check("Target", target ?? 0, -Limits.Magnitude);
            Check("Weight", weight, 0);
            index++;
            if (key is null)
            {
                RowsWithoutGroup++;
            }
            else if (weight > 0)
            {
                if (!groups.TryGetValue(key, out GroupScores? group))
                {
                    Limits.CheckSize(groups.Count + 1, 0);
                    groups[key] = group = new GroupScores(key);
                }

                group.Add(score, target, weight);
            }
        }

        if (groups.Count == 0)
            throw new FairLinearException(
                "There are no rows to measure. Give rows that have a group, and a weight above 0."
            );
        Groups = [.. groups.Values.OrderBy(group => group.Key, GroupKey.Order)];

        void Check(string name, double value, double least)
        {
            if (!(value >= least && value <= Limits.Magnitude))
                throw new RowException(
                    "",
                    name,
                    Invariant($"is {value}"),
                    least == 0 ? "It must be a finite number, zero or more." : "It must be a finite number.",
                    index
                );
        }
    }

    public ImmutableArray<GroupScores> Groups { get; }

    public long RowsWithoutGroup { get; }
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

    public Spread Targets => _targets;

    public Spread Residuals => _residuals;

    /// <summary>Made once, so no row may be added afterwards.</summary>
    public Distribution Scores =>
        field ??= Distribution.Of(_scores.AsSpan(0, Rows), _weights.AsSpan(0, _weights is null ? 0 : Rows));

    public (double Score, double Weight) this[int row] => (_scores[row], _weights?[row] ?? 1);

    public void Add(double score, double? target, double weight)
    {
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
