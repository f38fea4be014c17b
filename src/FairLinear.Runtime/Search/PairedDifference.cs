namespace FairLinear;

/// <summary>How a candidate differs from the unaware model, with intervals from a bootstrap over shards of the rows.</summary>
internal sealed record PairedDifference(Estimate? RatioGain, Estimate? ExtraLoss)
{
    public static PairedDifference Of(PairedSums[] shards, int resamples, int seed)
    {
        var whole = PairedSums.Total(shards);
        var draws = Resampling.Draw(shards.Length, resamples, seed);
        PairedSums[] resampled = [.. draws.Select(drawn => PairedSums.Total([.. drawn.Select(k => shards[k])]))];

        Estimate? Estimated(Func<PairedSums, double?> figure) =>
            figure(whole) is { } value
                ? Estimate.Of(value, resampled.Select(figure).OfType<double>(), (low, high) => low > 0 || high < 0)
                : null;
        return new(Estimated(sums => sums.RatioGain), Estimated(sums => sums.ExtraLoss));
    }

    /// <summary>Null if no one is favoured, or a group has no rate.</summary>
    public static double? LowestRatio(double[] rates) =>
        rates.All(double.IsFinite) && rates.Max() > 0 ? rates.Min() / rates.Max() : null;
}

/// <summary>What one model makes of one row.</summary>
internal readonly record struct FavourAndLoss(double Favour, double Loss);

/// <summary>Weighted sums over some rows, under a candidate and under the unaware model.</summary>
/// <param name="groups">How many groups count in the impact ratio.</param>
internal sealed class PairedSums(int groups)
{
    private readonly double[] _weights = new double[groups];
    private readonly double[] _favoured = new double[groups];
    private readonly double[] _favouredUnaware = new double[groups];
    private double _loss;
    private double _lossUnaware;

    public double? RatioGain => RatioOf(_favoured) - RatioOf(_favouredUnaware);

    public double? ExtraLoss => _lossUnaware > 0 ? (_loss / _lossUnaware) - 1 : null;

    public static PairedSums Total(PairedSums[] parts)
    {
        var total = new PairedSums(parts[0]._weights.Length);
        foreach (PairedSums part in parts)
        {
            Vectors.AddScaled(total._weights, 1, part._weights);
            Vectors.AddScaled(total._favoured, 1, part._favoured);
            Vectors.AddScaled(total._favouredUnaware, 1, part._favouredUnaware);
            total._loss += part._loss;
            total._lossUnaware += part._lossUnaware;
        }

        return total;
    }

    /// <summary>A group of -1 counts only in the loss.</summary>
    public void Add(int group, double weight, FavourAndLoss candidate, FavourAndLoss unaware)
    {
        _loss += weight * candidate.Loss;
        _lossUnaware += weight * unaware.Loss;
        if (group < 0)
            return;
        _weights[group] += weight;
        _favoured[group] += weight * candidate.Favour;
        _favouredUnaware[group] += weight * unaware.Favour;
    }

    private double? RatioOf(double[] favoured) =>
        PairedDifference.LowestRatio([.. favoured.Zip(_weights, (part, whole) => part / whole)]);
}
