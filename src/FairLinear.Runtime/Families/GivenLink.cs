namespace FairLinear;

/// <summary>
/// The log-odds of another model's probabilities. Exactly 0 and 1 stand at two ends. A probability whose log-odds would
/// pass an end is squeezed into a narrow margin inside it, so that all probabilities keep their order.
/// </summary>
internal sealed record GivenLink(CertainOdds Ends)
{
    /// <summary>The margin's width, in log-odds.</summary>
    public const double Margin = 0.01;

    /// <summary>Smaller probabilities are tied, since engines differ on the doubles below this.</summary>
    public const double LeastProbability = 1e-307;

    /// <summary>What the log-odds below and above the margins' inner edges are multiplied by. No double can then reach an end.</summary>
    public const double LowSqueeze = Margin / 750;
    public const double HighSqueeze = Margin / 40;

    public double Low => Ends.OfZero + Margin;

    public double High => Ends.OfOne - Margin;

    public double Of(double probability)
    {
        if (probability is <= 0 or >= 1)
            return probability <= 0 ? Ends.OfZero : Ends.OfOne;

        double inside = Math.Max(probability, LeastProbability);
        double odds = Math.Log(inside / (1 - inside));
        if (odds < Low)
            return Low + ((odds - Low) * LowSqueeze);
        return odds > High ? High + ((odds - High) * HighSqueeze) : odds;
    }

    /// <summary>Whether a link is that of 0 or 1, to within an error of its measurement.</summary>
    public bool IsAtAnEnd(double link, double error) => link <= Ends.OfZero + error || link >= Ends.OfOne - error;
}
