namespace FairLinear;

/// <summary>
/// The blind model at any ε: λ shrinks each part of the unaware slope by 1 / (1 + λθ).
/// The first part has θ = 0, and is all that is left at ε = 0.
/// </summary>
internal sealed class BlindAdjustment(ImmutableArray<BlindPart> parts, ImmutableArray<GroupProjection> groups)
    : Adjustment
{
    // Wide enough for any ε that a double can hold, and narrowed to one double by this many halvings of log λ.
    private const double LeastLambda = 1e-40;
    private const double MostLambda = 1e250;
    private const int Halvings = 64;

    // An excess under this share of the unaware model's unfairness would not show in any figure that is printed.
    private const double NegligibleExcess = 1e-4;

    public override FairMethod Method => FairMethod.Blind;

    public override bool ReadsGroup => false;

    public override (double Means, double Deviations) GapsKept(double epsilon) => (Math.Sqrt(epsilon), 1);

    public override SavedAdjustment Save() =>
        new([.. parts.Select(part => part.Save())], [.. groups.Select(group => group.Save())]);

    public override IEnumerable<GroupRule> Rules(BaseScores scores, double epsilon)
    {
        double[] kept = Shrinkage(scores.Shares, epsilon);
        ImmutableArray<double> slopes = SumOfParts(kept);
        double[] featureMeans = [.. groups.Select(group => Vectors.Dot(kept, group.Means))];
        double intercept = scores.Shares.Mean(scores.Means) - scores.Shares.Mean(featureMeans);
        foreach (var (group, featureMean) in groups.Zip(featureMeans))
            yield return new GroupRule(slopes, 1, intercept, featureMean + intercept, Deviation(group, kept));
    }

    public override IEnumerable<FairLinearNotice> Warnings(BaseScores scores, double epsilon)
    {
        bool firstPartIsConstant = groups.All(group => group.Covariances[0][0] == 0);
        if (epsilon == 0 && firstPartIsConstant)
            yield return BlindWarnings.Constant("Equal means");

        double unaware = GroupRule.UnfairnessOf([.. Rules(scores, 1)], scores.Shares).Total;
        Unfairness left = GroupRule.UnfairnessOf([.. Rules(scores, epsilon)], scores.Shares);
        if (left.Total > (epsilon + NegligibleExcess) * unaware && BlindWarnings.IsBeyondRounding(unaware, scores))
        {
            string advice = "It bounds only the gaps in means. FairMethod.BlindGaussian bounds those in spread too.";
            yield return BlindWarnings.MoreThanEpsilon(epsilon, left, unaware, advice);
        }
    }

    /// <summary>√(kᵀΣk), from the lower triangle of Σ.</summary>
    private static double Deviation(GroupProjection group, double[] kept)
    {
        double variance = 0;
        foreach (var (k, row) in group.Covariances.Index())
        {
            // Each covariance counts twice, and the variance at the row's end once.
            double upToDiagonal = Vectors.Dot(row, kept.AsSpan(0, k + 1));
            variance += kept[k] * ((2 * upToDiagonal) - (row[k] * kept[k]));
        }

        return Math.Sqrt(Math.Max(variance, 0));
    }

    private ImmutableArray<double> SumOfParts(double[] kept)
    {
        var slopes = new double[parts[0].Slopes.Length];
        foreach (var (k, part) in parts.Index())
            Vectors.AddScaled(slopes, kept[k], part.Slopes);
        return [.. slopes];
    }

    /// <summary>1 / (1 + λθ) for each part, at the λ that leaves ε of the variance of the groups' means.</summary>
    private double[] Shrinkage(Shares shares, double epsilon)
    {
        if (epsilon == 1)
            return ShrinkageAt(lambda: 0);

        // ε = 0 is λ = ∞, which leaves only the parts whose θ is 0.
        if (epsilon == 0)
            return [.. parts.Select(part => part.BetweenShare > 0 ? 0.0 : 1.0)];

        double VarianceOfMeans(BlindPart part, int k) =>
            part.BetweenShare > 0 ? shares.Variance(groups.Select(group => group.Means[k])) : 0;
        double[] between = [.. parts.Select(VarianceOfMeans)];
        double bound = epsilon * between.Sum();

        // Bisection of log λ with square roots alone, which have the same bits on every machine.
        double low = LeastLambda;
        double high = MostLambda;
        for (int halving = 0; halving < Halvings; halving++)
        {
            double middle = Math.Sqrt(low) * Math.Sqrt(high);
            double left = ShrinkageAt(middle).Zip(between, (kept, variance) => kept * kept * variance).Sum();
            if (left > bound)
                low = middle;
            else
                high = middle;
        }

        return ShrinkageAt(high);
    }

    private double[] ShrinkageAt(double lambda) => [.. parts.Select(part => 1 / (1 + (lambda * part.BetweenShare)))];
}
