namespace FairLinear;

/// <summary>One row of an audit: some people who are alike, with the weight of each, and their cluster if they have one.</summary>
internal readonly record struct ScoredPeople(
    double Score,
    double? Target,
    double Weight,
    long People = 1,
    ulong Cluster = ShardPicker.NoCluster
);

/// <summary>A combination of labels, some of which may be unknown. A pass makes one object for each.</summary>
internal sealed class CellKey(ImmutableArray<string?> labels, GroupKey? group)
{
    public ImmutableArray<string?> Labels => labels;

    /// <summary>Null unless every label is known.</summary>
    public GroupKey? Group => group;

    /// <summary>The group in a table of these attributes, or null if one of their labels is unknown.</summary>
    public GroupKey? In(int[] attributes) =>
        attributes.All(a => labels.ElementAtOrDefault(a) is not null)
            ? new GroupKey([.. attributes.Select(a => labels[a]!)])
            : null;
}

/// <summary>The rows that have one combination of labels. A column that is the same in every row takes no memory.</summary>
internal sealed class Cell(CellKey key)
{
    private readonly SparseColumn<double> _targets = new(double.NaN);
    private readonly SparseColumn<long> _people = new(1);
    private readonly SparseColumn<ulong> _clusters = new(ShardPicker.NoCluster);

    public CellKey Key => key;

    public GroupScores Scores { get; } = new(key.Group ?? new GroupKey([.. key.Labels.Select(label => label ?? "")]));

    public bool HasCounts => _people.Varies;

    public IEnumerable<ScoredPeople> Rows => Enumerable.Range(0, Scores.Rows).Select(RowAt);

    /// <summary>Null if no row is in a cluster. A person without one counts as a cluster.</summary>
    public static long? ClustersIn(Cell[] cells)
    {
        if (!cells.Any(cell => cell._clusters.Varies))
            return null;
        var clusters = new HashSet<ulong>();
        long alone = 0;
        foreach (ScoredPeople row in cells.SelectMany(cell => cell.Rows))
        {
            if (row.Cluster == ShardPicker.NoCluster)
                alone += row.People;
            else
                clusters.Add(row.Cluster);
        }

        return alone + clusters.Count;
    }

    public void Add(in ScoredPeople row)
    {
        _targets.Add(row.Target ?? double.NaN);
        _people.Add(row.People);
        _clusters.Add(row.Cluster);
        Scores.Add(row.Score, row.Target, row.Weight * row.People, row.People);
    }

    private ScoredPeople RowAt(int i)
    {
        var (score, weight) = Scores[i];
        return new ScoredPeople(
            score,
            double.IsNaN(_targets[i]) ? null : _targets[i],
            weight / _people[i],
            _people[i],
            _clusters[i]
        );
    }

    private sealed class SparseColumn<TValue>(TValue usual)
        where TValue : IEquatable<TValue>
    {
        private List<TValue>? _values;
        private int _count;

        public bool Varies => _values is not null;

        public TValue this[int i] => _values is null ? usual : _values[i];

        public void Add(TValue value)
        {
            if (_values is null && !value.Equals(usual))
                _values = [.. Enumerable.Repeat(usual, _count)];
            _values?.Add(value);
            _count++;
        }
    }
}
