namespace FairLinear;

/// <summary>Marks a protected attribute. With several, their combinations are the groups.</summary>
[AttributeUsage(AttributeTargets.Property | AttributeTargets.Field | AttributeTargets.Parameter)]
public sealed class SensitiveAttribute : Attribute;

/// <summary>Marks the number to predict. Null means an unlabelled row, or a row to score.</summary>
[AttributeUsage(AttributeTargets.Property | AttributeTargets.Field | AttributeTargets.Parameter)]
public sealed class TargetAttribute : Attribute;

/// <summary>Marks a feature whose values are levels, not amounts. Enums need no mark.</summary>
[AttributeUsage(AttributeTargets.Property | AttributeTargets.Field | AttributeTargets.Parameter)]
public sealed class CategoricalAttribute : Attribute;

/// <summary>Leaves a public member out of the model.</summary>
[AttributeUsage(AttributeTargets.Property | AttributeTargets.Field | AttributeTargets.Parameter)]
public sealed class NotFeatureAttribute : Attribute;

/// <summary>Marks the row's weight. In a fit, 2 counts as the row repeated and 0 leaves it out. Intervals count rows, not weight; a reader's WithCount counts people.</summary>
[AttributeUsage(AttributeTargets.Property | AttributeTargets.Field | AttributeTargets.Parameter)]
public sealed class WeightAttribute : Attribute;
