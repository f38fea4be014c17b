namespace FairLinear;

/// <summary>
/// One buffer's indicators. A row adds to one vector of sums for each of its rare ones, and to one weight for each pair
/// of those, however many levels there are. One that becomes common gets a column of the block instead.
/// </summary>
/// <param name="block">The buffer.</param>
/// <param name="sums">The sums of its columns.</param>
internal sealed class IndicatorSums(Block block, ShiftedSums sums)
{
    private readonly List<Indicator> _common = [];
    private readonly List<Indicator> _rare = [];

    // The weight of each pair of slots. A pair is no longer updated once one of its indicators has become common.
    private readonly PairWeights _pairs = new(block.IsWeighted);
    private Indicator?[] _bySlot = [];

    /// <summary>Writes the block's common indicators into their columns.</summary>
    /// <param name="weight">The total weight of the rows so far, including this block.</param>
    public void PlaceCommon(double weight)
    {
        double mostIfRare = RareColumns.LargestShare * weight;
        if (Place(weighs: true) <= mostIfRare)
            return;
        AddColumns(mostIfRare);
        Place(weighs: false);
    }

    /// <summary>Adds the block to the rare indicators' sums. The shift must have been taken off its rows already.</summary>
    public void AddRare()
    {
        if (_rare.Count == 0)
            return;

        // Pairs miss the cache. In a short loop of their own, many are fetched at once.
        Span<int> rare = stackalloc int[block.Count];
        for (int r = 0; r < rare.Length; r++)
            rare[r] = AddToSums(r);
        for (int r = 0; r < rare.Length; r++)
            _pairs.Add(block.IndicatorsOf(r)[..rare[r]], block.Weights[r]);
    }

    public void MoveShift(ReadOnlySpan<double> step, double ofTarget)
    {
        foreach (Indicator indicator in _rare)
            indicator.MoveShift(step, ofTarget);
    }

    /// <summary>The slots of the common indicators, followed by those of the rare ones.</summary>
    public int[] Slots() => [.. _common.Concat(_rare).Select(indicator => indicator.Slot)];

    /// <param name="offsets">How far the mean of each column, and then of the target, is from its shift.</param>
    public RareColumns ToRareColumns(double[] offsets)
    {
        int width = block.Width;
        Indicator[] rare = [.. _rare];
        var withFull = new double[rare.Length * offsets.Length];
        foreach (var (r, indicator) in rare.Index())
        {
            Span<double> row = withFull.AsSpan(r * offsets.Length, offsets.Length);
            indicator.Columns[..width].CopyTo(row);
            row[width] = indicator.Target;
            Vectors.AddScaled(row, -indicator.Weight, offsets);
        }

        double[] weights = Array.ConvertAll(rare, indicator => indicator.Weight);
        double[] shares = Array.ConvertAll(weights, weight => weight / sums.Weight);
        return new([.. Enumerable.Range(width, rare.Length)], shares, weights, withFull, PairsByPosition());
    }

    /// <summary>Writes the common indicators into their columns, and returns the weight of the heaviest rare one in the block.</summary>
    /// <param name="weighs">False if the block's rows have been counted in that already.</param>
    private double Place(bool weighs)
    {
        double heaviest = 0;
        for (int r = 0; r < block.Count; r++)
        {
            Span<double> row = block[r];
            double weight = weighs ? block.Weights[r] : 0;
            foreach (int slot in block.IndicatorsOf(r))
            {
                Indicator indicator = (slot < _bySlot.Length ? _bySlot[slot] : null) ?? AddIndicator(slot);
                if (indicator.Column is int column)
                    row[column] = 1;
                else
                    heaviest = double.MaxNative(heaviest, indicator.WeightSeen += weight);
            }
        }

        return heaviest;
    }

    /// <summary>Moves the slots of a row's rare indicators to its front, and counts them.</summary>
    private int AddToSums(int r)
    {
        Span<int> slots = block.IndicatorsOf(r);
        ReadOnlySpan<double> row = block[r];
        double target = block.Targets[r];
        double weight = block.Weights[r];
        int rare = 0;
        foreach (int slot in slots)
        {
            if (_bySlot[slot] is not { Column: null } indicator)
                continue;
            indicator.Add(row, target, weight);
            slots[rare++] = slot;
        }

        return rare;
    }

    private Indicator AddIndicator(int slot)
    {
        if (slot >= _bySlot.Length)
            Array.Resize(ref _bySlot, 2 * (slot + 1));
        _rare.Add(new Indicator(slot, block.Stride));
        return _bySlot[slot] = _rare[^1];
    }

    /// <summary>A new column has the shift 0, so an indicator's sums and its pairs are that column's sums as they are.</summary>
    private void AddColumns(double mostIfRare)
    {
        Indicator[] added = [.. _rare.Where(indicator => indicator.WeightSeen > mostIfRare)];
        int width = block.Width;
        block.Widen(width + added.Length);
        sums.Widen(block.Stride);
        foreach (Indicator indicator in added)
        {
            int column = block.Numbers + _common.Count;
            indicator.Column = column;
            _common.Add(indicator);
            indicator.Columns[..width].CopyTo(sums.Products(column));
            sums.Products(column)[column] = sums.Columns[column] = indicator.Weight;
            sums.WithTarget[column] = indicator.Target;
        }

        _rare.RemoveAll(indicator => indicator.Column is not null);
        foreach (Indicator indicator in _rare.Where(indicator => indicator.Columns.Length < block.Stride))
            indicator.Widen(block.Stride);
        MovePairs(firstNew: width);
    }

    private void MovePairs(int firstNew)
    {
        foreach (var ((i, j), weight) in _pairs.ToArray())
        {
            Indicator one = _bySlot[i]!;
            Indicator other = _bySlot[j]!;
            if (one.Column < firstNew || other.Column < firstNew)
                continue;
            if (one.Column is int a && other.Column is int b)
                sums.Products(Math.Max(a, b))[Math.Min(a, b)] = weight;
            else if ((one.Column ?? other.Column) is int column)
                (one.Column is null ? one : other).Columns[column] = weight;
        }
    }

    private PairSum[] PairsByPosition()
    {
        var positions = new int?[_bySlot.Length];
        foreach (var (r, indicator) in _rare.Index())
            positions[indicator.Slot] = block.Width + r;
        return ColumnPair.MoveInPlace(_pairs.ToArray(), positions);
    }
}
