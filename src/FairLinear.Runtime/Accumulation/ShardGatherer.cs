namespace FairLinear;

/// <summary>Accumulates rows into random shards, as their design has it.</summary>
internal sealed class ShardGatherer<T>(RecordReader<T> reader, int shards, int seed)
{
    private readonly RowGatherer<T>[] _gatherers =
    [
        .. Enumerable.Range(0, shards).Select(_ => new RowGatherer<T>(reader)),
    ];
    private readonly ShardPicker _picker = new(shards, seed);
    private long _position;
    private long _comoments;

    public void Add(T row)
    {
        reader.CheckRow(in row, _position);
        long people = reader.CheckedCount(in row, _position);
        var places = _picker.Place(people, ShardPicker.ClusterOf(reader.Design.Cluster?.Invoke(row)));
        foreach (var (shard, share) in places)
        {
            // A row of no people is still checked once.
            if (share > 0 || places.Length == 1)
                Add(_gatherers[shard], in row, share);
        }

        _position++;
    }

    public ImmutableArray<GroupStatistics> ToStatistics() => [.. _gatherers.Select(ToStatistics)];

    private GroupStatistics ToStatistics(RowGatherer<T> gatherer)
    {
        var shard = GroupStatistics.Combine(reader.TypedSchema, gatherer.ToParts());
        return new GroupStatistics(shard.Layout, shard.Groups)
        {
            IsShardOfClusters = reader.Design.Cluster is not null,
        };
    }

    private void Add(RowGatherer<T> gatherer, in T row, long people)
    {
        _comoments -= gatherer.Comoments;
        gatherer.Position = _position;
        gatherer.People = people;
        gatherer.Add(new ReadOnlySpan<T>(in row));
        _comoments += gatherer.Comoments;
        if (_comoments > Limits.Comoments)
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
}
