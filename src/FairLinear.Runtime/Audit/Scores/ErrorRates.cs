namespace FairLinear;

/// <summary>How often one group's 0/1 outcomes are mistaken, when a score on the high side of the cut-off predicts 1. A figure that is undefined is null.</summary>
/// <param name="FalsePositiveRate">The share of those whose target is 0 that is predicted 1.</param>
/// <param name="FalseNegativeRate">The share of those whose target is 1 that is predicted 0.</param>
/// <param name="Precision">The share of those predicted 1 whose target is 1.</param>
/// <param name="Auc">The chance that a 1 is scored above a 0, with half that of a tie. It does not depend on the cut-off.</param>
public sealed record ErrorRates(
    Estimate? FalsePositiveRate,
    Estimate? FalseNegativeRate,
    Estimate? Precision,
    Estimate? Auc
);
