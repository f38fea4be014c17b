using System.Runtime.CompilerServices;

namespace FairLinear;

/// <summary>One thread's share of a pass. It reads each row straight into its group's buffer, checks it, and then commits it.</summary>
internal sealed class Gatherer<T>
{
    /// <summary>Rows go in runs of up to this many. That makes many calls, so the JIT soon optimises them for this reader.</summary>
    public const int LongestRun = 256;

    // With more buffers than this, blocks stay short to fit the cache. A wide record gains nothing from that.
    private const int MostLongBlocks = 64;
    private const int MostNumbersInAShortBlock = 24;

    // A row on curves takes this many times as long, so a buffer pays for itself that much sooner.
    private const int CurveSumsForOne = 6;

    private readonly RecordReader<T> _reader;
    private readonly RecordSchema _schema;
    private readonly IndicatorSlots _slots;
    private readonly List<GroupBuffer> _buffers = [];
    private readonly LabelTree<(GroupBuffer? Labelled, GroupBuffer? Unlabelled)> _groups = new();
    private readonly Label[] _levels;
    private readonly Label[] _labels;
    private readonly int[] _indicators;
    private readonly double[] _shares;

    // Where a row's numbers are read to, if only some of them belong in the block.
    private readonly double[]? _allNumbers;
    private readonly bool _weighted;
    private readonly TargetRange _takenAsRead;
    private readonly BlockWork.Factory? _work;
    private readonly ColumnFiller[] _fillers;
    private FastPath<T>? _fast;
    private long _peopleInRow;
    private ZeroExposures _unexposed;

    public Gatherer(RecordReader<T> reader, BlockWork.Factory? work)
    {
        _work = work;
        _reader = reader;
        _schema = reader.TypedSchema;
        _slots = new IndicatorSlots(_schema, reader.RecordName);
        _levels = new Label[_schema.Categories.Length];
        _labels = new Label[_schema.Sensitive.Length];
        _indicators = new int[_schema.Numbers.Length + _schema.Terms.Length];
        _shares = new double[_indicators.Length];
        _allNumbers = _slots.Numbers < _schema.Numbers.Length ? new double[_schema.Numbers.Length] : null;
        _weighted = _schema.IsWeighted || reader.Design.Count is not null;

        _fillers = _slots.NewFillers();

        // With an exposure the range is empty, so that every target goes to CheckedTarget to be divided by it.
        _takenAsRead = _schema.Exposure is null ? TargetRange.Of(_schema.Family) : new(1, 0, "");
        if (!_weighted && _fillers is [] && _labels.Length == 1)
            _fast = new FastPath<T>(reader, _takenAsRead.Most);
    }

    /// <summary>The index of the next row. A refused row has one too.</summary>
    public long Position { get; set; }

    /// <summary>How many of each row's people to take, when they are split among shards.</summary>
    public long? People { get; set; }

    public double LeastTarget { get; private set; } = double.PositiveInfinity;

    public int Buffers => _buffers.Count;

    /// <summary>The most sums that each buffer holds for its levels, as a measure of what merging it costs.</summary>
    public long SumsOfLevels => _slots.SumsOfLevels / (_slots.HasShares ? CurveSumsForOne : 1);

    /// <summary>How many co-moments of full columns the statistics will have. Without curves, those of levels follow the rows.</summary>
    public long Comoments => (long)Buffers * FullColumns * FullColumns;

    private int FullColumns => _slots.Numbers + 1 + (_slots.HasShares ? _slots.Count : 0);

    public void Add(ReadOnlySpan<T> rows)
    {
        while (!rows.IsEmpty)
        {
            int added = _fast?.Add(rows[..Math.Min(rows.Length, LongestRun)]) ?? 0;
            Position += added;
            if (added == 0)
                AddAny(in rows[added++]);
            rows = rows[added..];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(in T row)
    {
        if (_fast is { } fast && fast.TryAdd(in row))
            Position++;
        else
            AddAny(in row);
    }

    public PassResult Finish()
    {
        _buffers.ForEach(buffer => buffer.Fold());
        return new(
            [.. _buffers.SelectMany(buffer => buffer.ToParts())],
            [.. _buffers.Select(buffer => buffer.Work).OfType<BlockWork>()],
            _unexposed,
            LeastTarget
        )
        {
            Ends = [.. _buffers.Select(buffer => buffer.Ends).OfType<GroupEnds>()],
        };
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void AddAny(in T row)
    {
        Prefetch.After(in row);
        RecordReader<T> reader = _reader;
        Position++;
        reader.CheckRow(in row, Position - 1);
        double weight = _weighted ? WeightOfPeople(in row) : 1;
        reader.ReadGroup(in row, _labels);
        double target = reader.ReadTarget(in row);
        if (weight == 0)
        {
            CheckOnly(in row, target);
            return;
        }

        bool labelled = !MissingValue.Is(target);
        if (labelled && !_takenAsRead.Holds(target))
            target = reader.CheckedTarget(in row, Position - 1);
        var group = _groups.Find(_labels);
        GroupBuffer buffer = (labelled ? group?.Value.Labelled : group?.Value.Unlabelled) ?? AddBuffer(labelled);

        Span<double> numbers = _allNumbers ?? buffer.Next;
        reader.ReadFeatures(in row, numbers, _levels);
        Complete(buffer, numbers);
        if (_weighted)
            buffer.Weigh(_peopleInRow, weight);
        if (target < LeastTarget)
            LeastTarget = target;
        buffer.Commit(labelled ? target : 0);
        if (_slots.Count > 0 || !labelled)
            _fast = null;
        _fast?.Admit(in _labels[0], buffer, LeastTarget);
    }

    private double WeightOfPeople(in T row)
    {
        _peopleInRow = People ?? _reader.CheckedCount(in row, Position - 1);
        return _peopleInRow * _reader.CheckedWeight(in row, Position - 1);
    }

    /// <summary>Checks the next row's numbers, has the terms fill their columns, and fills the gaps.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Complete(GroupBuffer buffer, Span<double> numbers)
    {
        int gaps = NumberCheck.AllAreUsable(numbers) ? 0 : FindGaps(numbers);
        int count = gaps;
        foreach (ColumnFiller filler in _fillers)
        {
            if (filler.Fill(numbers, _levels, Position - 1) is { Slot: >= 0 } spot)
                (_indicators[count], _shares[count++]) = spot;
        }

        // From here on nothing can refuse the row, so the buffer may change.
        if (_allNumbers is not null)
            CopyLines(numbers, buffer.Next);
        if (gaps > 0 || !buffer.HasEveryNumber)
            buffer.FillGaps();
        buffer.SetIndicators(_indicators.AsSpan(0, count));
        if (buffer.HasShares)
            buffer.SetShares(_shares.AsSpan(0, count));
    }

    private void CopyLines(ReadOnlySpan<double> numbers, Span<double> lines)
    {
        for (int j = 0; j < lines.Length; j++)
            lines[j] = numbers[_slots.Lines[j]];
    }

    /// <summary>Checks the numbers, and lists the indicators of those that are missing. Returns how many those are.</summary>
    private int FindGaps(ReadOnlySpan<double> numbers)
    {
        CheckNumbers(numbers);
        int count = 0;
        for (int j = 0; j < numbers.Length; j++)
        {
            if (MissingValue.Is(numbers[j]))
                (_indicators[count], _shares[count++]) = new Spot(_slots.GapSlot(j));
        }

        return count;
    }

    /// <summary>A row of weight 0 adds no group and no level, but a fault in it is still a fault in the data.</summary>
    private void CheckOnly(in T row, double target)
    {
        Span<double> numbers = stackalloc double[_schema.Numbers.Length];
        _reader.ReadFeatures(in row, numbers, _levels);
        CheckNumbers(numbers);
        _reader.CheckNumber(_schema.Target!, target, Position - 1);
        if (Array.Exists(_labels, label => label.IsNull))
            _reader.CheckedGroup(_labels, Position - 1);
        if (_reader.ReadExposure(in row) == 0 && _reader.ReadWeight(in row) > 0)
            _unexposed = _unexposed.And(_peopleInRow, withTarget: Math.Abs(target) > 0 ? _peopleInRow : 0);
    }

    private void CheckNumbers(ReadOnlySpan<double> numbers)
    {
        for (int j = 0; j < numbers.Length; j++)
        {
            if (!(Math.Abs(numbers[j]) <= Limits.Magnitude) && !MissingValue.Is(numbers[j]))
                _reader.CheckNumber(_schema.Numbers[j], numbers[j], Position - 1);
        }
    }

    private GroupBuffer AddBuffer(bool labelled)
    {
        GroupKey key = _reader.CheckedGroup(_labels, Position - 1);
        var buffer = new GroupBuffer(key, labelled, _slots)
        {
            Work = _work?.Invoke(key, labelled, _slots),
            HasShares = _slots.HasShares,
            KeepsEnds = _work is null && _schema.HasOneNumber,
            StaysShort = Buffers >= MostLongBlocks && _slots.Numbers <= MostNumbersInAShortBlock,
        };
        if (_groups.Find(_labels) is null)
            _slots.CountGroup();
        var group = _groups.FindOrAdd(_labels);
        group.Value = labelled ? (buffer, group.Value.Unlabelled) : (group.Value.Labelled, buffer);
        _buffers.Add(buffer);
        return buffer;
    }
}
