using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Double;
using MathNet.Numerics.LinearAlgebra.Factorization;

namespace FairLinear;

/// <summary>
/// The solutions of B·v = θ·T·v, where B is the covariance of the groups' means. Along v, the share θ of the variance
/// lies between groups. With B = GᵀG, the θ are the eigenvalues of G·T⁻¹·Gᵀ, and an eigenvector u gives v = T⁻¹Gᵀu.
/// </summary>
/// <param name="Gaps">The rows of G.</param>
/// <param name="Directions">T⁻¹ times each.</param>
/// <param name="Eigen">Of G·T⁻¹·Gᵀ.</param>
internal sealed record BetweenGroups(double[][] Gaps, double[][] Directions, Evd<double> Eigen)
{
    // Means that differ by rounding alone must not count as different.
    private const double RoundingOfAMean = 1e-15;

    public double[] Thetas => [.. Eigen.EigenValues.Select(value => value.Real)];

    public static BetweenGroups Of(double[][] gaps, TotalCovariance total)
    {
        // With more groups than columns, QR gives a shorter G for the same B.
        if (gaps.Length > gaps[0].Length)
            gaps = DenseMatrix.OfRowArrays(gaps).QR().R.ToRowArrays();
        double[][] directions = [.. gaps.Select(total.Solve)];

        double Entry(int a, int b) => Vectors.Dot(gaps[Math.Max(a, b)], directions[Math.Min(a, b)]);
        return new(gaps, directions, DenseMatrix.Create(gaps.Length, gaps.Length, Entry).Evd(Symmetricity.Symmetric));
    }

    /// <summary>G, whose rows are √p_s·(μ_s − μ).</summary>
    public static double[][] WeightedGaps(IReadOnlyList<GroupMoments> groups)
    {
        Moments all = Moments.Merge(groups.Select(group => group.All))!;
        var shares = new Shares(groups.Select(group => group.Weight));
        int columns = all.Target;
        double[][] gaps = [.. groups.Select(_ => new double[columns])];
        for (int j = 0; j < columns; j++)
        {
            double mean = all.MeanAt(j);
            if (groups.All(group => Math.Abs(group.All.MeanAt(j) - mean) <= RoundingOfAMean * Math.Abs(mean)))
                continue;
            foreach (var (s, group) in groups.Index())
                gaps[s][j] = Math.Sqrt(shares[s]) * (group.All.MeanAt(j) - mean);
        }

        return gaps;
    }
}
