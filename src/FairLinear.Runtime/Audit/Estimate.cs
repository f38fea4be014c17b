using MathNet.Numerics.Statistics;

namespace FairLinear;

/// <summary>A figure, with its 95% bootstrap interval. The last three are null when under 40 resamples were usable.</summary>
/// <param name="Value">The figure on the rows themselves.</param>
/// <param name="Resamples">How many resamples gave a figure.</param>
/// <param name="Low">The interval's lower end.</param>
/// <param name="High">Its upper end.</param>
/// <param name="BeyondNoise">False when identical groups of these sizes could well show such a figure.</param>
public sealed record Estimate(double Value, int Resamples, double? Low, double? High, bool? BeyondNoise)
{
    // With fewer, the 2.5th percentile lies beyond the smallest of them.
    private const int FewestResamples = 40;

    // The 95th percentile of a mean's and a deviation's squared errors together, in units of variance / rows.
    private const double SquaredErrorsAt95 = 5;

    /// <summary>The middle 95% of some plausible values, widened if need be to hold the figure itself.</summary>
    internal static Estimate Of(double value, IEnumerable<double> plausible, Func<double, double, bool> beyondNoise)
    {
        double[] all = [.. plausible];
        if (all.Length < FewestResamples)
            return new Estimate(value, all.Length, null, null, null);
        double low = Math.Min(Percentile(all, 0.025), value);
        double high = Math.Max(Percentile(all, 0.975), value);
        return new Estimate(value, all.Length, low, high, beyondNoise(low, high));
    }

    /// <summary>A figure of either sign. It is biased, and its resamples are as biased again, so twice their bias is taken off.</summary>
    internal static Estimate OfSigned(double value, IEnumerable<double> resampled)
    {
        double[] all = [.. resampled];
        double bias = all.DefaultIfEmpty(value).Average() - value;
        return Of(value, all.Select(figure => figure - (2 * bias)), (low, high) => low > 0 || high < 0);
    }

    /// <summary>
    /// A variance over groups, ‖θ‖², which is above 0 even for identical groups. A resample has ‖θ + e‖², and its noise is ‖e‖².
    /// Each resample gives the true length, along θ, that its error e would have turned into the observed figure.
    /// </summary>
    internal static Estimate OfVariance(
        double value,
        IEnumerable<(double Value, double Noise)> resampled,
        double allowance
    )
    {
        var all = resampled.ToList();
        bool BeyondNoise() => value > Percentile(all.Select(r => r.Noise), 0.95) + allowance;
        return Of(value, all.Select(r => TruthBehind(value, r.Value, r.Noise)), (_, _) => BeyondNoise());
    }

    /// <summary>Solves ‖λu + e‖² = ‖θ‖² for λ², where u is the direction of θ. That is λ² + 2λ⟨u, e⟩ + ‖e‖² − ‖θ‖² = 0.</summary>
    private static double TruthBehind(double observed, double resampled, double noise)
    {
        // ‖θ + e‖² = ‖θ‖² + 2‖θ‖⟨u, e⟩ + ‖e‖² gives the error along θ.
        double errorAlong = observed > 0 ? (resampled - observed - noise) / (2 * Math.Sqrt(observed)) : 0;
        double discriminant = (errorAlong * errorAlong) + observed - noise;
        if (discriminant <= 0)
            return 0;
        double length = Math.Max(Math.Sqrt(discriminant) - errorAlong, 0);
        return length * length;
    }

    /// <summary>
    /// A few rows cannot show their own noise: one row has none. So each small group adds about the 95th percentile
    /// of the squared errors of a mean and a deviation, as they are for that many rows of the common variance.
    /// </summary>
    internal static double SmallGroupAllowance(IEnumerable<(long Rows, double Share)> groups, double variance)
    {
        var small = groups.Where(group => group.Rows < FairModel.SmallGroup);
        return small.Sum(group => SquaredErrorsAt95 * group.Share * (1 - group.Share) * variance / group.Rows);
    }

    internal static double Percentile(IEnumerable<double> values, double share) =>
        values.QuantileCustom(share, QuantileDefinition.R6);
}
