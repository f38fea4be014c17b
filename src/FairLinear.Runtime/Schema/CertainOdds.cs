namespace FairLinear;

/// <summary>The log-odds that stand for given probabilities of exactly 0 and 1, which have none. They lie beyond those of the fitted probabilities, strays aside.</summary>
/// <param name="OfZero">For 0.</param>
/// <param name="OfOne">For 1.</param>
internal sealed record CertainOdds(double OfZero, double OfOne)
{
    /// <summary>Beyond the log-odds of any probability that is not 0 or 1.</summary>
    public static CertainOdds Widest { get; } = new(-710, 39);

    /// <summary>Those of 10⁻⁹ and of 1 − 10⁻⁹, near enough to leave the groups' spreads some meaning.</summary>
    public static CertainOdds Usual { get; } =
        new(Math.Log(1e-9 / (1 - 1e-9)), Math.Log((1 - 1e-9) / (1 - (1 - 1e-9))));
}
