namespace FairLinear;

/// <summary>What a later pass does with each block of one buffer: the labelled or the unlabelled rows of one group.</summary>
internal abstract class BlockWork
{
    public delegate BlockWork Factory(GroupKey group, bool labelled, IndicatorSlots slots);

    public PassTotals Totals { get; protected set; }

    /// <summary>Whether the block is then folded into moments.</summary>
    public abstract bool KeepsMoments { get; }

    public abstract void Do(Block block);

    protected void AddToTotals(Block block, ReadOnlySpan<double> links, ReadOnlySpan<double> losses)
    {
        PassTotals sums = default;
        ReadOnlySpan<double> weights = block.Weights;
        ReadOnlySpan<double> targets = block.Targets;
        for (int r = 0; r < weights.Length; r++)
        {
            double w = weights[r];
            double y = targets[r];
            sums += new PassTotals(w, w * links[r], w * y, w * y * links[r], w * losses[r]);
        }

        Totals += sums;
    }
}
