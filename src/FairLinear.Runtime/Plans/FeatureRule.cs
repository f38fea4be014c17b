using System.Runtime.CompilerServices;

namespace FairLinear;

/// <summary>What one feature adds to a row's sum. Every term reduces to one of the few kinds of rule in this file.</summary>
internal abstract record FeatureRule;

/// <summary>A number adds the height of a broken line, which is flat beyond its end knots, or the height of its band.</summary>
/// <param name="Grid">The knots or the bands.</param>
/// <param name="Heights">The height at each knot, or of each band.</param>
/// <param name="WhenMissing">What a missing value adds.</param>
/// <param name="Average">What the feature added to the average fitted row.</param>
internal sealed record GridRule(NumberGrid Grid, double[] Heights, double WhenMissing, double Average) : FeatureRule
{
    /// <summary>For each piece, the height at its start, and that at the start of the next.</summary>
    public (double From, double To)[] Ends { get; } = [.. Heights.Zip([.. Heights[1..], Heights[^1]])];

    /// <summary>The height stays between its piece's ends, so that rounding cannot break a direction.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double At(double value)
    {
        var (piece, share) = Grid.Locate(value);
        var (from, to) = Ends[piece];
        return double.ClampNative(from + (share * (to - from)), double.MinNative(from, to), double.MaxNative(from, to));
    }

    public double AboveAverage(double value) => (MissingValue.Is(value) ? WhenMissing : At(value)) - Average;
}

/// <summary>A pair of features adds the value of the cell that a row is in.</summary>
/// <param name="Pair">The features, and how they are cut.</param>
/// <param name="Values">What each cell adds.</param>
/// <param name="Average">What the pair added to the average fitted row.</param>
internal sealed record PairRule(FeaturePair Pair, double[] Values, double Average) : FeatureRule;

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
