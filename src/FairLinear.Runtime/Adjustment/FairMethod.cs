namespace FairLinear;

/// <summary>How a model is made fair.</summary>
public enum FairMethod
{
    /// <summary>The paper's method: each group's scores are shifted and scaled towards a common mean and deviation.</summary>
    Gaussian,

    /// <summary>One of the baselines, which have no ε. It is not a method to ask for.</summary>
    Baseline,
}
