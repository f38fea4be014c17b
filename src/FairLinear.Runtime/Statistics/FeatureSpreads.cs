namespace FairLinear;

internal static class FeatureSpreads
{
    /// <summary>Each number's deviation over all groups, among the rows that have it. A curve's is within its end knots, and bands have none.</summary>
    public static IReadOnlyDictionary<string, double> FeatureDeviations(this GroupStatistics statistics)
    {
        Shares shares = statistics.Shares;
        var ofLines = statistics.Layout.Amounts.Select(j => (statistics.Columns[j].Feature, OfLine(j)));
        var curves = statistics.Schema.Features.Index().Where(feature => feature.Item.Knots.Count > 0);
        var ofCurves = curves.Select(curve => (curve.Item.Name, OfCurve(curve.Item, curve.Index)));
        return ofLines.Concat(ofCurves).ToDictionary().AsReadOnly();

        double OfLine(int j)
        {
            double within = shares.Mean(statistics.Groups.Select(group => group.Covariance(j, j)));
            double between = shares.Variance(statistics.Groups.Select(group => group.Mean(j)));
            double present = statistics
                .Layout.TermOf(j)
                .Learn(statistics.Layout, j, k => statistics.Columns[k].Mean)
                .Share;
            return AmongPresent(within + between, present);
        }

        // The number is the curve whose heights are the knots themselves.
        double OfCurve(RecordField curve, int feature)
        {
            var grid = new GridColumns(statistics.Layout, feature);
            var slopes = new double[statistics.Layout.Count];
            Vectors.AddAt(slopes, grid.Places, grid.Centred([.. curve.Knots]));
            double variance = shares.Mean(statistics.Groups.Select(group => group.All.MeanSquareOf(slopes, 0)));
            return AmongPresent(variance, grid.Places.Sum(j => statistics.Columns[j].Mean));
        }
    }

    /// <summary>A missing value stands at the mean, and adds nothing to the sum of squares.</summary>
    private static double AmongPresent(double variance, double present) =>
        present > 0 ? Math.Sqrt(variance / present) : 0;
}
