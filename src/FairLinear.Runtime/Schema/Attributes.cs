namespace FairLinear;

/// <summary>Marks a protected attribute. With several, their combinations are the groups.</summary>
[AttributeUsage(AttributeTargets.Property | AttributeTargets.Field | AttributeTargets.Parameter)]
public sealed class SensitiveAttribute : Attribute;

/// <summary>Marks the number to predict. Null means an unlabelled row, or a row to score.</summary>
[AttributeUsage(AttributeTargets.Property | AttributeTargets.Field | AttributeTargets.Parameter)]
public sealed class TargetAttribute : Attribute
{
    /// <summary>A target for least squares.</summary>
    public TargetAttribute() { }

    /// <summary>A target whose scores are probabilities, rates or costs.</summary>
    public TargetAttribute(Family family) => Family = family;

    /// <summary>What kind of number the target is.</summary>
    public Family Family { get; }

    /// <summary>For Tweedie alone: the variance grows with the mean to this power, which is between 1 and 2.</summary>
    public double Power { get; set; }
}

/// <summary>Marks how much a row is exposed, such as years insured. The score is the target for each unit of it, and scoring does not read it.</summary>
[AttributeUsage(AttributeTargets.Property | AttributeTargets.Field | AttributeTargets.Parameter)]
public sealed class ExposureAttribute : Attribute;

/// <summary>Marks a feature: a number, an enum, a date or a length of time. Once a member has it, no unmarked member is a feature.</summary>
[AttributeUsage(AttributeTargets.Property | AttributeTargets.Field | AttributeTargets.Parameter)]
public sealed class FeatureAttribute : Attribute
{
    /// <summary>A feature whose effect the rows decide.</summary>
    public FeatureAttribute() { }

    /// <summary>A number whose straight line may go in one direction only.</summary>
    public FeatureAttribute(Monotone monotone) => Monotone = monotone;

    /// <summary>The direction that every model of the record must keep.</summary>
    public Monotone Monotone { get; }
}

/// <summary>Marks a numeric feature whose effect is a curve. The rows decide its knots, and how smooth it is.</summary>
[AttributeUsage(AttributeTargets.Property | AttributeTargets.Field | AttributeTargets.Parameter)]
public sealed class CurveAttribute : Attribute
{
    /// <summary>A curve of any shape.</summary>
    public CurveAttribute() { }

    /// <summary>A curve that may go in one direction only.</summary>
    public CurveAttribute(Monotone monotone) => Monotone = monotone;

    /// <summary>The direction that every model of the record must keep.</summary>
    public Monotone Monotone { get; }
}

/// <summary>Marks a numeric feature whose effect goes in steps. Beside <c>[Sensitive]</c>, it cuts a number into groups.</summary>
/// <param name="cuts">The values at which the bands start, in rising order. One more band lies below the first.</param>
[AttributeUsage(AttributeTargets.Property | AttributeTargets.Field | AttributeTargets.Parameter)]
#pragma warning disable CS3015 // A list of cuts needs an array, which C# and F# both take in an attribute.
public sealed class BandsAttribute(params double[] cuts) : Attribute
#pragma warning restore CS3015
{
    /// <summary>The values at which the bands start.</summary>
    public IReadOnlyList<double> Cuts { get; } = cuts;

    /// <summary>The direction that every model of the record must keep.</summary>
    public Monotone Monotone { get; set; }
}

/// <summary>Marks a feature whose values are levels, not amounts. Enums need no mark.</summary>
[AttributeUsage(AttributeTargets.Property | AttributeTargets.Field | AttributeTargets.Parameter)]
public sealed class CategoricalAttribute : Attribute;

/// <summary>Leaves a public member out of the model.</summary>
[AttributeUsage(AttributeTargets.Property | AttributeTargets.Field | AttributeTargets.Parameter)]
public sealed class NotFeatureAttribute : Attribute;

/// <summary>Marks the row's weight. In a fit, 2 counts as the row repeated and 0 leaves it out. Intervals count rows, not weight; a reader's WithCount counts people.</summary>
[AttributeUsage(AttributeTargets.Property | AttributeTargets.Field | AttributeTargets.Parameter)]
public sealed class WeightAttribute : Attribute;
