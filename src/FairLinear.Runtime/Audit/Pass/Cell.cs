namespace FairLinear;

/// <summary>One scored row: some people who are alike, with the weight of each, and their cluster if they have one.</summary>
internal readonly record struct ScoredPeople(
    double Score,
    double? Target,
    double Weight,
    long People = 1,
    ulong Cluster = ClusterIds.None
);

/// <summary>The scored rows that have one combination of labels. Every score is kept, because ranks need them all.</summary>
internal sealed class Cell(GroupLabels labels, bool keepsTargets)
{
    private readonly List<double> _scores = [];
    private readonly SparseColumn<double> _weights = new(1);
    private readonly SparseColumn<double> _targets = new(double.NaN);
    private readonly SparseColumn<long> _people = new(1);
    private readonly SparseColumn<ulong> _clusters = new(ClusterIds.None);

    private Spread _ofTargets;
    private Spread _ofResiduals;
    private (double, double)? _moments;

    public GroupLabels Labels => labels;

    /// <summary>The group. For rows that lack a label, it has an empty text there, and serves only to order the cells.</summary>
    public GroupKey Key { get; } = labels.Group ?? new GroupKey([.. labels.Texts.Select(text => text ?? "")]);

    public int Count => _scores.Count;

    public long People { get; private set; }

    public bool HasCounts => _people.Varies;

    /// <summary>It is made once, so no row may be added afterwards.</summary>
    public Distribution Scores => field ??= Distribution.InPlace(_scores.ToArray(), _weights.ToArray());

    /// <summary>The mean and the deviation of the scores.</summary>
    public (double Mean, double Deviation) Moments => _moments ??= Scores.Moments();

    /// <summary>The moments of the targets, over the rows that have one.</summary>
    public Spread Targets => _ofTargets;

    /// <summary>The moments of those rows' targets less their scores.</summary>
    public Spread Residuals => _ofResiduals;

    public IEnumerable<ScoredPeople> Rows => Enumerable.Range(0, Count).Select(RowAt);

    /// <summary>How many clusters some cells have, or null if no row is in one. A person without a cluster counts as one.</summary>
    public static long? ClustersIn(Cell[] cells) =>
        cells.Any(cell => cell._clusters.Varies)
            ? ClusterIds.Count(cells.SelectMany(cell => cell.Rows).Select(row => (row.Cluster, row.People)))
            : null;

    /// <summary>The rows of some cells that have a target.</summary>
    public static IEnumerable<ScoredPeople> LabelledIn(IEnumerable<Cell> cells)
    {
        foreach (Cell cell in cells)
        {
            for (int i = 0; i < cell.Count; i++)
            {
                if (!double.IsNaN(cell._targets[i]))
                    yield return cell.RowAt(i);
            }
        }
    }

    public void Add(in ScoredPeople row)
    {
        double weight = row.Weight * row.People;
        _scores.Add(row.Score);
        _weights.Add(weight);
        if (keepsTargets)
            _targets.Add(row.Target ?? double.NaN);
        _people.Add(row.People);
        _clusters.Add(row.Cluster);
        People += row.People;
        if (row.Target is not { } target)
            return;
        _ofTargets.Add(target, weight);
        _ofResiduals.Add(target - row.Score, weight);
    }

    private ScoredPeople RowAt(int i)
    {
        double? target = double.IsNaN(_targets[i]) ? null : _targets[i];
        return new(_scores[i], target, _weights[i] / _people[i], _people[i], _clusters[i]);
    }

    /// <summary>A column that takes no memory as long as every row has the usual value.</summary>
    private sealed class SparseColumn<TValue>(TValue usual)
        where TValue : IEquatable<TValue>
    {
        private List<TValue>? _values;
        private int _leading;

        public bool Varies => _values is not null;

        public TValue this[int i] => _values is null ? usual : _values[i];

        public void Add(TValue value)
        {
            if (_values is null && value.Equals(usual))
                _leading++;
            else
                (_values ??= Leading()).Add(value);
        }

        /// <summary>The values, or none if they are all the usual one.</summary>
        public TValue[] ToArray() => _values?.ToArray() ?? [];

        private List<TValue> Leading() => [.. Enumerable.Repeat(usual, _leading)];
    }
}
