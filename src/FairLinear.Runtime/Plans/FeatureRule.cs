namespace FairLinear;

/// <summary>What one feature adds to a row's sum. Every term reduces to one of the few kinds of rule in this file.</summary>
internal abstract record FeatureRule;

/// <summary>A number adds its value times a slope.</summary>
/// <param name="Slope">The slope.</param>
/// <param name="Mean">The number's mean in the fitted rows, which stands in for a missing value.</param>
/// <param name="ExtraWhenMissing">What a missing value adds on top of that.</param>
/// <param name="ShareMissing">The share of the fitted rows in which the number was missing.</param>
internal sealed record SlopeRule(double Slope, double Mean, double ExtraWhenMissing, double ShareMissing) : FeatureRule
{
    /// <summary>Set if the number is another model's score. The slope then applies to that score's link.</summary>
    public GivenScale? Given { get; init; }

    public double WhenMissing => (Slope * Mean) + ExtraWhenMissing;

    /// <summary>How much more this value adds than the feature added to the average fitted row.</summary>
    public double AboveAverage(double value) =>
        MissingValue.Is(value)
            ? ExtraWhenMissing * (1 - ShareMissing)
            : (Slope * (value - Mean)) - (ExtraWhenMissing * ShareMissing);
}

/// <summary>A label adds the value that a table has for it. Null is a label like any other.</summary>
/// <param name="Levels">The labels that were fitted.</param>
/// <param name="Values">What each of them adds.</param>
/// <param name="WhenUnseen">What any other label adds, which is the average over the fitted rows.</param>
internal sealed record TableRule(string?[] Levels, double[] Values, double WhenUnseen) : FeatureRule
{
    private ILookup<string?, double> ByLevel => field ??= Levels.Zip(Values).ToLookup(p => p.First, p => p.Second);

    public double ValueOf(string? level) => ByLevel[level].FirstOrDefault(WhenUnseen);
}

/// <summary>The scale of another model's scores: the values that they can have, and their link if they have one.</summary>
internal sealed record GivenScale(TargetRange Range, Likelihood? Family)
{
    /// <summary>Set for probabilities, which may be exactly 0 or 1.</summary>
    public GivenLink? LogOdds { get; init; }

    public double LinkOf(double score) => LogOdds?.Of(score) ?? Family?.Link(score) ?? score;
}
