using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Double;

namespace FairLinear;

/// <summary>
/// Fits the blind model, β = (T + λB)⁻¹c, for every λ at once. T is the total covariance of x, B that of the groups'
/// means, and c = Cov(x, y). The unaware slope T⁻¹c is split along the solutions of B·v = θ·T·v.
/// For a family, T and c are under the working weights, in which the loss is nearly a sum of squares.
/// </summary>
internal sealed partial class BlindMethod
{
    // Means that differ by rounding alone must not become a constraint.
    private const double RoundingOfAMean = 1e-15;

    // A θ this much smaller than the largest is rounding, and so is one under the least.
    private const double NegligibleShare = 1e-13;
    private const double LeastTheta = 1e-24;

    // What is left of the unaware slope is rounding if its scores vary this much less.
    private const double NegligibleRemainder = 1e-7;

    /// <summary>It starts from the unaware fit, so that it too is its base model at ε = 1.</summary>
    public override FitOptions BaseOptions(FitOptions options) => options.WithGroupEffect(GroupEffect.None);

    public override Adjustment Fit(BaseScores scores, GroupStatistics aligned, FurtherPasses passes)
    {
        Moments[] groups = [.. aligned.Groups.Select(group => group.All)];
        Moments all = Moments.Merge(groups)!;
        GroupStatistics metric = passes.Reweigh?.Invoke(scores.Model) ?? aligned;
        Func<double[], double[]> inverseOfT = InverseOfTotalCovariance(metric);
        double[] unaware = UnawareSlopes(scores, metric, inverseOfT);
        List<BlindPart> unequal = PartsWithUnequalMeans(unaware, WeightedGaps(aligned), inverseOfT);
        BlindPart[] parts = [PartWithEqualMeans(unaware, unequal, all), .. unequal];
        return new BlindAdjustment([.. parts], [.. groups.Select(group => Project(group, parts))]);
    }

    public override Adjustment Restore(SavedAdjustment saved) =>
        new BlindAdjustment(
            [.. saved.Parts.Select(BlindPart.Restore)],
            [.. saved.Groups.Select(GroupProjection.Restore)]
        );

    /// <summary>v ↦ T⁻¹v.</summary>
    private static Func<double[], double[]> InverseOfTotalCovariance(GroupStatistics aligned)
    {
        double weight = aligned.Groups.Sum(group => group.Weight);
        var scatter = NormalEquations.Of(aligned.Groups, new FitOptions { GroupEffect = GroupEffect.None });
        var solver = SymmetricSolver.Factor(scatter.Gram, scatter.Columns);
        return right => [.. solver.Solve(right).Select(value => value * weight)];
    }

    /// <summary>G, whose rows are √p_s·(μ_s − μ), so that B = GᵀG.</summary>
    private static double[][] WeightedGaps(GroupStatistics aligned)
    {
        Moments[] groups = [.. aligned.Groups.Select(group => group.All)];
        Moments all = Moments.Merge(groups)!;
        var shares = new Shares(groups.Select(group => group.Weight));
        int columns = all.Target;
        double[][] gaps = [.. groups.Select(_ => new double[columns])];
        for (int j = 0; j < columns; j++)
        {
            double mean = all.Mean[j];
            if (groups.All(group => Math.Abs(group.Mean[j] - mean) <= RoundingOfAMean * Math.Abs(mean)))
                continue;
            foreach (var (s, group) in groups.Index())
                gaps[s][j] = Math.Sqrt(shares[s]) * (group.Mean[j] - mean);
        }

        return gaps;
    }

    /// <summary>
    /// T⁻¹c = β + T⁻¹·Cov(μ_S, g_S). Here c is the covariance of x with the base scores, which for least squares is
    /// Cov(x, y). This way the rows need no target.
    /// </summary>
    private static double[] UnawareSlopes(
        BaseScores scores,
        GroupStatistics metric,
        Func<double[], double[]> inverseOfT
    )
    {
        double[] slopes = [.. scores.Model.Slopes];
        var withEffects = new double[slopes.Length];
        var shares = new Shares(metric.Groups.Select(group => group.Weight));
        double meanEffect = shares.Mean(scores.Effects);
        foreach (var (s, gap) in WeightedGaps(metric).Index())
            Vectors.AddScaled(withEffects, Math.Sqrt(shares[s]) * (scores.Effects[s] - meanEffect), gap);
        Vectors.AddScaled(slopes, 1, inverseOfT(withEffects));
        return slopes;
    }

    /// <summary>The θ are the eigenvalues of G·T⁻¹·Gᵀ. An eigenvector u gives the part T⁻¹Gᵀu·⟨u, Gβ⟩ / θ.</summary>
    private static List<BlindPart> PartsWithUnequalMeans(
        double[] unaware,
        double[][] gaps,
        Func<double[], double[]> inverseOfT
    )
    {
        // With more groups than columns, QR gives a shorter G for the same B.
        if (gaps.Length > unaware.Length)
            gaps = DenseMatrix.OfRowArrays(gaps).QR().R.ToRowArrays();
        double[][] directions = [.. gaps.Select(inverseOfT)];
        double[] gapsInScore = [.. gaps.Select(gap => Vectors.Dot(gap, unaware))];

        double Entry(int a, int b) => Vectors.Dot(gaps[Math.Max(a, b)], directions[Math.Min(a, b)]);
        var eigen = DenseMatrix.Create(gaps.Length, gaps.Length, Entry).Evd(Symmetricity.Symmetric);
        double[] thetas = [.. eigen.EigenValues.Select(value => value.Real)];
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
