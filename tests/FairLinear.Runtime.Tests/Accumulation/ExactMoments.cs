using System.Text.Json.Nodes;

namespace FairLinear.Tests;

/// <summary>Two passes in decimal arithmetic. The last column is the target.</summary>
internal sealed class ExactMoments
{
    private readonly double _effectiveRows;
    private readonly decimal[] _means;
    private readonly double[][] _lowerTriangle;

    public ExactMoments(double[][] rows, double[] weights)
    {
        decimal total = weights.Sum(weight => (decimal)weight);
        decimal[] shares = [.. weights.Select(weight => (decimal)weight / total)];
        _effectiveRows = 1 / (double)Dot(shares, shares);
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

    /// <summary>A covariance's error is measured in the two columns' deviations, and a mean's in its own size too.</summary>
    public void Check(GroupStatistics statistics, double tolerance, int group = 0)
    {
        // Only a file shows the target's co-moments.
        using var file = new MemoryStream();
        statistics.Save(file);
        JsonNode saved = JsonNode.Parse(file.ToArray())!["groups"]![group]!["labelled"]!;
        Near(_effectiveRows, (double)(saved["effectiveRows"] ?? saved["rows"])!);

        double[] deviations = [.. _lowerTriangle.Select(row => Math.Sqrt(row[^1]))];
        for (int j = 0; j < _means.Length; j++)
        {
            double mean = (double)saved["mean"]![j]!;
            Assert.InRange(Math.Abs(mean - (double)_means[j]), 0, tolerance * (deviations[j] + Math.Abs(mean)));
            for (int k = 0; k <= j; k++)
            {
                double covariance = (double)saved["comoments"]![j]![k]! / (double)saved["weight"]!;
                double error = Math.Abs(covariance - _lowerTriangle[j][k]);
                Assert.InRange(error / deviations[j] / deviations[k], 0, tolerance);
            }
        }
    }

    private static decimal Dot(decimal[] left, decimal[] right) => left.Zip(right, decimal.Multiply).Sum();
}
