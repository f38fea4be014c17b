namespace FairLinear;

/// <summary>
/// Picks the feature to drop next, from the statistics alone. Smaller scores have less unfairness and rank people as
/// before, so unfairness counts as a share of the scores' variance.
/// </summary>
/// <param name="unaware">The model of every feature.</param>
/// <param name="aligned">The fitted rows, in its columns and groups.</param>
/// <param name="metric">T, under a family's working weights. What a line explains of the target is βᵀTβ.</param>
internal sealed class GreedyDrops(LinearModel unaware, GroupStatistics aligned, TotalCovariance metric)
{
    // Under 1, so that the one proxy goes first even if it is also the one feature that predicts anything.
    private const double WeightOfAccuracy = 0.5;

    /// <summary>The one whose absence removes the largest share of the unfairness, less half the share that it costs of what is explained.</summary>
    public int NextToDrop(LinearModel current, int[] dropped)
    {
        ColumnLayout layout = unaware.Layout;
        int[] features = [.. Enumerable.Range(0, layout.Schema.Features.Length).Except(dropped)];
        int[] columns =
        [
            .. features.SelectMany(layout.ColumnsThatRead).Except(dropped.SelectMany(layout.ColumnsThatRead)).Order(),
        ];
        TotalCovariance total = metric.Among(columns);

        // The same scores, with no slope on a column that follows from others.
        double[] slopes = total.Solve(total.Times(current.Slopes.ToArray().At(columns)));
        double startingUnfairness = RelativeUnfairness([.. unaware.Slopes]);
        double allExplained = Explained([.. unaware.Slopes]);
        double Merit(int feature)
        {
            int[] own = [.. layout.ColumnsThatRead(feature).Intersect(columns).Select(j => Array.IndexOf(columns, j))];
            var without = new double[layout.Count];
            foreach (var (j, slope) in columns.Zip(Without(own, slopes, total)))
                without[j] = slope;
            double accuracy = Share(Explained(without), allExplained);
            return (WeightOfAccuracy * accuracy) - Share(RelativeUnfairness(without), startingUnfairness);
        }

        return features.MaxBy(Merit);
    }

    private static double Share(double part, double whole) => whole > 0 ? part / whole : 0;

    /// <summary>The nearest slopes that are 0 on the columns F. With P = T⁻¹, they are β − P_F·(P_FF)⁻¹·β_F.</summary>
    private static double[] Without(int[] columns, double[] slopes, TotalCovariance total)
    {
        double[] Unit(int column) => [.. slopes.Select((_, j) => j == column ? 1.0 : 0)];
        double[][] inverse = [.. columns.Select(Unit).Select(total.Solve)];
        var block = SymmetricSolver.Factor([.. inverse.Select(row => row.At(columns))], columns.Length);

        double[] without = [.. slopes];
        foreach (var (factor, row) in block.Solve(slopes.At(columns)).Zip(inverse))
            Vectors.AddScaled(without, -factor, row);
        return without;
    }

    private double Explained(double[] slopes) => Vectors.Dot(slopes, metric.Times(slopes));

    private double RelativeUnfairness(double[] slopes)
    {
        double[] deviations = [.. aligned.Groups.Select(group => group.All.DeviationOf(slopes))];
        var unfairness = Unfairness.Of(
            aligned.Shares,
            aligned.Groups.Select(group => group.All.MeanOf(slopes)),
            deviations
        );
        double variance = unfairness.Mean + aligned.Shares.Mean(deviations.Select(sigma => sigma * sigma));
        return Share(unfairness.Total, variance);
    }
}
