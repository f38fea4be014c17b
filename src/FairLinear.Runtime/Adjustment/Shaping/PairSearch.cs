namespace FairLinear;

/// <summary>Finds the pairs of features whose cells explain most of what a fit without pairs has left.</summary>
internal sealed class PairSearch(SampleFit fit)
{
    // A pair's cells are tried with ridges that are worth this many average rows.
    private static readonly double[] Ridges = [1, 4, 16, 64, 256, 1024, 4096, 16384];

    private readonly double _dispersion = fit.Dispersion();
    private readonly double _meanWeight = fit.Left.Sum(row => row.Weight) / fit.Statistics.Rows;
    private readonly Dictionary<string, RecordField> _fields = fit.Statistics.Schema.Features.ToDictionary(one =>
        one.Name
    );

    /// <summary>The pairs of the highest gain, among those that chance would hardly give, in the order of their features.</summary>
    public FeaturePair[] Best(CutFeature[] features, int most)
    {
        // A pair's cells could undo a direction.
        CutFeature[] free = Array.FindAll(features, feature => _fields[feature.Name].Monotone == Monotone.None);
        var pairs = free.SelectMany((first, f) => free.Skip(f + 1).Select(second => (first, second))).ToList();
        double least = (2 * Math.Log(pairs.Count)) + 2;
        var gains = pairs.Select(pair => GainOf(pair.first, pair.second)).Index().Where(gain => gain.Item > least);
        var best = gains.OrderByDescending(gain => gain.Item).Take(most).Select(gain => gain.Index).Order();
        return [.. best.Select(p => new FeaturePair(pairs[p].first.Side, pairs[p].second.Side))];
    }

    /// <summary>With R a cell's residual and W its weight: the largest, over ridges k, of Σ R² / (φ·(W + k)) − Σ ln(1 + W / k).</summary>
    private double GainOf(CutFeature first, CutFeature second)
    {
        int width = second.Side.Parts;
        var cells = new (double Residual, double Weight)[first.Side.Parts * width];
        var left = fit.Left;
        for (int row = 0; row < left.Length; row++)
        {
            ref var cell = ref cells[(first.Parts[row] * width) + second.Parts[row]];
            cell.Residual += left[row].Residual;
            cell.Weight += left[row].Weight;
        }

        double designEffect = Math.Max(_fields[first.Name].DesignEffect, _fields[second.Name].DesignEffect);
        double noise = _dispersion * designEffect;
        double Gain(double residual, double weight, double ridge) =>
            (residual / noise * (residual / (weight + ridge))) - Math.Log(1 + (weight / ridge));
        var ridges = Ridges.Select(rows => rows * designEffect * _meanWeight);
        return ridges.Max(ridge => cells.Sum(cell => Gain(cell.Residual, cell.Weight, ridge)));
    }
}
