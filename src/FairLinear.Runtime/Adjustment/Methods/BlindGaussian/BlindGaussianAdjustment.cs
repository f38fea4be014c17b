namespace FairLinear;

/// <summary>
/// The slopes at any ε: those on a path from parity to the unaware model that have ε of its unfairness. The slopes are
/// polynomials along it, so each group's mean and variance are too, and are known exactly from a few values.
/// </summary>
internal sealed class BlindGaussianAdjustment(ImmutableArray<PathKnot> knots, ImmutableArray<GroupPath> groups)
    : Adjustment
{
    private const int Degree = BlindGaussianMethod.Degree;

    // This many halvings narrow a position on the path to one double, or to a step too small to change any score.
    private const int Halvings = 64;

    // An excess under this share of the unaware model's unfairness is rounding.
    private const double NegligibleExcess = 1e-9;

    // Scaling all scores by √ε would meet any bound. If their spread falls under ε to this power, three quarters of the
    // bound was met that way.
    private const double PowerOfShrinking = 0.375;
    private const double NearlyConstant = 0.01;

    public override FairMethod Method => FairMethod.BlindGaussian;

    public override bool ReadsGroup => false;

    private int Pieces => (knots.Length - 1) / Degree;

    public override SavedAdjustment Save() =>
        new([.. knots.Select(knot => knot.Save())], [.. groups.Select(group => group.Save())]);

    public override IEnumerable<GroupRule> Rules(BaseScores scores, double epsilon)
    {
        double position = PositionOf(epsilon, scores.Shares);
        var point = PathPoint.At(position, Degree);
        ImmutableArray<double> slopes = [.. point.Of([.. knots.Select(knot => knot.Slopes)])];
        double mean = scores.Shares.Mean(scores.Means);
        double intercept = mean - point.Of(k => knots[k].FeatureMean);
        return GapsAt(position)
            .Zip(DeviationsAt(position), (gap, deviation) =>
                new GroupRule(slopes, 1, intercept, mean + gap, deviation)
            );
    }

    public override IEnumerable<FairLinearNotice> Warnings(BaseScores scores, double epsilon)
    {
        Shares shares = scores.Shares;
        double unaware = UnfairnessOn(Pieces, shares).Total;
        if (epsilon == 1 || !BlindWarnings.IsBeyondRounding(unaware, scores))
            yield break;

        double position = PositionOf(epsilon, shares);
        Unfairness left = UnfairnessOn(position, shares);
        double spreadLeft = SpreadAt(position, shares) / SpreadAt(Pieces, shares);
        if (spreadLeft == 0)
            yield return BlindWarnings.Constant("Equal means and spreads");
        else if (spreadLeft < Math.Max(Math.Pow(epsilon, PowerOfShrinking), NearlyConstant))
            yield return BlindWarnings.Shrunk(epsilon, spreadLeft);

        double excess = left.Total - (epsilon * unaware);
        if (excess > NegligibleExcess * unaware && BlindWarnings.IsBeyondRounding(excess, scores))
            yield return BlindWarnings.MoreThanEpsilon(epsilon, left, unaware, advice: "");
    }

    private double PositionOf(double epsilon, Shares shares)
    {
        if (epsilon is 0 or 1)
            return epsilon * Pieces;

        double bound = epsilon * UnfairnessOn(Pieces, shares).Total;
        double within = 0;
        double beyond = Pieces;
        for (int halving = 0; halving < Halvings; halving++)
        {
            double middle = (within + beyond) / 2;
            if (UnfairnessOn(middle, shares).Total > bound)
                beyond = middle;
            else
                within = middle;
        }

        return within;
    }

    private Unfairness UnfairnessOn(double position, Shares shares) =>
        Unfairness.Of(shares, GapsAt(position), DeviationsAt(position));

    /// <summary>The deviation of all groups' scores together.</summary>
    private double SpreadAt(double position, Shares shares) =>
        Math.Sqrt(shares.Variance(GapsAt(position)) + shares.Mean(DeviationsAt(position).Select(s => s * s)));

    private IEnumerable<double> GapsAt(double position)
    {
        var point = PathPoint.At(position, Degree);
        return groups.Select(group => point.Of(k => group.Gaps[k]));
    }

    private IEnumerable<double> DeviationsAt(double position)
    {
        var point = PathPoint.At(position, 2 * Degree);
        var variances = groups.Select(group => point.Of(k => group.Deviations[k] * group.Deviations[k]));
        return variances.Select(variance => Math.Sqrt(Math.Max(variance, 0)));
    }
}
