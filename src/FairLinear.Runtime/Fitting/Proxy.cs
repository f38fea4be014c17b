namespace FairLinear;

/// <summary>How well a feature, or all of them together, can stand in for a sensitive attribute.</summary>
/// <param name="Attribute">The sensitive field's name.</param>
/// <param name="Feature">The feature's name, or null for all together.</param>
/// <param name="R2">
/// From 0, when it says nothing of the attribute, to 1, when it gives some labels away. It is adjusted for chance, and
/// null where there is one label, or too few rows to tell.
/// </param>
public sealed record Proxy(string Attribute, string? Feature, double? R2);
