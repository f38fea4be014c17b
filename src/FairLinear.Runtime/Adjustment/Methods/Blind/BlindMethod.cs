namespace FairLinear;

/// <summary>
/// Fits the blind model, β = (T + λB)⁻¹c, for every λ at once. T is the total covariance of x, B that of the groups'
/// means, and c = Cov(x, y). The unaware slope T⁻¹c is split along the solutions of B·v = θ·T·v.
/// </summary>
internal sealed partial class BlindMethod
{
    // A θ this much smaller than the largest is rounding, and so is one under the least.
    private const double NegligibleShare = 1e-13;
    private const double LeastTheta = 1e-24;

    // What is left of the unaware slope is rounding if its scores vary this much less.
    private const double NegligibleRemainder = 1e-7;

    public override Adjustment Fit(BaseScores scores, GroupStatistics aligned, RowSet rows)
    {
        Moments[] groups = [.. aligned.Groups.Select(group => group.All)];
        Moments all = Moments.Merge(groups)!;
        var (unaware, total) = UnawareLine.Of(scores, rows);
        var between = BetweenGroups.Of(BetweenGroups.WeightedGaps(aligned.Groups), total);
        List<BlindPart> unequal = PartsWithUnequalMeans(unaware, between);
        BlindPart[] parts = [PartWithEqualMeans(unaware, unequal, all), .. unequal];
        return new BlindAdjustment([.. parts], [.. groups.Select(group => Project(group, parts))]);
    }

    public override Adjustment Restore(SavedAdjustment saved) =>
        new BlindAdjustment(
            [.. saved.Parts.Select(BlindPart.Restore)],
            [.. saved.Groups.Select(GroupProjection.Restore)]
        );

    /// <summary>An eigenvector u gives the part T⁻¹Gᵀu·⟨u, Gβ⟩ / θ.</summary>
    private static List<BlindPart> PartsWithUnequalMeans(double[] unaware, BetweenGroups between)
    {
        var (gaps, directions, eigen) = between;
        double[] gapsInScore = [.. gaps.Select(gap => Vectors.Dot(gap, unaware))];
        double[] thetas = between.Thetas;
        double floor = Math.Max(NegligibleShare * thetas.Max(), LeastTheta);

        // Under working weights θ can pass 1. Only the ratios among them matter, since λ takes up any factor.
        double unit = Math.Max(thetas.Max(), 1);
        List<BlindPart> parts = [];
        foreach (var (k, theta) in thetas.Index().Where(entry => entry.Item > floor))
        {
            double[] u = eigen.EigenVectors.Column(k).ToArray();
            double along = Vectors.Dot(u, gapsInScore);
            var slopes = new double[unaware.Length];
            foreach (var (s, direction) in directions.Index())
                Vectors.AddScaled(slopes, u[s] * along / theta, direction);
            parts.Add(new BlindPart(slopes, theta / unit));
        }

        return parts;
    }

    /// <summary>The rest of the unaware slope, whose θ is 0.</summary>
    private static BlindPart PartWithEqualMeans(double[] unaware, List<BlindPart> others, Moments all)
    {
        double[] remainder = [.. unaware];
        foreach (BlindPart part in others)
            Vectors.AddScaled(remainder, -1, part.Slopes);
        if (all.DeviationOf(remainder) <= NegligibleRemainder * all.DeviationOf(unaware))
            Array.Clear(remainder);
        return new BlindPart(remainder, 0);
    }

    private static GroupProjection Project(Moments group, BlindPart[] parts)
    {
        double[] means = [.. parts.Select(part => group.MeanOf(part.Slopes))];
        double[] deviations = [.. parts.Select(part => group.DeviationOf(part.Slopes))];
        double[][] withColumns = [.. parts.Select(part => group.CovarianceWith(part.Slopes))];
        double[] Row(int k) => [.. Enumerable.Range(0, k + 1).Select(l => Covariance(k, l))];
        return new GroupProjection(means, [.. Enumerable.Range(0, parts.Length).Select(Row)]);

        double Covariance(int k, int l)
        {
            double largest = deviations[k] * deviations[l];
            return Math.Clamp(Vectors.Dot(parts[k].Slopes, withColumns[l]), -largest, largest);
        }
    }
}
