using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace FairLinear;

/// <summary>Bins one buffer's rows on each of some lines.</summary>
internal sealed class Binning(
    LinkLine[] lines,
    Likelihood likelihood,
    GroupKey group,
    bool labelled,
    IndicatorSlots slots
) : BlockWork
{
    private readonly SlotLine[] _lines = [.. lines.Select(line => new SlotLine(line, group, slots))];

    // For each line, the bins by their centres. The key is a centre's bits, which hash faster than the number.
    private readonly Dictionary<long, (BinSums Rows, BinSums Targets)>[] _bins =
    [
        .. lines.Select(_ => new Dictionary<long, (BinSums, BinSums)>()),
    ];

    public override bool KeepsMoments => false;

    public IEnumerable<LinkBin> Bins =>
        _bins.SelectMany(
            (bins, line) =>
                bins.Select(bin => new LinkBin(
                    line,
                    group,
                    labelled,
                    BitConverter.Int64BitsToDouble(bin.Key),
                    bin.Value.Rows,
                    bin.Value.Targets
                ))
        );

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Do(Block block)
    {
        Span<double> positions = stackalloc double[Block.MostRows];
        Span<double> losses = stackalloc double[Block.MostRows];
        for (int r = 0; r < block.Count; r++)
            losses[r] = likelihood.LeastLoss(block.Targets[r]);

        for (int k = 0; k < _lines.Length; k++)
        {
            _lines[k].Score(block, positions);
            Add(k, block.Weights, block.Targets, positions);
            if (k == 0)
                AddToTotals(block, positions, losses);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Add(
        int line,
        ReadOnlySpan<double> weights,
        ReadOnlySpan<double> targets,
        ReadOnlySpan<double> positions
    )
    {
        for (int r = 0; r < weights.Length; r++)
        {
            double centre = Math.Floor(positions[r] + 0.5);
            ref var bin = ref CollectionsMarshal.GetValueRefOrAddDefault(
                _bins[line],
                BitConverter.DoubleToInt64Bits(centre),
                out _
            );
            bin.Rows += BinSums.Of(positions[r] - centre, weights[r]);
            bin.Targets += BinSums.Of(positions[r] - centre, weights[r] * targets[r]);
        }
    }
}
