using MathNet.Numerics.Distributions;

namespace FairLinear;

/// <summary>Each group's rate over the highest, with its interval.</summary>
internal static class ImpactRatios
{
    /// <summary>Null when there is one group, or no one is favoured.</summary>
    public static Estimate[]? Of(Tally[] groups, IEnumerable<Tally[]> resamples, int seed)
    {
        double highest = groups.Max(group => group.Rate),
            common = Tally.Total(groups).Rate;
        if (groups.Length == 1 || highest == 0)
            return null;
        double[][] resampled = [.. resamples.Select(resample => Ratios(resample.Select(group => group.Rate)))];

        // The highest of several rates is high by chance, so identical groups have ratios under 1. This is how far under.
        Random random = Resampling.Seeded(seed);
        double[][] identical =
        [
            .. resampled.Select(_ => Ratios(groups.Select(group => RateByChance(random, common, group.EffectiveRows)))),
        ];
        return
        [
            .. groups.Select(
                (group, g) =>
                {
                    double ratio = group.Rate / highest;
                    Estimate estimate = Estimate.Of(ratio, resampled.Select(r => r[g]).Where(double.IsFinite), (_, _) =>
                        ratio < Estimate.Percentile(identical.Select(r => double.IsNaN(r[g]) ? 0 : r[g]), 0.05)
                    );

                    // Rows that all agree do so in every resample too, however few they are. The exact binomial bound says what they prove.
                    double least = Math.Pow(0.025, 1 / group.EffectiveRows);
                    return estimate is not { Low: { } low, High: { } high } ? estimate
                        : group.Rate == 0 ? estimate with { High = Math.Clamp((1 - least) / highest, high, 1) }
                        : group.Rate == 1 ? estimate with { Low = Math.Min(least, low) }
                        : estimate;
                }
            ),
        ];
    }

    /// <summary>NaN for a group that a resample has lost.</summary>
    private static double[] Ratios(IEnumerable<double> rates)
    {
        double[] all = [.. rates];
        double highest = all.Max();
        return [.. all.Select(rate => rate / highest)];
    }

    private static double RateByChance(Random random, double rate, double rows) =>
        rows < 100
            ? Binomial.Sample(random, rate, (int)Math.Round(rows)) / Math.Round(rows)
            : Math.Clamp(Normal.Sample(random, rate, Math.Sqrt(rate * (1 - rate) / rows)), 0, 1);
}
