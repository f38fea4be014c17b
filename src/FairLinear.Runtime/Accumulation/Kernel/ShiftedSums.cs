namespace FairLinear;

/// <summary>
/// Sums of d and y, a row's columns and its target less their shifts. The vectors are the rows of one matrix:
/// Σ w d, then Σ w y d, and then the lower triangle of Σ w d dᵀ.
/// </summary>
internal sealed class ShiftedSums(int stride)
{
    private const int SideRows = 2;

    private AlignedDoubles _matrix = NewMatrix(stride);
    private CompensatedSum _weight;
    private int _stride = stride;

    public double Weight => _weight.Value;

    public double Target { get; private set; }

    public double TargetSquares { get; private set; }

    public Span<double> Columns => _matrix.Slice(0, _stride);

    public Span<double> WithTarget => _matrix.Slice(LengthOfARow(_stride), _stride);

    /// <summary>Only the entries up to the diagonal mean anything.</summary>
    public Span<double> Products(int column) => _matrix.Slice((SideRows + column) * LengthOfARow(_stride), _stride);

    public void FetchIntoCache() => Prefetch.All(_matrix.Slice(0, (SideRows + _stride) * LengthOfARow(_stride)));

    /// <summary>Adds a block to all the sums but Σ w d dᵀ, and leaves d and y in it.</summary>
    public void AddAndShift(Block block, double[] shift, double targetShift)
    {
        block.ShiftTargets(targetShift);
        Span<double> weighted = stackalloc double[Block.MostRows];
        weighted = block.IsWeighted ? Vectors.Multiply(block.Weights, block.Targets, weighted) : block.Targets;
        _weight.Add(block.Weight);
        Target += Vectors.DotInLanes(block.Weights, block.Targets);
        TargetSquares += Vectors.DotInLanes(weighted, block.Targets);
        Kernel.AddSides(block, shift, weighted, ref _matrix[0], LengthOfARow(_stride));
    }

    /// <summary>Adds a shifted block to Σ w d dᵀ, and leaves other values in it.</summary>
    public void AddProducts(Block block)
    {
        if (block.IsWeighted)
            Kernel.ScaleByRoots(block);
        Kernel.AddGram(block, ref Products(0)[0], LengthOfARow(_stride));
    }

    /// <summary>With t = Σ w d before the move and t′ after it, Σ w d dᵀ loses δ·tᵀ + t′·δᵀ.</summary>
    /// <param name="step">δ, for the columns.</param>
    /// <param name="ofTarget">δ, for the target.</param>
    public void MoveShift(ReadOnlySpan<double> step, double ofTarget)
    {
        Span<double> before = stackalloc double[_stride];
        Columns.CopyTo(before);
        double targetBefore = Target;
        Vectors.AddScaled(Columns, -Weight, step);
        Target -= Weight * ofTarget;

        TargetSquares -= ofTarget * (targetBefore + Target);
        Vectors.AddScaled(WithTarget, -ofTarget, before);
        Vectors.AddScaled(WithTarget, -Target, step);
        for (int j = 0; j < _stride; j++)
        {
            Vectors.AddScaled(Products(j), -step[j], before);
            Vectors.AddScaled(Products(j), -Columns[j], step);
        }
    }

    /// <summary>Adds columns that were 0 in every row.</summary>
    public void Widen(int stride)
    {
        if (stride == _stride)
            return;
        AlignedDoubles wider = NewMatrix(stride);
        for (int row = 0; row < SideRows + _stride; row++)
        {
            Span<double> sums = _matrix.Slice(row * LengthOfARow(_stride), _stride);
            sums.CopyTo(wider.Slice(row * LengthOfARow(stride), _stride));
        }

        _matrix = wider;
        _stride = stride;
    }

    /// <summary>The co-moments about the means, of the first columns and then the target.</summary>
    public double[] Centred(int width)
    {
        int n = width + 1;
        double[] sums = [.. Columns[..width], Target];
        double[] withTarget = [.. WithTarget[..width], TargetSquares];
        var scatter = new double[n * n];
        for (int j = 0; j < n; j++)
        {
            ReadOnlySpan<double> products = j < width ? Products(j) : withTarget;
            double mean = sums[j] / Weight;
            for (int k = 0; k <= j; k++)
                scatter[(j * n) + k] = products[k] - (mean * sums[k]);
        }

        return FullColumns.Consistent(scatter, n);
    }

    private static int LengthOfARow(int stride) => (stride + Kernel.Reach - 1) / Kernel.Reach * Kernel.Reach;

    private static AlignedDoubles NewMatrix(int stride) => new((SideRows + stride) * LengthOfARow(stride));
}
