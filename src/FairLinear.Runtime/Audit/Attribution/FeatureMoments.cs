namespace FairLinear;

/// <summary>The moments of what one feature adds to the score, Σ β_j·x_j over its columns. Each array has an entry for each group.</summary>
internal sealed record FeatureMoments(string Name, double[] Means, double[] Variances, double[] CovariancesWithScore)
{
    public static FeatureMoments[] Of(LinearModel model, GroupStatistics aligned)
    {
        ImmutableArray<double> beta = model.Slopes;
        Moments[] groups = [.. aligned.Groups.Select(group => group.All)];
        double[][] withScore = [.. groups.Select(group => group.CovarianceWith(beta.AsSpan()))];

        return [.. model.Schema.Terms.Select((feature, f) => MomentsOf(feature.Name, model.Layout.ColumnsOf(f)))];

        FeatureMoments MomentsOf(string name, int[] own)
        {
            var slopes = new double[beta.Length];
            Array.ForEach(own, j => slopes[j] = beta[j]);
            double Mean(Moments group) => group.MeanOf(slopes);
            double Variance(Moments group) =>
                own is [int only]
                    ? beta[only] * beta[only] * group.Covariance(only, only)
                    : Vectors.Dot(slopes, group.CovarianceWith(slopes));
            double WithScore(double[] covariances) => own.Sum(j => beta[j] * covariances[j]);
            return new(name, [.. groups.Select(Mean)], [.. groups.Select(Variance)], [.. withScore.Select(WithScore)]);
        }
    }
}
