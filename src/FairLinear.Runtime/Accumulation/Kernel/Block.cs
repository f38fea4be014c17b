using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FairLinear;

/// <summary>
/// Up to 64 rows of one group, before they are folded into its moments. A row's columns are its numbers and then the
/// common indicators, padded with zeros to the stride. Its target and its weight stand beside them.
/// </summary>
internal class Block(int numbers)
{
    public const int MostRows = 64;

    // The block starts small, so that a small group costs little.
    private const int FirstRows = 4;
    private const int ShortRows = 16;

    private static readonly double[] Ones = [.. Enumerable.Repeat(1.0, MostRows)];

    private AlignedDoubles _values = NewValues(FirstRows, StrideFor(numbers));
    private double[] _targets = new double[FirstRows];
    private double[]? _weights;
    private int[] _indicators = [];
    private double[] _shares = [];
    private int[] _endsOfIndicators = [];

    public int Numbers { get; } = numbers;

    /// <summary>Whether it grows only to 16 rows, so that the blocks of many groups fit in the cache together.</summary>
    public bool StaysShort { get; init; }

    /// <summary>Whether a row can have shares of two neighbouring slots.</summary>
    public bool HasShares { get; init; }

    public int Width { get; private set; } = numbers;

    public int Stride { get; private set; } = StrideFor(numbers);

    public int Count { get; private set; }

    /// <summary>Each number's fill: a value that it has had, which stands in the rows where it is missing.</summary>
    public double[] Fills { get; } = new double[numbers];

    public Span<double> Targets => _targets.AsSpan(0, Count);

    public ReadOnlySpan<double> Weights => (_weights ?? Ones).AsSpan(0, Count);

    /// <summary>The block's total weight. It is summed in row order, so that it equals the sum of an indicator that is always 1.</summary>
    public double Weight => IsWeighted ? Vectors.Dot(Weights, Ones) : Count;

    public bool IsWeighted => _weights is not null;

    public bool HasIndicators => _indicators.Length > 0;

    /// <summary>The first value of the first row, for the kernel.</summary>
    public ref double Start => ref _values[0];

    /// <summary>Where the next row is written. It may hold an old row's numbers, and counts only once it is committed.</summary>
    public Span<double> Next
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => MemoryMarshal.CreateSpan(ref _values.Unchecked(Count * Stride), Numbers);
    }

    public Span<double> this[int row] => _values.Slice(row * Stride, Stride);

    /// <summary>The slots of the indicators that are 1 in a row.</summary>
    public Span<int> IndicatorsOf(int row) =>
        HasIndicators ? _indicators.AsSpan(StartOfIndicators(row).._endsOfIndicators[row]) : [];

    /// <summary>For each of those slots, the share of the row that the next slot has instead. It is empty without <see cref="HasShares"/>.</summary>
    public ReadOnlySpan<double> SharesOf(int row) =>
        HasShares ? _shares.AsSpan(StartOfIndicators(row).._endsOfIndicators[row]) : [];

    /// <summary>Gives the next row's indicators their shares, after they have been set.</summary>
    public void SetShares(ReadOnlySpan<double> shares)
    {
        if (_shares.Length < _indicators.Length)
            Array.Resize(ref _shares, _indicators.Length);
        shares.CopyTo(_shares.AsSpan(StartOfIndicators(Count)));
    }

    /// <summary>Sets the next row's indicators. Once one row has had any, every later row must be given its own, if only none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void SetIndicators(ReadOnlySpan<int> slots)
    {
        if (slots.IsEmpty && !HasIndicators)
            return;
        if (_endsOfIndicators.Length < _targets.Length)
            Array.Resize(ref _endsOfIndicators, _targets.Length);
        int start = StartOfIndicators(Count);
        int end = start + slots.Length;
        if (end > _indicators.Length)
            Array.Resize(ref _indicators, 2 * end);
        for (int i = 0; i < slots.Length; i++)
            _indicators[start + i] = slots[i];
        _endsOfIndicators[Count] = end;
    }

    /// <summary>Multiplies each row's weight, and keeps it above 0.</summary>
    public void Reweigh(ReadOnlySpan<double> factors)
    {
        double[] weights = OwnWeights();
        for (int r = 0; r < Count; r++)
            weights[r] = double.MaxNative(weights[r] * factors[r], double.Epsilon);
    }

    /// <summary>Adds columns of zeros.</summary>
    public void Widen(int width)
    {
        int stride = StrideFor(width);
        if (stride > Stride)
        {
            _values = Copy(_targets.Length, stride);
            Stride = stride;
        }

        Width = width;
    }

    public void ShiftTargets(double shift) => Vectors.AddScaled(Targets, -shift, Ones);

    /// <summary>Counts the next row, and says whether the block is then full.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected bool FillsUp(double target)
    {
        double[] targets = _targets;
        int count = Count;
        targets[count] = target;
        Count = count + 1;
        return count + 1 == targets.Length && !TryGrow();
    }

    /// <summary>Gives up the indicators' columns, which must be zeros.</summary>
    protected void Narrow() => Width = Numbers;

    protected void SetWeight(double weight) => OwnWeights()[Count] = weight;

    protected void Clear()
    {
        _weights?.AsSpan(0, Count).Fill(1);
        if (Width > Numbers)
            _values.Slice(0, Count * Stride).Clear();
        Count = 0;
    }

    /// <summary>A row's length in memory: a whole number of the widest vectors.</summary>
    private static int StrideFor(int width) => Math.Max((width + 7) & ~7, 8);

    private static AlignedDoubles NewValues(int rows, int stride) => new((rows * stride) + Kernel.Reach);

    private double[] OwnWeights() => _weights ??= Ones[.._targets.Length];

    private int StartOfIndicators(int row) => row == 0 ? 0 : _endsOfIndicators[row - 1];

    [MethodImpl(MethodImplOptions.NoInlining)]
    private bool TryGrow()
    {
        if (Count == (StaysShort ? ShortRows : MostRows))
            return false;
        Array.Resize(ref _targets, Count * 4);
        _weights = _weights is null ? null : [.. _weights, .. Ones.AsSpan(Count, _targets.Length - Count)];
        _values = Copy(_targets.Length, Stride);
        return true;
    }

    private AlignedDoubles Copy(int rows, int stride)
    {
        AlignedDoubles copy = NewValues(rows, stride);
        for (int r = 0; r < Count; r++)
            this[r].CopyTo(copy.Slice(r * stride, stride));
        return copy;
    }
}
