namespace FairLinear.Reports;

/// <summary>Reads a sequence afresh for each pass. Rows without a group are counted and left out.</summary>
internal sealed class SequencePasses<T>(RecordReader<T> reader, IEnumerable<T> rows)
{
    private long _rowsRead;
    private long? _rowsInFirstPass;

    public RecordReader<T> Reader => reader;

    /// <summary>How many rows were left out for having no group. This is known after a pass.</summary>
    public long RowsWithoutGroup { get; private set; }

    /// <summary>How many rows have a group and a weight above 0, whatever their counts. Known after a pass.</summary>
    public long RowsWithWeight { get; private set; }

    public static FairLinearException Changed(string difference, string advice = "Pass an array or a list.") =>
        new FairLinearNotice(
            NoticeCode.RowsChanged,
            [],
            $"An audit reads its rows several times, and {difference}.",
            advice
        ).ToException();

    public TResult Pass<TResult>(Func<IEnumerable<T>, TResult> consume) =>
        PassWithGroups(all => consume(all.Select(entry => entry.Row)));

    /// <summary>A pass that also hands out rows without a group. A row that lacks one attribute's label still counts in the table of another attribute.</summary>
    public TResult PassAll<TResult>(Func<IEnumerable<T>, TResult> consume) => consume(CountedRows());

    public TResult PassWithGroups<TResult>(Func<IEnumerable<(T Row, GroupKey Group, double Weight)>, TResult> consume)
    {
        try
        {
            return consume(RowsThatHaveGroups());
        }
        catch (RowException refusal)
        {
            // The library's index does not count the rows that were left out. It takes rows one at a time, so the
            // refused row is the last that was read.
            throw refusal.WithIndex(_rowsRead - 1);
        }
    }

    private IEnumerable<(T, GroupKey, double)> RowsThatHaveGroups()
    {
        RowsWithoutGroup = 0;
        RowsWithWeight = 0;
        foreach (var (row, group, weight) in reader.WithGroups(CountedRows()))
        {
            if (weight > 0)
                RowsWithWeight++;
            if (group is null)
                RowsWithoutGroup++;
            else
                yield return (row, group, weight);
        }
    }

    private IEnumerable<T> CountedRows()
    {
        _rowsRead = 0;
        foreach (T row in rows)
        {
            _rowsRead++;
            yield return row;
        }

        _rowsInFirstPass ??= _rowsRead;
        if (_rowsRead != _rowsInFirstPass)
            throw Changed($"the sequence gave {_rowsInFirstPass} rows at first, and then {_rowsRead}");
    }
}
