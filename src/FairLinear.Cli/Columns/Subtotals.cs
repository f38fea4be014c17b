using System.Runtime.CompilerServices;

namespace FairLinear.Cli.Columns;

/// <summary>
/// Finds the subtotals among one pass's rows. There are three signs of one: a label such as "Sales Total", a value that
/// is the sum of the rows above, and an empty cell where records have none. No sign is enough alone, because a department
/// may be called "Total Rewards".
/// </summary>
internal sealed class Subtotals
{
    // A total of subtotals is looked for over at most this many of them.
    private const int MostNested = 1000;

    private readonly DataFile _file;
    private readonly RowParser _parser;
    private readonly bool _isOn;
    private readonly HashSet<long> _groupTotals;

    // The columns whose cells may be labels of subtotals, and those in which one has been.
    private readonly List<int> _watched;
    private readonly HashSet<int> _confirmed = [];

    private readonly List<double> _earlierSums = [];
    private readonly List<long> _lines = [];
    private RowSum _sinceTheLast;
    private bool _hasWarned;

    public Subtotals(DataFile file, RowParser parser)
    {
        _file = file;
        _parser = parser;
        _isOn = file.MayHaveSummaries && !file.Options.KeepsSubtotals;
        _watched = _isOn ? new(file.First.WithSummaryWords) : [];
        _groupTotals = _isOn && file.First.IsWholeFile && parser.Summed is { } summed ? summed.LinesOfGroupTotals : [];
    }

    /// <summary>Parses and counts the table's row, unless it is a subtotal.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool TryParseRecord(Table table, Row row)
    {
        // A label may stand among numbers, so it is looked for before the row is parsed.
        bool isKnown = _groupTotals.Count > 0 && _groupTotals.Contains(table.Line);
        if (isKnown || (_watched.Count > 0 && HasALabelIn(_watched, table)))
            return PassOver(table);

        _parser.Parse(table, row);
        double value = _parser.Summed?.ValueOf(row) ?? double.NaN;
        if (Math.Abs(value) > 0)
        {
            bool mayBeASum = _sinceTheLast.Rows == 0 || _sinceTheLast.Matches(value, RowSum.Rounded);
            if (mayBeASum && IsUnexpectedSum(table, value))
                return PassOver(table);
            _sinceTheLast += value;
        }

        _parser.Count(row);
        return true;
    }

    /// <param name="treatment">What was done with the subtotals, such as "Left out".</param>
    public void Note(string treatment)
    {
        if (_lines.Count == 0)
            return;
        string lines = Wording.List(_lines.Select(line => $"{line}"));
        string places = _lines.Count == 1 ? _file.Unit : $"{_file.Unit}s";
        _file.Terminal.Notes.Add(
            $"{treatment} {Figure.Count(_lines.Count, "row")} of subtotals, on {places} {lines}. "
                + "--keep-subtotals takes them for records."
        );
    }

    private static bool IsEmptyInAny(int[] columns, Table table) =>
        columns.Any(column => table.Cell(column).IsWhiteSpace());

    private bool IsUnexpectedSum(Table table, double value)
    {
        if (!_isOn || !SumsTheRowsAbove(value, RowSum.Rounded))
            return false;
        if (HasALabelIn([.. Enumerable.Range(0, table.Header.Length).Except(_watched)], table))
            return true;

        bool isBeyondChance = _lines.Count > 0 || _sinceTheLast.IsTelling(value);
        return isBeyondChance && SumsTheRowsAbove(value, RowSum.Exact) && IsEmptyInAny(_file.First.MostlyFilled, table);
    }

    private bool HasALabelIn(List<int> columns, Table table)
    {
        foreach (int column in columns)
        {
            if (SummaryLabel.Of(CellText.Trim(table.Cell(column))) is not { } label || !Judge(table, column, label))
                continue;
            if (_confirmed.Add(column) && !_watched.Contains(column))
                _watched.Add(column);
            return true;
        }

        return false;
    }

    private bool Judge(Table table, int column, SummaryLabel label)
    {
        // One subtotal never follows another of its name, and records of one level often do.
        SampledColumn sample = _file.First.Columns[column];
        double value = _parser.Summed?.ValueIn(table) ?? double.NaN;
        if (sample.Repeated.Contains(label.Text))
            return _sinceTheLast.Matches(value, RowSum.Exact) && _sinceTheLast.IsTelling(value);

        bool namesALevel = label.Name != "" && sample.Counts.ContainsKey(label.Name);
        bool isPointed = namesALevel || label.Word == SummaryWord.Subtotal || _confirmed.Contains(column);
        bool hasAGap = IsEmptyInAny(_file.First.FilledInRecords, table);
        bool isASum = SumsTheRowsAbove(value, RowSum.Rounded);
        bool followsOne = _lines is [.., long last] && last == table.Line - 1 && (label.Name == "" || namesALevel);
        if (followsOne || (isPointed && (hasAGap || isASum)) || (isASum && _sinceTheLast.IsTelling(value)))
            return true;

        bool isBareTotal = label is { Name: "", Word: >= SummaryWord.Total };
        if (namesALevel || isBareTotal || (hasAGap && label.Word > SummaryWord.Figure))
            WarnOfADoubt(table, label);
        return false;
    }

    /// <summary>Right after a subtotal, a row may sum several of those.</summary>
    private bool SumsTheRowsAbove(double value, double tolerance)
    {
        if (_sinceTheLast.Rows > 0)
            return _sinceTheLast.Matches(value, tolerance);

        var sum = default(RowSum);
        for (int back = 1; back <= Math.Min(_earlierSums.Count, MostNested); back++)
        {
            sum += _earlierSums[^back];
            if (sum.Matches(value, tolerance))
                return true;
        }

        return false;
    }

    /// <summary>Ends the run of rows that the subtotal stands for. The result is false, since the row is no record.</summary>
    private bool PassOver(Table table)
    {
        _lines.Add(table.Line);
        if (_sinceTheLast.Rows > 0)
            _earlierSums.Add(_sinceTheLast.Value);
        _sinceTheLast = default;
        return false;
    }

    private void WarnOfADoubt(Table table, SummaryLabel label)
    {
        if (_hasWarned)
            return;
        _hasWarned = true;
        _file.Terminal.Notes.Warn(
            $"The label {CellText.Quote(label.Text)} on {_file.Unit} {table.Line} is like a subtotal's, but the row is no "
                + "sum of others, so it counts as a record. If it is a figure of other rows, delete such rows."
        );
    }
}
