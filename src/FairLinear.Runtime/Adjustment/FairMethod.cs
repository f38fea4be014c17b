namespace FairLinear;

/// <summary>How a model is made fair.</summary>
public enum FairMethod
{
    /// <summary>The paper's method: each group's scores are shifted and scaled towards a common mean and deviation.</summary>
    Gaussian,

    /// <summary>Each group's whole distribution of scores is moved towards a common one. It takes a second pass over the rows.</summary>
    Quantile,

    /// <summary>One slope and one intercept for everyone, which draw the groups' means together. Scoring never reads the group.</summary>
    Blind,

    /// <summary>One of the baselines, which have no ε. It is not a method to ask for.</summary>
    Baseline,
}
