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
        RowGatherer<T>[] gatherers = [.. Enumerable.Range(0, shards).Select(_ => new RowGatherer<T>(reader))];
        Random random = Resampling.Seeded(seed);
        long position = 0;
        long size = 0;
        foreach (T row in rows)
        {
            RowGatherer<T> gatherer = gatherers[random.Next(shards)];
            size -= gatherer.Comoments;
            gatherer.Position = position++;
            gatherer.Add(new ReadOnlySpan<T>(in row));
            size += gatherer.Comoments;
            if (size > Limits.Comoments)
            {
                throw new FairLinearException(
                    NoticeCode.TooManyShards,
                    [],
                    $"{shards} shards of these groups and columns need more than 2 GiB of co-moments, "
                        + "which is the limit.",
                    "Use fewer shards."
                );
            }
        }

        return [.. gatherers.Select(gatherer => GroupStatistics.Combine(reader.TypedSchema, gatherer.ToParts()))];
    }

    /// <summary>Each row with its weight and its group, lazily. A row with a null sensitive member has no group, and weighs 0.</summary>
    /// <exception cref="RowException">A row is null, or has a group and a weight that is refused.</exception>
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
            var finder = new GroupFinder<T>(reader);
            long index = -1;
            foreach (T row in rows)
            {
                reader.CheckRow(in row, ++index);
                GroupKey? group = finder.GroupOf(in row);
                yield return (row, group, group is null ? 0 : reader.CheckedWeight(in row, index));
            }
        }
    }
}
