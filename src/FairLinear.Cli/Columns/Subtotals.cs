using System.Runtime.CompilerServices;

namespace FairLinear.Cli.Columns;

/// <summary>
/// Finds the subtotals among one pass's rows. There are three signs of one: a label such as "Sales Total", a value that
/// is the sum of the rows above, and an empty cell in a column that is mostly filled. No sign is enough alone, because
/// a department may be called "Total Rewards".
/// </summary>
internal sealed class Subtotals(DataFile file, RowParser parser)
{
    // A report rounds its figures, so a labelled sum may be off by this share. An unlabelled one must be exact.
    private const double Rounding = 1e-3;
    private const double Exact = 1e-9;

    // A subtotal's label is in fewer rows than this.
    private const double CommonShare = 0.05;

    // A total of subtotals is looked for over at most this many of them.
    private const int MostNested = 1000;

    // A row seldom equals the sum of this many rows by chance, if that sum has this many significant digits.
    private static readonly (int Rows, int Digits)[] Telling = [(3, 5), (8, 3), (30, 1)];

    private readonly List<int> _watched = file.MayHaveSummaries ? [.. file.First.WithSummaryWords] : [];
    private readonly HashSet<int> _confirmed = [];
    private readonly List<double> _earlierSums = [];
    private readonly List<long> _lines = [];

    // Of the rows since the last subtotal.
    private double _sum;
    private double _sumOfSizes;
    private long _rows;
    private bool _hasWarned;

    /// <summary>Parses and counts the table's row, unless it is a subtotal.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryParseRecord(Table table, Row row)
    {
        // A label may stand among numbers, so it is looked for before the row is parsed.
        if (_watched.Count > 0 && HasALabelIn(_watched, table))
            return PassOver(table);

        parser.Parse(table, row);
        double value = parser.OutcomeOf(row);
        if (Math.Abs(value) > 0)
        {
            bool mayBeASum = _rows == 0 || Agree(value, _sum, Rounding);
            if (mayBeASum && IsUnexpectedSum(table, value))
                return PassOver(table);
            _sum += value;
            _sumOfSizes += Math.Abs(value);
            _rows++;
        }

        parser.Count(row);
        return true;
    }

    /// <param name="treatment">What was done with the subtotals, such as "Left out".</param>
    public void Note(string treatment)
    {
        if (_lines.Count == 0)
            return;
        string lines = Wording.List(_lines.Select(line => $"{line}"));
        string places = _lines.Count == 1 ? file.Unit : $"{file.Unit}s";
        file.Terminal.Notes.Add($"{treatment} {Figure.Count(_lines.Count, "row")} of subtotals, on {places} {lines}.");
    }

    private static bool Agree(double value, double sum, double tolerance) =>
        Math.Abs(value - sum) <= tolerance * Math.Abs(sum);

    private bool IsUnexpectedSum(Table table, double value)
    {
        if (!file.MayHaveSummaries || !SumsTheRowsAbove(value, Rounding))
            return false;
        if (HasALabelIn([.. Enumerable.Range(0, table.Header.Length).Except(_watched)], table))
            return true;
        return SumsTheRowsAbove(value, Exact) && (_lines.Count > 0 || IsTelling(value)) && HasAGap(table);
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
        bool hasAGap = HasAGap(table);
        bool isExpected = _confirmed.Contains(column);
        Dictionary<string, int> counts = file.First.Columns[column].Counts;
        bool namesALevel = label.Name != "" && counts.ContainsKey(label.Name);
        if (label.IsOnlyForSubtotals || (hasAGap && (namesALevel || isExpected)))
            return true;

        double value = parser.OutcomeIn(table);
        if (SumsTheRowsAbove(value, Rounding) && (namesALevel || isExpected || IsTelling(value)))
            return true;

        // A label that many rows have is a level, such as the rating "Average".
        bool isRare = counts.GetValueOrDefault(label.Text) <= CommonShare * file.First.Count;
        if ((hasAGap || namesALevel) && isRare && !_hasWarned)
            WarnOfADoubt(table, label);
        return false;
    }

    /// <summary>Right after a subtotal, a row may sum several of those.</summary>
    private bool SumsTheRowsAbove(double value, double tolerance)
    {
        if (_rows > 0)
            return Agree(value, _sum, tolerance);

        double sum = 0;
        for (int back = 1; back <= Math.Min(_earlierSums.Count, MostNested); back++)
        {
            sum += _earlierSums[^back];
            if (Agree(value, sum, tolerance))
                return true;
        }

        return false;
    }

    /// <summary>Values of both signs keep their sum small, so that sooner or later a row equals it.</summary>
    private bool IsTelling(double value)
    {
        int digits = Figure.Exact(Math.Abs(value)).Replace(".", "").Trim('0').Length;
        bool hasOneSign = Agree(_sumOfSizes, Math.Abs(_sum), Exact);
        return hasOneSign && Telling.Any(least => _rows >= least.Rows && digits >= least.Digits);
    }

    private bool HasAGap(Table table) => file.First.MostlyFilled.Any(column => table.Cell(column).IsWhiteSpace());

    /// <summary>Ends the run of rows that the subtotal stands for. The result is false, since the row is no record.</summary>
    private bool PassOver(Table table)
    {
        _lines.Add(table.Line);
        if (_rows > 0)
            _earlierSums.Add(_sum);
        (_sum, _sumOfSizes, _rows) = (0, 0, 0);
        return false;
    }

    private void WarnOfADoubt(Table table, SummaryLabel label)
    {
        _hasWarned = true;
        file.Terminal.Notes.Warn(
            $"The label {CellText.Quote(label.Text)} on {file.Unit} {table.Line} is like a subtotal's, but the row is no "
                + "sum of those above, so it counts as a record. If it is a figure of other rows, delete such rows."
        );
    }
}
