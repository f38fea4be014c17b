using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FairLinear;

/// <summary>One thread's work: reads rows, checks them, and hands each to its group's buffer.</summary>
internal sealed class RowGatherer<T>
{
    // Rows are read a few at a time and only then copied as vectors: a vector load that
    // follows the scalar stores of the same row at once would stall until they retire.
    private const int StagedRows = 16;

    private readonly RecordReader<T> _reader;
    private readonly RecordSchema _schema;
    private readonly RowEncoder _encoder;
    private readonly List<GroupBuffer> _buffers = [];
    private readonly Node _root = new();
    private readonly double[] _values;
    private readonly bool[] _labelled = new bool[StagedRows];
    private readonly Label[] _levels;
    private readonly Label[] _labels;
    private readonly int[] _indicators;
    private readonly int _stride;

    public RowGatherer(RecordReader<T> reader)
    {
        _reader = reader;
        _schema = reader.Schema;
        _encoder = new RowEncoder(_schema, [.. _schema.Categories.Select(c => reader.LabelTypeOf(c.Name))]);
        _stride = RunningMoments.StrideFor(_encoder.Width);
        _values = new double[StagedRows * _stride];
        _levels = new Label[StagedRows * _schema.Categories.Length];
        _labels = new Label[_schema.Sensitive.Length];
        _indicators = new int[_schema.Features.Length];
    }

    /// <summary>The index of the next row. A refused row has one too.</summary>
    public long Position { get; set; }

    public void Add(ReadOnlySpan<T> rows)
    {
        while (!rows.IsEmpty)
            rows = rows[AddSome(rows[..Math.Min(rows.Length, StagedRows)])..];
    }

    public IEnumerable<StatisticsPart> ToParts() => _buffers.Where(buffer => !buffer.IsEmpty).Select(buffer => buffer.ToPart());

    private int AddSome(ReadOnlySpan<T> rows)
    {
        int numbers = _encoder.TargetSlot, categories = _schema.Categories.Length, staged = 0;
        for (; staged < rows.Length && (typeof(T).IsValueType || rows[staged] is not null); staged++)
        {
            Span<double> values = _values.AsSpan(staged * _stride, _stride);
            _reader.ReadFeatures(in rows[staged], values, new Span<Label>(_levels, staged * categories, categories));
            double target = _reader.ReadTarget(in rows[staged]);
            values[numbers] = (_labelled[staged] = !MissingValue.Is(target)) ? target : 0;
        }

        if (staged == 0)
            _reader.CheckRow(in rows[0], Position++);
        for (int r = 0; r < staged; r++)
        {
            long index = Position++;
            Span<double> values = _values.AsSpan(r * _stride, _stride);
            bool complete = AllOrdinary(values);
            if (!complete)
                CheckNumbers(values, index);
            double weight = _schema.Weight is null ? 1 : _reader.CheckedWeight(in rows[r], index);
            _reader.ReadGroup(in rows[r], _labels);
            if (weight == 0)
            {
                _reader.CheckedGroup(_labels, index);
                continue;
            }

            GroupBuffer buffer = FindBuffer(_labelled[r]) ?? AddBuffer(_labelled[r], index);
            int indicators = complete && categories == 0 ? 0 : FindIndicators(values, _levels.AsSpan(r * categories, categories));
            buffer.Add(values, complete, _indicators.AsSpan(0, indicators), weight);
        }

        return staged;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool AllOrdinary(Span<double> values)
    {
        Vector<long> ordinary = Vector<long>.AllBitsSet;
        foreach (Vector<double> some in MemoryMarshal.Cast<double, Vector<double>>(values))
            ordinary &= Vector.LessThanOrEqual(Vector.Abs(some), new Vector<double>(Limits.Magnitude));
        return ordinary == Vector<long>.AllBitsSet;
    }

    private void CheckNumbers(Span<double> values, long index)
    {
        for (int j = 0; j <= _encoder.TargetSlot; j++)
        {
            if (!(Math.Abs(values[j]) <= Limits.Magnitude))
                _reader.CheckNumber(j < _encoder.TargetSlot ? _schema.Numbers[j] : _schema.Target!, values[j], index);
        }
    }

    private int FindIndicators(Span<double> values, Span<Label> levels)
    {
        int count = 0;
        for (int j = 0; j < _encoder.TargetSlot; j++)
        {
            if (MissingValue.Is(values[j]))
                _indicators[count++] = _encoder.MissingSlot(j);
        }

        for (int c = 0; c < levels.Length; c++)
            _indicators[count++] = _encoder.LevelSlot(c, in levels[c]);
        return count;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private GroupBuffer? FindBuffer(bool labelled)
    {
        Node? node = _root;
        for (int i = 0; i < _labels.Length && node is not null; i++)
            node = node.Children.Find(in _labels[i]);
        return labelled ? node?.Labelled : node?.Unlabelled;
    }

    private GroupBuffer AddBuffer(bool labelled, long index)
    {
        GroupKey key = _reader.CheckedGroup(_labels, index);
        if (FindBuffer(!labelled) is null)
            _encoder.CountGroup();
        Node node = _root;
        foreach (Label label in _labels)
        {
            if (node.Children.Find(in label) is null)
                node.Children.Add(in label, new Node());
            node = node.Children.Find(in label)!;
        }

        var buffer = new GroupBuffer(key, labelled, _encoder);
        _buffers.Add(buffer);
        return labelled ? node.Labelled = buffer : node.Unlabelled = buffer;
    }

    /// <summary>A tree with one level for each sensitive member, whose leaves are the groups.</summary>
    private sealed class Node
    {
        public LabelMap<Node> Children = new();
        public GroupBuffer? Labelled;
        public GroupBuffer? Unlabelled;
    }
}
