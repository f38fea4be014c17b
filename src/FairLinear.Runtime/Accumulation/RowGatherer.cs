using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace FairLinear;

/// <summary>One thread's work: reads each row straight into its group's block, and commits it once it is checked.</summary>
internal sealed class RowGatherer<T>
{
    private readonly RecordReader<T> _reader;
    private readonly RecordSchema _schema;
    private readonly RowEncoder _encoder;
    private readonly List<GroupBuffer> _buffers = [];
    private readonly LabelTree<(GroupBuffer? Labelled, GroupBuffer? Unlabelled)> _groups = new();
    private readonly Label[] _levels;
    private readonly Label[] _labels;
    private readonly int[] _indicators;
    private readonly int _numbers;
    private readonly bool _weighted;
    private readonly TargetRange _takenAsRead;
    private readonly BlockWork.Factory? _work;
    private readonly RecordField? _givenScores;
    private long _peopleInRow;
    private Unexposed _unexposed;

    public RowGatherer(RecordReader<T> reader, BlockWork.Factory? work)
    {
        _work = work;
        _reader = reader;
        _schema = reader.TypedSchema;
        _encoder = new RowEncoder(_schema);
        _levels = new Label[_schema.Categories.Length];
        _labels = new Label[_schema.Sensitive.Length];
        _indicators = new int[_schema.Features.Length];
        _numbers = _schema.Numbers.Length;
        _weighted = _schema.IsWeighted || reader.Design.Count is not null;

        _givenScores = _schema.GivenScores;

        // A target for each unit of exposure is never the one that was read.
        _takenAsRead = _schema.Exposure is null ? TargetRange.Of(_schema.Family) : new(1, 0, "");
    }

    /// <summary>The index of the next row. A refused row has one too.</summary>
    public long Position { get; set; }

    /// <summary>How many of each row's people to take, when they are split among shards.</summary>
    public long? People { get; set; }

    public double LeastTarget { get; private set; } = double.PositiveInfinity;

    public int Buffers => _buffers.Count;

    /// <summary>How many co-moments the statistics will have.</summary>
    public long Comoments => (long)Buffers * _encoder.Width * _encoder.Width;

    public void Add(ReadOnlySpan<T> rows)
    {
        RecordReader<T> reader = _reader;
        Span<Label> labels = _labels;
        foreach (ref readonly T row in rows)
        {
            Position++;
            Prefetch.After(in row);
            if (!typeof(T).IsValueType && row is null)
                reader.CheckRow(in row, Position - 1);
            double weight = _weighted ? WeightOfPeople(in row) : 1;
            reader.ReadGroup(in row, labels);
            double target = reader.ReadTarget(in row);
            if (weight == 0)
            {
                CheckOnly(in row, target);
                continue;
            }

            bool labelled = !MissingValue.Is(target);
            if (labelled && !_takenAsRead.Holds(target))
                target = reader.CheckedTarget(in row, Position - 1);
            var group = _groups.Find(labels);
            GroupBuffer buffer = (labelled ? group?.Value.Labelled : group?.Value.Unlabelled) ?? AddBuffer(labelled);

            ref double values = ref MemoryMarshal.GetReference(buffer.Next);
            reader.ReadFeatures(in row, MemoryMarshal.CreateSpan(ref values, _numbers), _levels);
            Unsafe.Add(ref values, _numbers) = labelled ? target : 0;
            if (_givenScores is not null)
                values = LinkOfGiven(values);
            if (!buffer.IsPlain || !AllOrdinary(ref values, (nuint)_numbers))
                Complete(buffer);
            if (_weighted)
                buffer.Count(_peopleInRow, weight);
            if (target < LeastTarget)
                LeastTarget = target;
            buffer.Commit(weight);
        }
    }

    public Gathered Finish()
    {
        _buffers.ForEach(buffer => buffer.Fold());
        var parts = _buffers.Where(buffer => !buffer.IsEmpty).Select(buffer => buffer.ToPart());
        return new(
            [.. parts],
            [.. _buffers.Select(buffer => buffer.Work).OfType<BlockWork>()],
            _unexposed,
            LeastTarget
        );
    }

    /// <summary>Loads the numbers as generated code stores them, in fours and then singly: a wider load would stall on those stores.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool AllOrdinary(ref double values, nuint numbers)
    {
        Vector256<double> sizes = default;
        nuint j = 0;
        for (; j + 4 <= numbers; j += 4)
            sizes += Vector256.Abs(Vector256.LoadUnsafe(ref values, j));
        double size = Vector256.Sum(sizes);
        for (; j <= numbers; j++)
            size += Math.Abs(Unsafe.Add(ref values, j));
        return size <= Limits.Magnitude;
    }

    private double WeightOfPeople(in T row)
    {
        _peopleInRow = People ?? _reader.CheckedCount(in row, Position - 1);
        return _peopleInRow * _reader.CheckedWeight(in row, Position - 1);
    }

    private double LinkOfGiven(double score)
    {
        _reader.CheckScore(_givenScores!, score, Position - 1);
        return Likelihood.Of(_schema)?.LinkOfGiven(score) ?? score;
    }

    /// <summary>The way of a row that has a gap, a level or a fault.</summary>
    private void Complete(GroupBuffer buffer)
    {
        Span<double> values = buffer.Next;
        CheckNumbers(values);
        int count = 0;
        for (int j = 0; j < _numbers; j++)
        {
            if (MissingValue.Is(values[j]))
                _indicators[count++] = _encoder.MissingSlot(j);
        }

        for (int c = 0; c < _levels.Length; c++)
            _indicators[count++] = _encoder.LevelSlot(c, in _levels[c]);
        buffer.Complete(_indicators.AsSpan(0, count));
    }

    /// <summary>A row of weight 0 adds no group and no level, but a fault in it is still a fault in the data.</summary>
    private void CheckOnly(in T row, double target)
    {
        Span<double> values = stackalloc double[_numbers + 1];
        _reader.ReadFeatures(in row, values, _levels);
        values[_numbers] = target;
        CheckNumbers(values);
        _reader.CheckedGroup(_labels, Position - 1);
        if (_reader.ReadExposure(in row) == 0 && _reader.ReadWeight(in row) > 0)
            _unexposed = _unexposed.And(_peopleInRow, withTarget: Math.Abs(target) > 0 ? _peopleInRow : 0);
    }

    private void CheckNumbers(ReadOnlySpan<double> values)
    {
        for (int j = 0; j <= _numbers; j++)
        {
            if (!(Math.Abs(values[j]) <= Limits.Magnitude) && !MissingValue.Is(values[j]))
                _reader.CheckNumber(j < _numbers ? _schema.Numbers[j] : _schema.Target!, values[j], Position - 1);
        }
    }

    private GroupBuffer AddBuffer(bool labelled)
    {
        GroupKey key = _reader.CheckedGroup(_labels, Position - 1);
        var buffer = new GroupBuffer(key, labelled, _encoder) { Work = _work?.Invoke(key, labelled, _encoder) };
        if (_groups.Find(_labels) is null)
            _encoder.CountGroup();
        var group = _groups.FindOrAdd(_labels);
        group.Value = labelled ? (buffer, group.Value.Unlabelled) : (group.Value.Labelled, buffer);
        _buffers.Add(buffer);
        return buffer;
    }
}
