namespace FairLinear;

/// <summary>One feature's term in the score, the sum of β_j·x_j over its columns: in each group, its mean, its variance and its covariance with the score.</summary>
internal sealed record FeatureMoments(string Name, double[] Means, double[] Variances, double[] CovariancesWithScore)
{
    public static FeatureMoments[] Of(LinearModel model, GroupStatistics aligned)
    {
        ImmutableArray<double> beta = model.Slopes;
        Moments[] groups = [.. aligned.Groups.Select(group => group.All)];
        double[][] withScore = [.. groups.Select(group => group.CovarianceWith(beta.AsSpan()))];
        var columns = Enumerable.Range(0, beta.Length).ToLookup(j => model.Layout.Ids[j].Feature);
        return [.. model.Schema.Features.Select((feature, f) => TermsOf(feature.Name, [.. columns[f]]))];

        FeatureMoments TermsOf(string name, int[] own)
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
