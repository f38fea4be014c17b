namespace FairLinear;

/// <summary>What a later pass does with each block of one buffer: the labelled or the unlabelled rows of one group.</summary>
internal abstract class BlockWork
{
    public delegate BlockWork Factory(GroupKey group, bool labelled, RowEncoder encoder);

    public PassTotals Totals { get; private set; }

    /// <summary>Whether the block is then folded into moments.</summary>
    public abstract bool KeepsMoments { get; }

    public abstract void Do(RowBlock block);

    protected static void ReadTargets(RowBlock block, int slot, Span<double> targets)
    {
        for (int r = 0; r < block.Weights.Length; r++)
            targets[r] = block[r, slot];
    }

    protected void AddToTotals(
        ReadOnlySpan<double> weights,
        ReadOnlySpan<double> links,
        ReadOnlySpan<double> targets,
        ReadOnlySpan<double> losses
    )
    {
        PassTotals sums = default;
        for (int r = 0; r < weights.Length; r++)
        {
            double w = weights[r];
            sums += new PassTotals(w, w * links[r], w * targets[r], w * targets[r] * links[r], w * losses[r]);
        }

        Totals += sums;
    }
}
