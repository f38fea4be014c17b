namespace FairLinear;

internal static class FeatureSpreads
{
    /// <summary>Each number's deviation over all groups, among the rows that have it.</summary>
    public static IReadOnlyDictionary<string, double> FeatureDeviations(this GroupStatistics statistics)
    {
        var shares = new Shares(statistics.Groups.Select(group => group.Weight));
        var deviations = new Dictionary<string, double>();
        for (int j = 0; j < statistics.Columns.Length; j++)
        {
            if (statistics.Columns[j].Kind == ColumnKind.Value)
                deviations[statistics.Columns[j].Feature] = DeviationOf(j);
        }

        return deviations.AsReadOnly();

        double DeviationOf(int j)
        {
            double within = shares.Mean(statistics.Groups.Select(group => group.Covariance(j, j)));
            double between = shares.Variance(statistics.Groups.Select(group => group.Mean(j)));

            // A missing value stands at the mean, and adds nothing to the sum of squares.
            int indicator = statistics.Layout.MissingOf(j);
            double present = indicator < 0 ? 1 : 1 - statistics.Columns[indicator].Mean;
            return present > 0 ? Math.Sqrt((within + between) / present) : 0;
        }
    }
}
