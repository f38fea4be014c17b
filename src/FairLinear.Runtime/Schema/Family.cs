namespace FairLinear;

/// <summary>What kind of number a target is, which decides how it is fitted and what its scores can be.</summary>
public enum Family
{
    /// <summary>Any number. The score is a straight line in the features.</summary>
    LeastSquares,

    /// <summary>0 or 1, or a share between. The score is a probability, and its log-odds are a line.</summary>
    Logistic,

    /// <summary>A count. The score is a rate, and its logarithm is a line.</summary>
    Poisson,

    /// <summary>An amount above 0, such as the cost of a claim. The logarithm of the score is a line.</summary>
    Gamma,

    /// <summary>An amount that may be 0, such as a policy's cost. It needs a power between 1 and 2.</summary>
    Tweedie,
}
