using System.Globalization;

namespace FairLinear;

/// <summary>Scored rows by their labels, and again within each stratum if there are strata.</summary>
/// <param name="keepsTargets">Whether each row keeps its target. The error of least squares needs only their moments.</param>
internal sealed class ScoredCells(bool keepsTargets = true)
{
    private readonly Dictionary<int, Cell> _cells = [];
    private readonly Dictionary<GroupLabels, long> _leftOut = [];
    private readonly Dictionary<ValueTuple<string?>, ScoredCells> _strata = [];

    /// <summary>The name of what the strata are levels of, if there are any.</summary>
    public string? Within { get; init; }

    /// <summary>The cells in the groups' order. Those that lack a label come last.</summary>
    public Cell[] Cells =>
        field ??= [
            .. _cells.Values.OrderBy(cell => cell.Labels.Group is null).ThenBy(cell => cell.Key, GroupKey.Order),
        ];

    /// <summary>The cells that have every label.</summary>
    public Cell[] Groups => field ??= [.. Cells.TakeWhile(cell => cell.Labels.Group is not null)];

    public IEnumerable<(string? Level, ScoredCells Rows)> Strata =>
        _strata
            .Select(stratum => (Level: stratum.Key.Item1, stratum.Value))
            .OrderBy(stratum => stratum.Level is null)
            .ThenBy(stratum => NumberIn(stratum.Level))
            .ThenBy(stratum => stratum.Level, StringComparer.Ordinal);

    public long? Clusters => field ??= Cell.ClustersIn(Cells);

    /// <summary>How many people lack a label, whether they have a score or not.</summary>
    public long WithoutGroup => PeopleWhere(labels => labels.Group is null);

    /// <summary>The rows that have every label, each with a function of its score, and no target.</summary>
    public ScoredCells Rescored(Func<double, double> function)
    {
        var rescored = new ScoredCells();
        foreach (Cell cell in Groups)
        {
            foreach (ScoredPeople row in cell.Rows)
                rescored.Add(cell.Labels, row with { Score = function(row.Score), Target = null }, stratum: null);
        }

        return rescored;
    }

    /// <summary>How many people a table of these attributes lacks.</summary>
    public long UnknownIn(int[] attributes) => PeopleWhere(labels => labels.In(attributes) is null);

    public void Add(GroupLabels labels, in ScoredPeople row, string? stratum)
    {
        if (!_cells.TryGetValue(labels.Id, out Cell? cell))
        {
            Limits.CheckSize(_cells.Count + 1, 0);
            cell = _cells[labels.Id] = new Cell(labels, keepsTargets);
        }

        cell.Add(in row);
        if (Within is not null)
            CellsOf(stratum).Add(labels, in row, stratum);
    }

    /// <summary>Counts people who lack a label, and have no score.</summary>
    public void LeaveOut(GroupLabels labels, long people, string? stratum)
    {
        _leftOut[labels] = _leftOut.GetValueOrDefault(labels) + people;
        if (Within is not null)
            CellsOf(stratum).LeaveOut(labels, people, stratum);
    }

    /// <summary>Grade 10 comes after grade 9, and texts after both.</summary>
    private static double NumberIn(string? level) =>
        double.TryParse(level, CultureInfo.InvariantCulture, out double number) ? number : double.PositiveInfinity;

    private long PeopleWhere(Func<GroupLabels, bool> isCounted)
    {
        long scored = _cells.Values.Where(cell => isCounted(cell.Labels)).Sum(cell => cell.People);
        return scored + _leftOut.Where(entry => isCounted(entry.Key)).Sum(entry => entry.Value);
    }

    private ScoredCells CellsOf(string? stratum)
    {
        if (_strata.TryGetValue(new(stratum), out ScoredCells? cells))
            return cells;

        Limits.CheckLevels(Within!, _strata.Count + 1);
        return _strata[new(stratum)] = new ScoredCells();
    }
}
