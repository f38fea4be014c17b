using MathNet.Numerics.Distributions;

namespace FairLinear;

/// <summary>Each group's rate over the highest, with its interval.</summary>
internal static class ImpactRatios
{
    // From this many rows on, a rate is drawn from the normal distribution, which is quicker than the binomial.
    private const int ManyRows = 100;

    /// <summary>Null when there is one group, or no one is favoured.</summary>
    public static Estimate[]? Of(Tally[] groups, IEnumerable<Tally[]> resamples, int seed)
    {
        double highest = groups.Max(group => group.Rate);
        if (groups.Length == 1 || highest == 0)
            return null;
        double[][] resampled = [.. resamples.Select(resample => Ratios(resample.Select(group => group.Rate)))];
        double[][] byChance = RatiosOfIdenticalGroups(groups, resampled.Length, seed);
        return [.. groups.Select(EstimateOf)];

        Estimate EstimateOf(Tally group, int g)
        {
            double ratio = group.Rate / highest;
            var plausible = resampled.Select(ratios => ratios[g]).Where(double.IsFinite);
            var underParity = byChance.Select(ratios => double.IsNaN(ratios[g]) ? 0 : ratios[g]);
            Estimate estimate = Estimate.Of(ratio, plausible, (_, _) => ratio < Estimate.Percentile(underParity, 0.05));
            return WidenedIfUnanimous(estimate, group, highest);
        }
    }

    /// <summary>The highest of several rates is high by chance, so identical groups have ratios under 1. This is how far under.</summary>
    private static double[][] RatiosOfIdenticalGroups(Tally[] groups, int draws, int seed)
    {
        double common = Tally.Total(groups).Rate;
        Random random = Resampling.Seeded(seed);
        double[] Draw() => Ratios(groups.Select(group => RateByChance(random, common, group.EffectiveRows)));
        return [.. Enumerable.Range(0, draws).Select(_ => Draw())];
    }

    /// <summary>Rows that all agree do so in every resample too, however few they are. The exact binomial bound says what they prove.</summary>
    private static Estimate WidenedIfUnanimous(Estimate estimate, Tally group, double highest)
    {
        if (estimate is not { Low: { } low, High: { } high })
            return estimate;
        double least = Math.Pow(0.025, 1 / group.EffectiveRows);
        return group.Rate switch
        {
            0 => estimate with { High = Math.Clamp((1 - least) / highest, high, 1) },
            1 => estimate with { Low = Math.Min(least, low) },
            _ => estimate,
        };
    }

    /// <summary>NaN for a group that a resample has lost.</summary>
    private static double[] Ratios(IEnumerable<double> rates)
    {
        double[] all = [.. rates];
        double highest = all.Max();
        return [.. all.Select(rate => rate / highest)];
    }

    private static double RateByChance(Random random, double rate, double rows) =>
        rows < ManyRows
            ? Binomial.Sample(random, rate, (int)Math.Round(rows)) / Math.Round(rows)
            : Math.Clamp(Normal.Sample(random, rate, Math.Sqrt(rate * (1 - rate) / rows)), 0, 1);
}
