namespace FairLinear;

/// <summary>From rows to statistics or to a scorer in one call, for any reader.</summary>
public static partial class RecordReaderExtensions
{
    /// <summary>The statistics of some rows.</summary>
    public static GroupStatistics Accumulate<T>(this RecordReader<T> reader, IEnumerable<T> rows)
    {
        var accumulator = new Accumulator<T>(reader);
        accumulator.AddRange(rows);
        return accumulator.ToStatistics();
    }

    /// <summary>The statistics of random shards of the rows, for bootstrap intervals. Merged, they are those of all the rows.</summary>
    /// <exception cref="FairLinearException">A row is refused, or the shards together would pass the limit on co-moments.</exception>
    public static ImmutableArray<GroupStatistics> AccumulateShards<T>(
        this RecordReader<T> reader,
        IEnumerable<T> rows,
        int shards = Resampling.Shards,
        int seed = 0
    )
    {
        ArgumentNullException.ThrowIfNull(reader);
        ArgumentNullException.ThrowIfNull(rows);
        ArgumentOutOfRangeException.ThrowIfLessThan(shards, 2);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(shards, 10_000);
        reader.Schema.RequireKnots();
        return new ShardGatherer<T>(reader, shards, seed).Read(rows);
    }

    /// <summary>Each row with its weight and its group, lazily. A row with a null sensitive member has no group, and weighs 0.</summary>
    /// <exception cref="RowException">A row is null, or has a group and a weight that is refused.</exception>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static IEnumerable<(T Row, GroupKey? Group, double Weight)> WithGroups<T>(
        this RecordReader<T> reader,
        IEnumerable<T> rows
    )
    {
        ArgumentNullException.ThrowIfNull(reader);
        ArgumentNullException.ThrowIfNull(rows);
        return Iterate();

        IEnumerable<(T, GroupKey?, double)> Iterate()
        {
            foreach (RowCursor<T> at in new RowCursor<T>(reader).Over(rows))
                yield return (at.Row, at.Group, at.Group is null ? 0 : at.Weight);
        }
    }
}
