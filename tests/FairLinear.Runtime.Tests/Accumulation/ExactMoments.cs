namespace FairLinear.Tests;

/// <summary>Two passes in decimal arithmetic. The last column is the target.</summary>
internal sealed class ExactMoments
{
    private readonly decimal[] _means;
    private readonly double[][] _lowerTriangle;

    public ExactMoments(double[][] rows, double[] weights)
    {
        decimal total = weights.Sum(weight => (decimal)weight);
        decimal[] shares = [.. weights.Select(weight => (decimal)weight / total)];
        decimal[][] columns = [.. rows[0].Select((_, j) => rows.Select(row => (decimal)row[j]).ToArray())];
        _means = [.. columns.Select(column => Dot(shares, column))];
        decimal[][] centred = [.. columns.Zip(_means, (column, mean) => column.Select(x => x - mean).ToArray())];
        double[] UpToTheDiagonal(decimal[] column, int j)
        {
            decimal[] weighted = [.. shares.Zip(column, decimal.Multiply)];
            return [.. centred.Take(j + 1).Select(other => (double)Dot(weighted, other))];
        }

        _lowerTriangle = [.. centred.Select(UpToTheDiagonal)];
    }

    public double Covariance(int j, int k) => _lowerTriangle[Math.Max(j, k)][Math.Min(j, k)];

    /// <summary>A covariance's error is measured in the two columns' deviations, and a mean's in its own size too.</summary>
    public void Check(GroupMoments group, double tolerance)
    {
        double[] deviations = [.. _means.Select((_, j) => Math.Sqrt(Covariance(j, j)))];
        int target = _means.Length - 1;
        for (int j = 0; j <= target; j++)
        {
            double mean = j == target ? group.TargetMean!.Value : group.Mean(j);
            Assert.InRange(Math.Abs(mean - (double)_means[j]), 0, tolerance * (deviations[j] + Math.Abs(mean)));
            for (int k = 0; k <= j && j < target; k++)
            {
                double error = Math.Abs(group.Covariance(j, k) - Covariance(j, k));
                Assert.InRange(error / deviations[j] / deviations[k], 0, tolerance);
            }
        }
    }

    private static decimal Dot(decimal[] left, decimal[] right) => left.Zip(right, decimal.Multiply).Sum();
}
