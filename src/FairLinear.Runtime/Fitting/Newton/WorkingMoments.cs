namespace FairLinear;

/// <summary>Which second derivative of the loss weighs a row.</summary>
internal enum Curvature
{
    /// <summary>At the row's own target, as Newton's method takes it.</summary>
    Observed,

    /// <summary>At a target that is the row's score, so that the row needs none.</summary>
    Expected,
}

/// <summary>One round's least-squares problem.</summary>
/// <param name="Moments">The rows under the working weights, with the working response as their target.</param>
/// <param name="Loss">Half the deviance of the model that they were taken at, but for a constant.</param>
/// <param name="Pearson">Σ w (y − μ)² / V(μ) at that model.</param>
internal sealed record WorkingMoments(GroupStatistics Moments, double Loss, double Pearson);
