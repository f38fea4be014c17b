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
public sealed class FeatureAttribute : Attribute;

/// <summary>Marks a feature whose values are levels, not amounts. Enums need no mark.</summary>
[AttributeUsage(AttributeTargets.Property | AttributeTargets.Field | AttributeTargets.Parameter)]
public sealed class CategoricalAttribute : Attribute;

/// <summary>Leaves a public member out of the model.</summary>
[AttributeUsage(AttributeTargets.Property | AttributeTargets.Field | AttributeTargets.Parameter)]
public sealed class NotFeatureAttribute : Attribute;

/// <summary>Marks the row's weight. In a fit, 2 counts as the row repeated and 0 leaves it out. Intervals count rows, not weight; a reader's WithCount counts people.</summary>
[AttributeUsage(AttributeTargets.Property | AttributeTargets.Field | AttributeTargets.Parameter)]
public sealed class WeightAttribute : Attribute;
