namespace FairLinear;

/// <summary>How a model is made fair.</summary>
public enum FairMethod
{
    /// <summary>The paper's method: each group's scores are shifted and scaled towards a common mean and deviation.</summary>
    Gaussian,

    /// <summary>Each group's whole distribution of scores is moved towards a common one. It takes a second pass over the rows.</summary>
    Quantile,

    /// <summary>
    /// One slope and one intercept for everyone, so scoring never reads the group. ε bounds only the variance of the groups'
    /// means, as a share of the unaware model's. Their spreads may move apart, which <see cref="BlindGaussian"/> prevents.
    /// </summary>
    Blind,

    /// <summary>One of the baselines, which have no ε. It is not a method to ask for.</summary>
    Baseline,

    /// <summary>
    /// One slope and one intercept for everyone, which leave ε of the unaware model's whole unfairness: in means and in
    /// spreads. Scoring never reads the group.
    /// </summary>
    BlindGaussian,
}
