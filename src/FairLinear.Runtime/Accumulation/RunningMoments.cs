using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FairLinear;

/// <summary>Gathers rows into a block, and folds each full block into a running mean and centred co-moments.</summary>
internal sealed class RunningMoments(int width)
{
    private const int BlockRows = 64;

    // The block starts small and the matrix is made at the first fold, so that a small group costs little.
    private double[] _weights = new double[2];
    private double[] _block = NewBlock(2, StrideFor(width));
    private double[] _mean = new double[StrideFor(width)];
    private double[]? _scatter;
    private int _stride = StrideFor(width);
    private int _count;
    private long _rows;
    private double _weight;

    public int Width { get; private set; } = width;

    /// <summary>A row's length in memory: a whole number of the widest vectors.</summary>
    public static int StrideFor(int width) => (width + 7) & ~7;

    /// <summary>Counts a row, and returns its place. The caller writes all of it, with zeros past the width.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<double> Append(double weight)
    {
        if (_count == _weights.Length)
            MakeRoom();
        _weights[_count] = weight;
        return _block.AsSpan(_count++ * _stride, _stride);
    }

    /// <summary>Adds columns that were zero in every row so far.</summary>
    public void Widen(int width)
    {
        int stride = StrideFor(width);
        if (stride > _stride)
        {
            _block = Copy(_block, _stride, _count, NewBlock(_weights.Length, stride), stride);
            if (_scatter is not null)
                _scatter = Copy(_scatter, GramKernel.MatrixStride(_stride), Width, NewMatrix(stride), GramKernel.MatrixStride(stride));
            Array.Resize(ref _mean, stride);
            _stride = stride;
        }

        Width = width;
    }

    /// <summary>The moments of the given columns, whose rows were measured from <paramref name="origin"/>.</summary>
    public Moments ToMoments(ReadOnlySpan<int> columns, ReadOnlySpan<double> origin)
    {
        Fold();
        int n = columns.Length, matrixStride = GramKernel.MatrixStride(_stride);
        double[] mean = new double[n], scatter = new double[n * n];
        for (int j = 0; j < n; j++)
        {
            mean[j] = origin[j] + _mean[columns[j]];
            for (int k = 0; k < n; k++)
                scatter[(j * n) + k] = _scatter![(Math.Max(columns[j], columns[k]) * matrixStride) + Math.Min(columns[j], columns[k])];
        }

        return new Moments(_rows, _weight, mean, scatter);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void MakeRoom()
    {
        if (_count == BlockRows)
        {
            Fold();
            return;
        }

        Array.Resize(ref _weights, _count * 2);
        _block = Copy(_block, _stride, _count, NewBlock(_weights.Length, _stride), _stride);
    }

    /// <summary>
    /// Centres the block on its own mean and scales each row by the root of its weight. The gap between that
    /// mean and the running one goes in as one more row, which makes XᵀX the whole of Chan's update.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Fold()
    {
        if (_count == 0)
            return;
        Span<double> weights = _weights.AsSpan(0, _count), roots = stackalloc double[BlockRows];
        double blockWeight = 0;
        for (int r = 0; r < weights.Length; r++)
        {
            blockWeight += weights[r];
            roots[r] = weights[r] == 1 ? 1 : Math.Sqrt(weights[r]);
        }

        double share = blockWeight / (_weight + blockWeight);
        int step = _stride / Vector<double>.Count;
        var block = MemoryMarshal.Cast<double, Vector<double>>(_block.AsSpan());
        var mean = MemoryMarshal.Cast<double, Vector<double>>(_mean.AsSpan());
        for (int v = 0; v * Vector<double>.Count < Width; v++)
        {
            Vector<double> sum = default;
            for (int r = 0, at = v; r < weights.Length; r++, at += step)
                sum += weights[r] * block[at];
            Vector<double> blockMean = sum / blockWeight, gap = blockMean - mean[v];
            for (int r = 0, at = v; r < weights.Length; r++, at += step)
                block[at] = (block[at] - blockMean) * roots[r];
            block[(_count * step) + v] = gap * Math.Sqrt(_weight * share);
            mean[v] += gap * share;
        }

        GramKernel.Add(_block, _count + 1, _stride, Width, _scatter ??= NewMatrix(_stride));
        _weight += blockWeight;
        _rows += _count;
        _count = 0;
    }

    private static double[] NewBlock(int rows, int stride) => new double[((rows + 1) * stride) + GramKernel.Overhang];

    private static double[] NewMatrix(int stride) => new double[stride * GramKernel.MatrixStride(stride)];

    private double[] Copy(double[] source, int sourceStride, int rows, double[] target, int targetStride)
    {
        for (int r = 0; r < rows; r++)
            Array.Copy(source, r * sourceStride, target, r * targetStride, Width);
        return target;
    }
}
