namespace FairLinear;

internal static class FeatureSpreads
{
    /// <summary>Each number's deviation over all groups, among the rows that have it.</summary>
    public static IReadOnlyDictionary<string, double> FeatureDeviations(this GroupStatistics statistics)
    {
        Shares shares = statistics.Shares;
        return statistics.Layout.Amounts.ToDictionary(j => statistics.Columns[j].Feature, DeviationOf).AsReadOnly();

        double DeviationOf(int j)
        {
            double within = shares.Mean(statistics.Groups.Select(group => group.Covariance(j, j)));
            double between = shares.Variance(statistics.Groups.Select(group => group.Mean(j)));

            // A missing value stands at the mean, and adds nothing to the sum of squares.
            double present = statistics
                .Layout.TermOf(j)
                .Learn(statistics.Layout, j, k => statistics.Columns[k].Mean)
                .Share;
            return present > 0 ? Math.Sqrt((within + between) / present) : 0;
        }
    }
}
