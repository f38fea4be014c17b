namespace FairLinear;

/// <summary>One table's rates over the highest, and over the reference's.</summary>
/// <param name="groups">The table's groups.</param>
/// <param name="cut">Which scores are favoured.</param>
/// <param name="alpha">The table's share of the chance of a false alarm.</param>
internal sealed class ImpactRatios(ResampledGroup[] groups, CutoffRule cut, double alpha)
{
    /// <summary>A few people can have any rate, so a small group does not set the highest while a larger one can.</summary>
    private readonly ResampledGroup[] _candidates = groups.Any(group => !group.IsSmall && group.Rate > 0)
        ? [.. groups.Where(group => !group.IsSmall)]
        : groups;

    /// <summary>Null when there is one group, or no one is favoured.</summary>
    public ResampledGroup? Highest =>
        groups.Length > 1 && _candidates.MaxBy(group => group.Rate) is { Rate: > 0 } highest ? highest : null;

    public Estimate[]? OverHighest()
    {
        if (Highest is not { } highest)
            return null;

        // The highest was picked by its rate, so any pair that has a candidate in it could have been the one compared.
        long candidates = _candidates.Length;
        long pairs = (candidates * (candidates - 1) / 2) + (candidates * (groups.Length - candidates));
        ResampledGroup surest = _candidates.MaxBy(RateLessItsNoise)!;
        Estimate[] ratios = Judged(groups.Select(group => Strongest(group, highest, surest)), pairs);
        ratios[Array.IndexOf(groups, highest)] = OfHighest(highest);

        // Unless it is seen to be ahead, no group's ratio is taken to be above 1.
        return [.. ratios.Select(ratio => ratio.Value <= 1 && ratio.High > 1 ? ratio with { High = 1 } : ratio)];
    }

    public Estimate[]? OverReference(ResampledGroup reference) =>
        reference.Rate > 0 && groups.Length > 1
            ? Judged(groups.Select(group => Compare(group, reference)), groups.Length - 1)
            : null;

    private static double RateLessItsNoise(ResampledGroup group) =>
        group.Rate - (1 / Math.Sqrt(Math.Min(group.Observed.EffectiveRows, group.Units)));

    /// <summary>Rows that all agree do so in every resample too, however few they are. The exact binomial bound says what they prove.</summary>
    private static (double Least, double Most) PlausibleRates(ResampledGroup group)
    {
        double unanimous = Math.Pow(Estimate.Alpha / 2, 1 / Math.Min(group.Observed.EffectiveRows, group.Units));
        return (group.Rate == 1 ? unanimous : group.Rate, group.Rate == 0 ? 1 - unanimous : group.Rate);
    }

    private static Estimate Ratio(ResampledGroup group, ResampledGroup other)
    {
        // In a resample that favours no one of the other group, the ratio stands at what one person would make it.
        double leastRate = 1.0 / other.People;
        var resampled = group.Rates.Zip(other.Rates, (rate, against) => rate / Math.Max(against, leastRate));
        Estimate ratio = Estimate.Of(group.Rate / other.Rate, resampled, (_, _) => false);
        if (ratio is not { Low: { } low, High: { } high } || group == other)
            return ratio;
        var own = PlausibleRates(group);
        var others = PlausibleRates(other);
        return ratio with
        {
            Low = Math.Min(low, own.Least / others.Most),
            High = Math.Max(high, own.Most / others.Least),
        };
    }

    private Comparison Compare(ResampledGroup group, ResampledGroup other)
    {
        Estimate ratio = Ratio(group, other);
        return new(ratio, ratio.Low is null ? 1 : RateTest.PValue(group, other, cut));
    }

    /// <summary>Compares a group with the highest rate, or with the surest high rate if that is stronger evidence that the group is behind.</summary>
    private Comparison Strongest(ResampledGroup group, ResampledGroup highest, ResampledGroup surest)
    {
        Comparison own = Compare(group, highest);
        if (surest == highest || group.Rate >= surest.Rate || own.Ratio.High is not { } high)
            return own;
        Comparison other = Compare(group, surest);
        return other.Chance < own.Chance
            ? new(own.Ratio with { High = Math.Min(high, other.Ratio.High!.Value) }, other.Chance)
            : own;
    }

    /// <summary>The interval of a ratio that is within noise is widened, if need be, to hold 1.</summary>
    private Estimate[] Judged(IEnumerable<Comparison> comparisons, long possible)
    {
        Comparison[] all = [.. comparisons];
        HashSet<int> beyondNoise = [.. Holm([.. all.Select(comparison => comparison.Chance)], possible)];
        Estimate Judge(Estimate ratio, int g) =>
            ratio switch
            {
                _ when beyondNoise.Contains(g) => ratio with { BeyondNoise = true },
                { Low: { } low, High: { } high } => ratio with { Low = Math.Min(low, 1), High = Math.Max(high, 1) },
                _ => ratio,
            };
        return [.. all.Select((comparison, g) => Judge(comparison.Ratio, g))];
    }

    /// <summary>Holm's steps: the smallest chance is held to α / m, the next to α / (m − 1), and so on until one fails.</summary>
    private IEnumerable<int> Holm(double[] chances, long comparisons)
    {
        var rising = chances.Index().OrderBy(test => test.Item);
        return rising
            .TakeWhile((test, passed) => test.Item <= alpha / Math.Max(comparisons - passed, 1))
            .Select(test => test.Index);
    }

    /// <summary>The highest group's own ratio. It is 1, but it has an interval, because another group may be ahead in a resample.</summary>
    private Estimate OfHighest(ResampledGroup highest)
    {
        double Resampled(double rate, int b) => rate / _candidates.Select(group => group.Rates[b]).Max();
        return Estimate.Of(1, highest.Rates.Select(Resampled), (_, _) => false);
    }

    /// <summary>A ratio, and the chance of so large a difference between equal groups.</summary>
    private sealed record Comparison(Estimate Ratio, double Chance);
}
