using System.Globalization;

namespace FairLinear;

/// <summary>All the rows of an audit by their labels, and again within each level if there are strata.</summary>
internal sealed class ScoredCells
{
    private readonly Dictionary<CellKey, Cell> _cells = [];
    private readonly Dictionary<CellKey, long> _leftOut = [];
    private readonly Dictionary<ValueTuple<string?>, ScoredCells> _levels = [];

    /// <summary>The name of what the strata are levels of, if there are any.</summary>
    public string? Within { get; init; }

    /// <summary>Those with every label first, in the groups' order.</summary>
    public Cell[] Cells =>
        field ??= [
            .. _cells.Values.OrderBy(cell => cell.Key.Group is null).ThenBy(cell => cell.Scores.Key, GroupKey.Order),
        ];

    public IEnumerable<Cell> Groups => Cells.TakeWhile(cell => cell.Key.Group is not null);

    public IEnumerable<(string? Level, ScoredCells Rows)> Levels =>
        _levels
            .Select(level => (level.Key.Item1, level.Value))
            .OrderBy(level => level.Item1 is null)
            .ThenBy(level => NumberIn(level.Item1))
            .ThenBy(level => level.Item1, StringComparer.Ordinal);

    public long? Clusters => field ??= Cell.ClustersIn(Cells);

    public long WithoutGroup => PeopleWhere(key => key.Group is null);

    public static ScoredCells Of(IEnumerable<ScoredRow> scored)
    {
        ArgumentNullException.ThrowIfNull(scored);
        var rows = new ScoredCells();
        var keys = new Dictionary<GroupKey, CellKey>();
        var noGroup = new CellKey([], null);
        long index = 0;
        foreach (ScoredRow row in scored)
        {
            GroupedScores.Check(row, index++);
            long people = 1 + row.Others;
            if (row.Group is not { } group)
            {
                rows.LeaveOut(noGroup, people, level: null);
                continue;
            }

            rows.Add(
                KeyOf(group, keys),
                new ScoredPeople(row.Score, row.Target, row.Weight / people, people),
                level: null
            );
        }

        return rows;
    }

    /// <summary>The rows that have every label, each with a function of its score, and no target.</summary>
    public ScoredCells Rescored(Func<double, double> function)
    {
        var rescored = new ScoredCells();
        foreach (Cell cell in Groups)
        {
            foreach (ScoredPeople row in cell.Rows)
                rescored.Add(cell.Key, row with { Score = function(row.Score), Target = null }, level: null);
        }

        return rescored;
    }

    /// <summary>How many people a table of these attributes lacks.</summary>
    public long UnknownIn(int[] attributes) => PeopleWhere(key => key.In(attributes) is null);

    public void Add(CellKey key, in ScoredPeople row, string? level)
    {
        if (row.Weight == 0 || row.People == 0)
            return;
        if (!_cells.TryGetValue(key, out Cell? cell))
        {
            Limits.CheckSize(_cells.Count + 1, 0);
            cell = _cells[key] = new Cell(key);
        }

        cell.Add(in row);
        Stratum(level)?.Add(key, in row, level);
    }

    /// <summary>Counts people who lack a label, and have no score.</summary>
    public void LeaveOut(CellKey key, long people, string? level)
    {
        _leftOut[key] = _leftOut.GetValueOrDefault(key) + people;
        Stratum(level)?.LeaveOut(key, people, level);
    }

    /// <summary>Grade 10 comes after grade 9, and texts after both.</summary>
    private static double NumberIn(string? level) =>
        double.TryParse(level, CultureInfo.InvariantCulture, out double number) ? number : double.PositiveInfinity;

    private static CellKey KeyOf(GroupKey group, Dictionary<GroupKey, CellKey> keys) =>
        keys.TryGetValue(group, out CellKey? key) ? key : keys[group] = new CellKey([.. group.Labels], group);

    private long PeopleWhere(Func<CellKey, bool> isCounted)
    {
        long scored = _cells.Values.Where(cell => isCounted(cell.Key)).Sum(cell => cell.Scores.People);
        return scored + _leftOut.Where(entry => isCounted(entry.Key)).Sum(entry => entry.Value);
    }

    private ScoredCells? Stratum(string? level)
    {
        if (Within is null)
            return null;
        if (_levels.TryGetValue(new(level), out ScoredCells? rows))
            return rows;
        Limits.CheckLevels(Within, _levels.Count + 1);
        return _levels[new(level)] = new ScoredCells();
    }
}
