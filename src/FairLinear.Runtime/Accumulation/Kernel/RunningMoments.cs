namespace FairLinear;

/// <summary>
/// Folds one buffer's blocks into sums about a shift, with no pass to centre them. The shift moves to the mean whenever
/// the weight doubles. It is then the mean of at least half of the weight, so centring the sums cancels at most one bit.
/// </summary>
/// <param name="block">The buffer, which has its first rows.</param>
internal sealed class RunningMoments(Block block)
{
    private readonly ShiftedSums _sums = new(block.Stride);
    private readonly SpotSums? _spots = block.HasShares ? new(block) : null;
    private IndicatorSums? _indicators;

    // A number's shift starts at one of its own values, so a constant column has sums of exactly 0.
    private double[] _shift = [.. block.Fills, .. new double[block.Stride - block.Numbers]];

    // The target's shift starts at the heaviest row's, since a family's working response can be wild in a light row.
    private double _targetShift = block.Targets[Enumerable.Range(0, block.Count).MaxBy(r => block.Weights[r])];
    private double _weightAtLastMove;
    private long _rows;

    public void AddBlock()
    {
        // Among many groups, the sums have left the cache since the last block.
        if (block.StaysShort)
            _sums.FetchIntoCache();

        int width = block.Width;
        double weight = _sums.Weight + block.Weight;
        if (block.HasIndicators && _spots is null)
            (_indicators ??= new IndicatorSums(block, _sums)).PlaceCommon(weight);
        if (weight > 2 * _weightAtLastMove || block.Width > width)
            MoveToTheMean(weight);

        _sums.AddAndShift(block, _shift, _targetShift);
        _indicators?.AddRare();
        _spots?.Add();
        _sums.AddProducts(block);
        _rows += block.Count;
    }

    /// <summary>Gives another value to a column that has had just one.</summary>
    public void MoveConstant(int column, double value) => _shift[column] = value;

    /// <summary>The columns are the numbers, the indicators with these slots, and the target.</summary>
    public (Moments Moments, int[] Slots) ToMoments()
    {
        int width = block.Width;
        double[] offsets = [.. _sums.Columns[..width], _sums.Target];
        double[] mean = [.. _shift.AsSpan(0, width), _targetShift];
        for (int j = 0; j < offsets.Length; j++)
        {
            offsets[j] /= _sums.Weight;
            mean[j] += offsets[j];
        }

        RareColumns rare = _indicators?.ToRareColumns(offsets) ?? RareColumns.None;
        var full = new FullColumns([.. Enumerable.Range(0, width), width + rare.Count], mean, _sums.Centred(width));
        (full, int[] slots) = _spots?.Complete(full, offsets, _sums.Weight) ?? (full, _indicators?.Slots() ?? []);
        return (new Moments(_rows, _sums.Weight, full, rare), slots);
    }

    /// <summary>Moves the shift to the mean of the rows so far and the block, whose total weight is given.</summary>
    private void MoveToTheMean(double weight)
    {
        Array.Resize(ref _shift, block.Stride);
        Span<double> step = stackalloc double[block.Stride];
        _sums.Columns.CopyTo(step);
        double ofTarget = _sums.Target;
        for (int r = 0; r < block.Count; r++)
        {
            Vectors.AddScaledGap(step, block.Weights[r], block[r], _shift);
            ofTarget += block.Weights[r] * (block.Targets[r] - _targetShift);
        }

        // The sums must move by what the shift does once it is rounded.
        double StepFrom(double shift, double sum) => shift + (sum / weight) - shift;
        for (int j = 0; j < step.Length; j++)
            step[j] = StepFrom(_shift[j], step[j]);
        ofTarget = StepFrom(_targetShift, ofTarget);

        _sums.MoveShift(step, ofTarget);
        _indicators?.MoveShift(step, ofTarget);
        _spots?.MoveShift(step, ofTarget);
        Vectors.AddScaled(_shift, 1, step);
        _targetShift += ofTarget;
        _weightAtLastMove = weight;
    }
}
