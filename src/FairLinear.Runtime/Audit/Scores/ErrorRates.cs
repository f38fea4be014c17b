namespace FairLinear;

/// <summary>
/// How often one group's 0/1 outcomes are mistaken. A figure that is undefined is null. The high side of the cut-off
/// predicts 1, unless given scores clearly run the other way, which brings a warning.
/// </summary>
/// <param name="FalsePositiveRate">The share of those whose target is 0 that is predicted 1.</param>
/// <param name="FalseNegativeRate">The share of those whose target is 1 that is predicted 0.</param>
/// <param name="Precision">The share of those predicted 1 whose target is 1.</param>
/// <param name="Auc">The chance that a 1 is ranked ahead of a 0, with half that of a tie. It does not depend on the cut-off.</param>
public sealed record ErrorRates(
    Estimate? FalsePositiveRate,
    Estimate? FalseNegativeRate,
    Estimate? Precision,
    Estimate? Auc
);
