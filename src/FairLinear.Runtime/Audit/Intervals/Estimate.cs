using MathNet.Numerics.Distributions;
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
    // With fewer resamples, the 2.5th percentile would lie below the smallest of them.
    private const int FewestResamples = 40;

    /// <summary>The chance of a false alarm that is allowed, and the share that an interval leaves out.</summary>
    internal const double Alpha = 0.05;

    /// <summary>How many standard errors a 95% interval reaches to each side.</summary>
    internal const double Reach = 1.959963984540054;

    /// <summary>A figure without an interval.</summary>
    internal static Estimate Bare(double value) => new(value, 0, null, null, null);

    /// <summary>A figure whose errors are about normal, such as a difference of means.</summary>
    /// <param name="value">The figure.</param>
    /// <param name="resampled">The figure on each resample.</param>
    /// <param name="leastVariance">The variance that it has at least, which a few rows cannot show.</param>
    /// <param name="comparisons">How many such figures share the chance of a false alarm.</param>
    internal static Estimate OfNormal(
        double value,
        IEnumerable<double> resampled,
        double leastVariance,
        int comparisons
    )
    {
        double[] all = [.. resampled.Where(double.IsFinite)];
        if (all.Length < FewestResamples)
            return Bare(value) with { Resamples = all.Length };
        double error = Math.Sqrt(Math.Max(all.Variance(), leastVariance));
        bool beyondNoise = Math.Abs(value) > ReachAmong(comparisons) * error;
        return new Estimate(value, all.Length, value - (Reach * error), value + (Reach * error), beyondNoise);
    }

    /// <summary>How many standard errors from 0 one of several figures must be, by Bonferroni's rule.</summary>
    internal static double ReachAmong(int comparisons) => -Normal.InvCDF(0, 1, Alpha / 2 / Math.Max(comparisons, 1));

    /// <summary>The middle 95% of some plausible values, widened if need be to hold the figure itself.</summary>
    internal static Estimate Of(double value, IEnumerable<double> plausible, Func<double, double, bool> beyondNoise)
    {
        double[] all = [.. plausible.Where(double.IsFinite)];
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
    /// Estimates a variance over groups, ‖θ‖². It is biased upwards, and is above 0 even for identical groups. A resample gives
    /// ‖θ + e‖², where e is its error, and its noise is ‖e‖². For each resample we find the true value that, with that error,
    /// would give the figure observed. The interval holds the middle 95% of those values.
    /// </summary>
    /// <param name="value">The figure.</param>
    /// <param name="resampled">The figure and its noise on each resample.</param>
    /// <param name="threshold">Turns the 95th percentile of the noise into what the figure must pass.</param>
    internal static Estimate OfVariance(
        double value,
        IEnumerable<(double Value, double Noise)> resampled,
        Func<double, double> threshold
    )
    {
        var all = resampled.ToList();
        bool BeyondNoise() => value > threshold(Percentile(all.Select(r => r.Noise), 1 - Alpha));
        Estimate estimate = Of(value, all.Select(r => TruthBehind(value, r.Value, r.Noise)), (_, _) => BeyondNoise());
        return estimate.High is { } high
            ? estimate with
            {
                High = Math.Max(high, Undetectable([.. all.Select(r => r.Noise)])),
            }
            : estimate;
    }

    /// <summary>
    /// A θ near 0 has no direction to speak of, and one as long as a typical error could be hidden by it. Over the
    /// errors' principal variances λ, such an error has the variance Σλ² / Σλ, which is Var‖e‖² / 2E‖e‖².
    /// </summary>
    private static double Undetectable(double[] noise)
    {
        double mean = noise.Average();
        return mean > 0 ? Reach * Reach * mean * noise.Select(square => square / mean).Variance() / 2 : 0;
    }

    /// <summary>Solves ‖λu + e‖² = ‖θ‖² for λ², where u is the direction of θ. That is λ² + 2λ⟨u, e⟩ + ‖e‖² − ‖θ‖² = 0.</summary>
    private static double TruthBehind(double observed, double resampled, double noise)
    {
        // ‖θ + e‖² = ‖θ‖² + 2‖θ‖⟨u, e⟩ + ‖e‖² gives the error along θ.
        double errorAlong = observed > 0 ? (resampled - observed - noise) / (2 * Math.Sqrt(observed)) : 0;

        // The groups' changing shares add to it, by at most θ's own length. Where θ is nearly 0, more would be rounding.
        double most = Math.Sqrt(noise) + Math.Sqrt(Math.Max(observed, 0));
        errorAlong = Math.Clamp(errorAlong, -most, most);
        double discriminant = (errorAlong * errorAlong) + observed - noise;
        if (discriminant <= 0)
            return 0;
        double length = Math.Max(Math.Sqrt(discriminant) - errorAlong, 0);
        return length * length;
    }

    internal static double Percentile(IEnumerable<double> values, double share) =>
        values.QuantileCustom(share, QuantileDefinition.R6);
}
