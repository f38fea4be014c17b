using System.Numerics;
using System.Runtime.CompilerServices;

namespace FairLinear;

/// <summary>Gives a block its working weights and working response, so that its moments are those of one round.</summary>
/// <param name="line">Gives η.</param>
/// <param name="likelihood">The family.</param>
/// <param name="usesTargets">False takes each row's target to be its score.</param>
internal sealed class Reweighting(SlotLine line, Likelihood likelihood, bool usesTargets) : BlockWork
{
    public override bool KeepsMoments => true;

    private double? LeastWeightInNoise { get; init; }

    public static Factory At(LinkLine line, Likelihood likelihood, Curvature curvature) =>
        (group, labelled, slots) =>
            new Reweighting(new SlotLine(line, group, slots), likelihood, labelled && curvature == Curvature.Observed)
            {
                LeastWeightInNoise = labelled ? line.LeastWeightInNoise : null,
            };

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Do(Block block)
    {
        Span<double> links = stackalloc double[Block.MostRows];
        Span<double> targets = stackalloc double[Block.MostRows];
        Span<double> losses = stackalloc double[Block.MostRows];
        Span<double> responses = stackalloc double[Block.MostRows];
        Span<double> curvatures = stackalloc double[Block.MostRows];
        line.Score(block, links);
        block.Targets.CopyTo(targets);

        var largest = new Vector<double>(Likelihood.LargestLink);
        for (int r = 0; r < block.Count; r += Vector<double>.Count)
        {
            var link = new Vector<double>(links[r..]);
            Vector<double> bounded = Vector.ClampNative(link, -largest, largest);
            Vector<double> target = usesTargets ? new(targets[r..]) : likelihood.Scores(bounded);
            var (loss, descent, curvature) = likelihood.Expand(target, bounded);
            (usesTargets ? loss : default).CopyTo(losses[r..]);
            (usesTargets ? link + (descent / curvature) : link).CopyTo(responses[r..]);
            curvature.CopyTo(curvatures[r..]);
        }

        AddToTotals(block, links, losses);
        if (LeastWeightInNoise is { } leastWeight)
            AddSquaredResiduals(block, links, leastWeight);
        responses[..block.Count].CopyTo(block.Targets);
        block.Reweigh(curvatures);
    }

    private void AddSquaredResiduals(Block block, ReadOnlySpan<double> links, double leastWeight)
    {
        double sum = Totals.Pearson;
        for (int r = 0; r < block.Count; r++)
        {
            var (residual, weight) = likelihood.Working(block.Targets[r], links[r]);
            sum += NoiseLevel.Square(block.Weights[r] * residual, block.Weights[r] * weight, leastWeight);
        }
        Totals = Totals with { Pearson = sum };
    }
}
