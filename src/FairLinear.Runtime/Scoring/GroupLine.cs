using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace FairLinear.CompilerServices;

/// <summary>
/// For generated code: one group's coefficients, in the order of a record's members. Lines form a tree with a level for each
/// sensitive member. A search that fails ends on a line whose score is NaN, so one check of the score covers every fault.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class GroupLine
{
    private readonly Vector256<double>[] _slopes;
    private readonly double[] _constants;
    private readonly double _scale;
    private readonly double _intercept;
    private readonly PiecewiseLinear? _map;
    private readonly Likelihood? _likelihood;
    private readonly GivenScale? _given;
    private readonly bool _keepsGiven;
    private readonly bool _isPlain = true;
    private readonly GroupLine _unknown;
    private LabelMap<GroupLine> _children = new();

    /// <summary>Makes the line for unknown groups. If that line is given, it makes an inner node of the tree instead.</summary>
    internal GroupLine(FeatureSum sum, GroupLine? unknown = null)
    {
        Sum = sum;
        HasShapes = sum.HasShapes;

        // Code from an earlier release would leave the shapes out of its sum, so it gets only NaN to add.
        _slopes = HasShapes ? [.. sum.Slopes.Select(_ => Vector256.Create(double.NaN))] : sum.Slopes;
        _constants = HasShapes ? [.. sum.Constants.Select(_ => double.NaN)] : sum.Constants;
        _intercept = double.NaN;
        _unknown = unknown ?? this;
        Index = -1;
    }

    internal GroupLine(FeatureSum sum, GroupLine unknown, Plan plan, int index)
        : this(sum, unknown)
    {
        (_, _, _scale, _intercept, _map) = plan.Groups[index];
        _likelihood = plan.Link;
        _given = plan.Given;
        _keepsGiven = plan.KeepsGivenScores;
        _isPlain = _likelihood is null && _given is null;
        Index = index;
    }

    /// <summary>The group's position in the model, or -1.</summary>
    public int Index { get; }

    /// <summary>Whether the model has curves, bands or pairs. Its scores then come from <see cref="ScoreWithShapes"/> alone.</summary>
    public bool HasShapes { get; }

    /// <summary>Adds up the features of a row that has no generated code.</summary>
    internal FeatureSum Sum { get; }

    /// <summary>The slopes of the numeric features, four to a vector. The count is stated so that no index needs a check.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<Vector256<double>> Slopes(int vectors) =>
        MemoryMarshal.CreateReadOnlySpan(ref Unsafe.Subtract(ref _slopes[vectors - 1], vectors - 1), vectors);

    /// <summary>What a numeric feature adds when it is null, or else 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Missing(int number, bool isNull) => _constants[(2 * number) + (isNull ? 1 : 0)];

    /// <summary>What a category's level adds.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Level(int term) => _constants[term];

    /// <summary>The score, from the sum of what the features add.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Finish(double sum)
    {
        if (_isPlain)
            return Link(sum);
        return _given is null ? _likelihood!.Score(Link(sum)) : FinishGiven(_given, sum);
    }

    /// <summary>The score of a row under any model of its record. It allocates nothing.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public double ScoreWithShapes<T>(RecordReader<T> reader, in T row)
    {
        ArgumentNullException.ThrowIfNull(reader);
        RecordSchema schema = reader.Schema;
        InlineArray16<Label> room = default;
        Span<Label> fewLevels = room;
        if (schema.Categories.Length <= fewLevels.Length)
        {
            return Score(
                reader,
                in row,
                stackalloc double[schema.Numbers.Length],
                fewLevels[..schema.Categories.Length]
            );
        }

        using var values = new MemberValues(schema);
        return Score(reader, in row, values.Numbers, values.Levels);
    }

    /// <summary>The line for the next sensitive member's label.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public GroupLine Find(string? label) => _children.Find(label) ?? _unknown;

    /// <inheritdoc cref="Find(string)"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public GroupLine Find(long label) => _children.Find(label) ?? _unknown;

    /// <inheritdoc cref="Find(string)"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public GroupLine Find(long? label) => label is { } code ? Find(code) : _unknown;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal double Link(double sum)
    {
        double linear = (_scale * sum) + _intercept;
        return _map is null ? linear : _map.At(linear);
    }

    internal GroupLine Find(ReadOnlySpan<Label> labels) =>
        labels.IsEmpty ? this : (_children.Find(in labels[0]) ?? _unknown).Find(labels[1..]);

    internal void Add(ReadOnlySpan<Label> labels, GroupLine leaf)
    {
        bool isLast = labels.Length == 1;
        if (_children.Find(in labels[0]) is not { } child)
        {
            child = isLast ? leaf : new GroupLine(Sum, _unknown);
            _children.Add(in labels[0], child);
        }

        if (!isLast)
            child.Add(labels[1..], leaf);
    }

    private double Score<T>(RecordReader<T> reader, in T row, Span<double> numbers, Span<Label> levels)
    {
        reader.ReadFeatures(in row, numbers, levels);
        return Finish(Sum.Of(numbers, levels));
    }

    /// <summary>Another model's score is the one feature and has the slope 1, so it is the sum. It is adjusted by its link.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private double FinishGiven(GivenScale scale, double given)
    {
        if (!scale.Range.Holds(given))
            return double.NaN;
        if (_keepsGiven)
            return given;
        double link = Link(scale.LinkOf(given));
        return _likelihood?.Score(link) ?? link;
    }
}
