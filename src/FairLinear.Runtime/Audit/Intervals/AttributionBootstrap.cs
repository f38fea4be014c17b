namespace FairLinear;

/// <summary>Turns an attribution's resamples into an estimate of each of its figures.</summary>
/// <param name="whole">The attribution on the rows themselves.</param>
/// <param name="resamples">The attribution on each usable resample.</param>
/// <param name="small">The noise that small groups add.</param>
internal sealed class AttributionBootstrap(Attribution whole, List<Attribution> resamples, SmallGroupNoise small)
{
    public Estimate Total =>
        field ??= OfVariance(
            parts => parts.Total,
            small.OfFeatures + small.OfEffects,
            scores => scores.Means,
            scores => scores.Deviations
        );

    public Estimate Direct => field ??= OfVariance(parts => parts.Direct, small.OfEffects, scores => scores.Effects);

    public Estimate IndirectMean =>
        field ??= OfVariance(parts => parts.IndirectMean, small.OfFeatures, scores => scores.FeatureMeans);

    public Estimate Structural =>
        field ??= OfVariance(parts => parts.Structural, small.OfFeatures, scores => scores.Deviations);

    public Estimate Interaction => OfSigned(attribution => attribution.Unfairness.Interaction);

    public ImmutableDictionary<string, Estimate> Features =>
        whole
            .Features.Index()
            .ToImmutableDictionary(
                feature => feature.Item.Name,
                feature => OfSigned(attribution => attribution.Features[feature.Index].Total)
            );

    /// <param name="part">A variance over groups, or a sum of them.</param>
    /// <param name="ofOneRow">The variance that one row brings to it.</param>
    /// <param name="of">The groups' figures that it is the variance of.</param>
    private Estimate OfVariance(
        Func<UnfairnessParts, double> part,
        double ofOneRow,
        params Func<BaseScores, ImmutableArray<double>>[] of
    )
    {
        BaseScores observed = whole.Scores;
        double Noise(BaseScores resampled) =>
            of.Sum(figures => Resampling.Noise(observed.Shares, figures(resampled), figures(observed)));
        var figures = resamples.Select(resample => (part(resample.Unfairness), Noise(resample.Scores)));
        double allowance = small.Allowance(observed.Shares, ofOneRow);
        return Estimate.OfVariance(part(whole.Unfairness), figures, threshold: noise => noise + allowance);
    }

    /// <summary>Estimates a figure of either sign. It holds squared noise too, so it counts as real only if some variance is as well.</summary>
    private Estimate OfSigned(Func<Attribution, double> figure)
    {
        bool? anyVariance = Total.BeyondNoise | Direct.BeyondNoise | IndirectMean.BeyondNoise | Structural.BeyondNoise;
        Estimate estimate = Estimate.OfSigned(figure(whole), resamples.Select(figure));
        return estimate with { BeyondNoise = estimate.BeyondNoise & anyVariance };
    }
}
