namespace FairLinear;

/// <summary>
/// The weight of the row that each of a weighted buffer's fills comes from. A fill is moved to the mean in the end, which
/// cancels many digits if it was far off. A value can be far off, unnoticed by the variance, only if its row is light.
/// </summary>
internal sealed class FillWeights(Block block, IndicatorSlots slots)
{
    private const double MostWeightRatio = 256;

    // 0 until a row that has the number is folded.
    private readonly double[] _weights = new double[block.Numbers];

    /// <summary>Whether the block has a number in a row that is far heavier than its fill's.</summary>
    public bool AreOutweighed()
    {
        double heaviest = 0;
        foreach (double weight in block.Weights)
            heaviest = double.MaxNative(heaviest, weight);

        for (int j = 0; j < _weights.Length; j++)
        {
            double most = MostWeightRatio * _weights[j];
            if (most > 0 && heaviest > most && HeaviestRowWith(j) is int row && block.Weights[row] > most)
                return true;
        }

        return false;
    }

    public void Forget() => Array.Clear(_weights);

    /// <summary>For a number that no folded row has, the value in the block's heaviest row. Otherwise null.</summary>
    public double? TakeFill(int number)
    {
        if (_weights[number] > 0 || HeaviestRowWith(number) is not int row)
            return null;
        _weights[number] = block.Weights[row];
        return block[row][number];
    }

    private int? HeaviestRowWith(int number)
    {
        int? heaviest = null;
        for (int r = 0; r < block.Count; r++)
        {
            bool isHeavier = heaviest is null || block.Weights[r] > block.Weights[heaviest.Value];
            if (isHeavier && !slots.IsMissing(number, block.IndicatorsOf(r)))
                heaviest = r;
        }

        return heaviest;
    }
}
