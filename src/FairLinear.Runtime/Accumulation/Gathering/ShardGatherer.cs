namespace FairLinear;

/// <summary>Accumulates rows into random shards, as their design has it.</summary>
internal sealed class ShardGatherer<T>(RecordReader<T> reader, int shards, int seed, BlockWork.Factory? work = null)
{
    private readonly Gatherer<T>[] _gatherers =
    [
        .. Enumerable.Range(0, shards).Select(_ => new Gatherer<T>(reader, work)),
    ];
    private readonly ShardPicker _picker = new(shards, seed);
    private readonly ProbePicker<T>? _sampler = ProbePicker<T>.For(reader);
    private long _position;
    private long _comoments;

    public ImmutableArray<GroupStatistics> Read(IEnumerable<T> rows)
    {
        foreach (T row in rows)
            Add(row);
        return [.. _gatherers.Select(ToStatistics)];
    }

    private void Add(T row)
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

        _sampler?.Offer(new ReadOnlySpan<T>(in row));
        _position++;
    }

    /// <summary>The first shard carries the sample of all the rows, which a merge passes on.</summary>
    private GroupStatistics ToStatistics(Gatherer<T> gatherer, int position)
    {
        ImmutableArray<ScoreProbes> samples = position == 0 ? _sampler?.ToSamples() ?? [] : [];
        GroupStatistics shard = gatherer.Finish().ToStatistics(reader.TypedSchema, samples);
        var marked = new GroupStatistics(shard.Layout, shard.Groups)
        {
            IsShardOfClusters = reader.Design.Cluster is not null,
        };
        return marked.With(shard.Unexposed, shard.Floor);
    }

    private void Add(Gatherer<T> gatherer, in T row, long people)
    {
        _comoments -= gatherer.Comoments;
        gatherer.Position = _position;
        gatherer.People = people;
        gatherer.Add(in row);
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
