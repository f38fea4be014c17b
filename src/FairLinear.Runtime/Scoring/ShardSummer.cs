namespace FairLinear;

/// <summary>Makes the one pass that gives <see cref="ShardVectors"/>.</summary>
internal sealed class ShardSummer<T>
{
    private const int VectorsInAShard = 3;

    private readonly RecordReader<T> _reader;
    private readonly LinearModel _model;
    private readonly GroupStatistics _statistics;
    private readonly ColumnLayout _respelled;
    private readonly IndicatorSlots _slots;
    private readonly ColumnFiller[] _fillers;

    // The current row's columns in the model that are not 0.
    private readonly List<(int Column, double Value)> _row = [];

    // Where each line, and then each slot, goes among the model's columns.
    private ColumnMultiple[][] _moves = [];
    private double[] _means = [];
    private long _doublesHeld;

    /// <param name="reader">Reads the rows, in the model's shapes.</param>
    /// <param name="statistics">Their statistics.</param>
    /// <param name="model">The model.</param>
    public ShardSummer(RecordReader<T> reader, GroupStatistics statistics, LinearModel model)
    {
        (_reader, _statistics, _model) = (reader, statistics, model);
        _respelled = Respelling.Like(statistics, model.Layout, model.Groups).Layout;
        _slots = new IndicatorSlots(reader.TypedSchema, reader.RecordName);
        _fillers = _slots.NewFillers();
    }

    public ShardVectors Read(IEnumerable<T> rows, int seed)
    {
        var scorer = new PlanScorer<T>(_reader, Planner.OfSum(_model));
        var picker = new ShardPicker(Resampling.Shards, seed);
        var slices = NewSlices();
        Dictionary<GroupKey, LinearSums>[] shards =
        [
            .. Enumerable.Range(0, Resampling.Shards).Select(_ => new Dictionary<GroupKey, LinearSums>()),
        ];
        foreach (
            RowCursor<T> at in new RowCursor<T>(_reader, scorer.Bound.GroupOf).Over(rows).Where(at => at.Weight > 0)
        )
        {
            double link = scorer.Compute(in at.Row);
            if (!double.IsFinite(link) || at.Group is not { } group)
                throw PassTotals.Changed("their values changed");

            Encode(at);
            (slices.GetValueOrDefault(group) ?? throw PassTotals.Changed("their values changed")).Add(
                link,
                at.Weight,
                _row
            );
            foreach (var (shard, people) in picker.Place(at.People, at.Cluster))
            {
                if (people > 0)
                    Add(SumsOf(group, shards[shard]), at, people, link);
            }
        }
        return new(shards, OfClusters: _reader.Design.Cluster is not null, slices);
    }

    private Dictionary<GroupKey, LinkSlices> NewSlices()
    {
        var scores = BaseScores.Of(_model, _model.Align(_statistics));
        LinkSlices SlicesOf(int s) => new(scores.Means[s], scores.Deviations[s], _model.Layout.Count);
        return scores.Groups.Index().ToDictionary(group => group.Item.Key, group => SlicesOf(group.Index));
    }

    private LinearSums SumsOf(GroupKey group, Dictionary<GroupKey, LinearSums> shard)
    {
        if (shard.TryGetValue(group, out LinearSums? sums))
            return sums;

        _doublesHeld += VectorsInAShard * _model.Layout.Count;
        return _doublesHeld <= Limits.Comoments
            ? shard[group] = new(_model.Layout.Count)
            : throw new FairLinearException(
                NoticeCode.TooManyShards,
                [],
                "Resampling these groups and columns needs more than 2 GiB, which is the limit."
            );
    }

    private void Add(LinearSums sums, RowCursor<T> at, long people, double link)
    {
        double weight = people * at.WeightOfEach;
        double residual = 0;
        if (at.Target is { } target)
        {
            residual = weight * (_model.Likelihood?.Working(target, link).Residual ?? (target - link));
            sums.Labelled += people;
        }
        else
        {
            sums.Unlabelled += people;
        }

        foreach (var (column, value) in _row)
        {
            sums.Plain[column] += weight * value;
            sums.WithLink[column] += weight * link * value;
            sums.WithResidual[column] += residual * value;
        }
    }

    /// <summary>Lists a row's columns, and a constant after them.</summary>
    private void Encode(RowCursor<T> at)
    {
        using var values = new MemberValues(_reader.Schema);
        _reader.ReadFeatures(in at.Row, values.Numbers, values.Levels);
        _row.Clear();
        _row.Add((_model.Layout.Count, 1));
        Arrange();
        for (int j = 0; j < values.Numbers.Length; j++)
        {
            if (MissingValue.Is(values.Numbers[j]))
                Put(new(_slots.GapSlot(j)));
        }
        foreach (ColumnFiller filler in _fillers)
            Put(filler.Fill(values.Numbers, values.Levels, at.Index));
        for (int line = 0; line < _slots.Numbers; line++)
        {
            double value = values.Numbers[_slots.Lines[line]];
            Put(line, MissingValue.Is(value) ? _means[line] : value);
        }
    }

    private void Put(Spot spot)
    {
        Arrange();
        if (spot.Slot >= 0)
            Put(_slots.Numbers + spot.Slot, 1 - spot.Share);
        if (spot.Share > 0)
            Put(_slots.Numbers + spot.Slot + 1, spot.Share);
    }

    private void Put(int position, double value)
    {
        foreach (ColumnMultiple move in _moves[position])
            _row.Add((move.To, move.Factor * value));
    }

    /// <summary>Finds the model's columns again whenever a level or a gap has first appeared.</summary>
    private void Arrange()
    {
        if (_moves.Length == _slots.Numbers + _slots.Count)
            return;

        ColumnLayout seen = _slots.Layout(new double[_slots.Numbers], Enumerable.Range(0, _slots.Count));
        int[] columns = [.. seen.Ids.Select(_statistics.Layout.Find)];
        if (columns.Contains(-1))
            throw PassTotals.Changed("their values changed");

        _means = Array.ConvertAll(columns, j => _statistics.Columns[j].Mean);
        _moves = Array.ConvertAll(columns, j => _respelled.TermOf(j).Recode(j, _respelled, _model.Layout));
    }
}
