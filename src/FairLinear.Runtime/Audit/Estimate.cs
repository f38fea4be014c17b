namespace FairLinear;

/// <summary>A figure, with its 95% bootstrap interval. The last three are null when under 40 resamples were usable.</summary>
/// <param name="Value">The figure on the rows themselves.</param>
/// <param name="Resamples">How many resamples gave a figure.</param>
/// <param name="Low">The 2.5th percentile of those.</param>
/// <param name="High">The 97.5th percentile.</param>
/// <param name="BeyondNoise">False when identical groups of these sizes could well show such a figure.</param>
public sealed record Estimate(double Value, int Resamples, double? Low, double? High, bool? BeyondNoise)
{
    private const int FewestResamples = 40;

    /// <summary>A figure that is beyond noise when its interval leaves out the value that it has for identical groups.</summary>
    internal static Estimate Around(double value, IEnumerable<double> resampled, double ofIdenticalGroups)
    {
        double[] sorted = [.. resampled.Order()];
        if (sorted.Length < FewestResamples)
            return new Estimate(value, sorted.Length, null, null, null);
        double low = Percentile(sorted, 0.025), high = Percentile(sorted, 0.975);
        return new Estimate(value, sorted.Length, low, high, low > ofIdenticalGroups || high < ofIdenticalGroups);
    }

    /// <summary>
    /// A variance over groups, which is above 0 even for identical groups. The resamples' distances
    /// from the rows themselves are pure noise, and their variance over groups shows how far above.
    /// </summary>
    internal static Estimate OfVariance(double value, IEnumerable<(double Value, double Noise)> resampled)
    {
        var all = resampled.ToList();
        Estimate estimate = Around(value, all.Select(r => r.Value), 0);
        return estimate.Low is null ? estimate : estimate with { BeyondNoise = value > Percentile([.. all.Select(r => r.Noise).Order()], 0.95) };
    }

    private static double Percentile(double[] sorted, double share) =>
        MathNet.Numerics.Statistics.SortedArrayStatistics.QuantileCustom(sorted, share, MathNet.Numerics.Statistics.QuantileDefinition.R6);
}
