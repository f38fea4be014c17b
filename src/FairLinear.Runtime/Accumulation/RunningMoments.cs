using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace FairLinear;

/// <summary>Gathers rows into a block, and folds each full block into a running mean and centred co-moments.</summary>
internal class RunningMoments(int width)
{
    // The kernel works in steps of up to this many doubles.
    // So it may read as far past a block's last row, and write as far along a matrix's.
    private const int Tile = 32;

    // The block starts small and the matrix is made at the first fold, so that a small group costs little.
    private double[] _weights = new double[4];
    private AlignedDoubles _block = NewBlock(4, StrideFor(width));
    private double[] _origin = new double[StrideFor(width)];
    private double[] _mean = new double[StrideFor(width)];
    private AlignedDoubles? _scatter;
    private int _stride = StrideFor(width);
    private int _count;
    private long _rows;
    private double _weight;

    public int Width { get; private set; } = width;

    public bool IsEmpty => _rows + _count == 0;

    /// <summary>What a later pass does with each block first.</summary>
    public BlockWork? Work { get; init; }

    /// <summary>What each column is measured from.</summary>
    protected ReadOnlySpan<double> Origin => _origin;

    /// <summary>Where the next row is written. It holds an old row's values, and counts only once it is committed.</summary>
    public Span<double> Next
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => MemoryMarshal.CreateSpan(ref _block[_count * _stride], Width);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Commit(double weight)
    {
        double[] weights = _weights;
        int count = _count;
        weights[count] = weight;
        _count = count + 1;
        if (count + 1 == weights.Length)
            MakeRoom();
    }

    /// <summary>Moves the origin of a column in which every row so far stands at the origin, and those rows with it.</summary>
    protected void SetOrigin(int column, double value)
    {
        _origin[column] = value;
        for (int r = 0; r < _count; r++)
            _block[(r * _stride) + column] = value;
    }

    /// <summary>Adds columns that were zero in every row so far, the next one included.</summary>
    protected void Widen(int width)
    {
        int stride = StrideFor(width);
        if (stride > _stride)
        {
            _block = Copy(_block, _stride, _count + 1, NewBlock(_weights.Length, stride), stride);
            if (_scatter is { } scatter)
                _scatter = Copy(scatter, MatrixStride(_stride), Width, NewMatrix(stride), MatrixStride(stride));
            Array.Resize(ref _origin, stride);
            Array.Resize(ref _mean, stride);
            _stride = stride;
        }

        Width = width;
    }

    /// <summary>The moments of the columns, in the order given.</summary>
    protected Moments ToMoments(ReadOnlySpan<int> columns)
    {
        Fold();
        int n = columns.Length;
        int matrixStride = MatrixStride(_stride);
        double[] mean = new double[n];
        double[] scatter = new double[n * n];
        for (int j = 0; j < n; j++)
        {
            mean[j] = _origin[columns[j]] + _mean[columns[j]];
            for (int k = 0; k < n; k++)
            {
                // Only the lower triangle is kept.
                int row = Math.Max(columns[j], columns[k]);
                int column = Math.Min(columns[j], columns[k]);
                scatter[(j * n) + k] = _scatter!.Value[(row * matrixStride) + column];
            }
        }

        return new Moments(_rows, _weight, mean, scatter);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void MakeRoom()
    {
        if (_count == RowBlock.MostRows)
        {
            Fold();
            return;
        }

        Array.Resize(ref _weights, _count * 4);
        _block = Copy(_block, _stride, _count, NewBlock(_weights.Length, _stride), _stride);
    }

    public void Fold()
    {
        if (_count == 0)
            return;
        Work?.Do(new RowBlock(_block.Slice(0, _count * _stride), _origin, _weights.AsSpan(0, _count), Width));
        if (Work is { KeepsMoments: false })
            _count = 0;
        else if (Vector512.IsHardwareAccelerated)
            Fold<WideLanes>();
        else
            Fold<PortableLanes>();
    }

    private void Fold<TLanes>()
        where TLanes : struct, ILanes<TLanes>
    {
        AlignedDoubles scatter = _scatter ??= NewMatrix(_stride);
        _weight += BlockKernel<TLanes>.Centre(
            ref _block[0],
            (nuint)_stride,
            Width,
            _weights.AsSpan(0, _count),
            ref _origin[0],
            ref _mean[0],
            _weight
        );
        BlockKernel<TLanes>.AddGram(
            ref _block[0],
            (nuint)_stride,
            Width,
            _count + 1,
            ref scatter[0],
            MatrixStride(_stride)
        );
        _rows += _count;
        _count = 0;
    }

    /// <summary>A row's length in memory: a whole number of the widest vectors, with zeros past the width.</summary>
    private static int StrideFor(int width) => (width + 7) & ~7;

    private static int MatrixStride(int stride) => (stride + Tile - 1) / Tile * Tile;

    private static AlignedDoubles NewBlock(int rows, int stride) => new(((rows + 1) * stride) + Tile);

    private static AlignedDoubles NewMatrix(int stride) => new(stride * MatrixStride(stride));

    private AlignedDoubles Copy(
        AlignedDoubles source,
        int sourceStride,
        int rows,
        AlignedDoubles target,
        int targetStride
    )
    {
        for (int r = 0; r < rows; r++)
            source.Slice(r * sourceStride, Width).CopyTo(target.Slice(r * targetStride, Width));
        return target;
    }
}
