namespace FairLinear.Cli.Columns;

/// <summary>
/// Finds the rows whose value is the sum of all other rows that share their labels, wherever they stand. An empty label,
/// or one such as Total, stands for any. That takes the whole file at once, so it is done only if the first rows are all of it.
/// </summary>
/// <param name="file">The file.</param>
/// <param name="values">Each row's value, or NaN.</param>
internal sealed class GroupTotals(DataFile file, double[] values)
{
    // A total is of three rows or more, so it is well above the mean row. Totals are as large together as the rows that
    // they sum, so a file in which such rows are under this share of the whole has none.
    private const double LeastMultiple = 1.5;
    private const double LeastShare = 0.3;

    private readonly HashSet<int> _totals = [];

    private SampledColumn[] Labels =>
        field ??= [
            .. file
                .Profiles.Where(column => column.Content == ColumnContent.Text || file.Labels.Has(column.Name))
                .Select(column => column.Sample),
        ];

    /// <summary>The lines of such rows. Small ones are found first, so that a total of totals counts each record once.</summary>
    public HashSet<long> Lines()
    {
        RowSum whole = SumOver(0);
        double least = LeastMultiple * whole.Size / whole.Rows;
        if (SumOver(least).Size <= LeastShare * whole.Size)
            return [];

        var large = Enumerable.Range(0, values.Length).Where(row => Math.Abs(values[row]) > least);
        foreach (int row in large.OrderBy(row => Math.Abs(values[row])).Where(IsATotal))
            _totals.Add(row);
        return [.. _totals.Select(row => file.First.Lines[row])];
    }

    /// <summary>The label that a cell stands for, or null for any.</summary>
    private static string? LabelMeantBy(string cell, SampledColumn column)
    {
        if (column.HasSummaryWords && SummaryLabel.Of(cell) is { Name: var name })
            return name != "" && column.Counts.ContainsKey(name) ? name : null;
        return cell == "" ? null : cell;
    }

    /// <summary>The sum of the values whose size is over a limit.</summary>
    private RowSum SumOver(double limit)
    {
        var sum = default(RowSum);
        foreach (double value in values)
            sum = Math.Abs(value) > limit ? sum + value : sum;
        return sum;
    }

    private bool IsATotal(int candidate)
    {
        string?[] labels = [.. Labels.Select(column => LabelMeantBy(column.Cells[candidate], column))];
        bool isAlone = labels.Zip(Labels).Any(pair => pair.First is { } label && pair.Second.Counts[label] == 1);
        if (isAlone)
            return false;

        double value = values[candidate];
        var sum = default(RowSum);
        for (int row = 0; row < values.Length && sum.Size <= 2 * Math.Abs(value); row++)
        {
            if (Math.Abs(values[row]) < Math.Abs(value) && !_totals.Contains(row) && Has(labels, row))
                sum += values[row];
        }

        return sum.Matches(value, RowSum.Exact) && sum.IsTelling(value);
    }

    private bool Has(string?[] labels, int row)
    {
        for (int j = 0; j < labels.Length; j++)
        {
            if (labels[j] is { } label && label != Labels[j].Cells[row])
                return false;
        }

        return true;
    }
}
