namespace FairLinear;

/// <summary>Accumulates rows into random shards, as their design has it.</summary>
internal sealed class ShardGatherer<T>(RecordReader<T> reader, int shards, int seed, BlockWork.Factory? work = null)
{
    private readonly Gatherer<T>[] _gatherers =
    [
        .. Enumerable.Range(0, shards).Select(_ => new Gatherer<T>(reader, work)),
    ];
    private readonly ShardPicker _picker = new(shards, seed);
    private readonly ProbePicker<T>? _probes = ProbePicker<T>.For(reader);

    private long _comoments;

    public ImmutableArray<GroupStatistics> Read(IEnumerable<T> rows)
    {
        foreach (RowCursor<T> at in new RowCursor<T>(reader).Over(rows))
            Add(at);
        return [.. _gatherers.Select(ToStatistics)];
    }

    private void Add(RowCursor<T> at)
    {
        var places = _picker.Place(at.People, at.Cluster);
        foreach (var (shard, share) in places)
        {
            // A row of no people is still checked once.
            if (share > 0 || places.Length == 1)
                Add(_gatherers[shard], at, share);
        }

        _probes?.Offer(new ReadOnlySpan<T>(in at.Row));
    }

    /// <summary>The first shard carries the probes of all the rows, which a merge passes on.</summary>
    private GroupStatistics ToStatistics(Gatherer<T> gatherer, int position)
    {
        ImmutableArray<ScoreProbes> probes = position == 0 ? _probes?.ToProbes() ?? [] : [];
        return gatherer
            .Finish()
            .ToStatistics(reader.TypedSchema, probes, ofClusters: reader.Design.Cluster is not null);
    }

    private void Add(Gatherer<T> gatherer, RowCursor<T> at, long people)
    {
        _comoments -= gatherer.Comoments;
        gatherer.Position = at.Index;
        gatherer.People = people;
        gatherer.Add(in at.Row);
        _comoments += gatherer.Comoments;
        if (_comoments > Limits.Comoments)
        {
            string cause =
                $"{shards} shards of these groups and columns need more than 2 GiB of co-moments, "
                + "which is the limit.";
            throw new FairLinearException(NoticeCode.TooManyShards, [], cause, "Use fewer shards.");
        }
    }
}
