namespace FairLinear;

/// <summary>Finds the feature to blame when scores go wrong.</summary>
internal static class Culprit
{
    public const string Remedy = "Use its logarithm in its place, cap it, or correct any wild value.";

    // Each suspect adds a line to a pass over the rows, and in a database a statement.
    private const int MostSuspects = 8;

    /// <summary>The feature's position. For a family, it is the one that takes some row furthest from the mean. For least squares, it is the one whose part in the scores grew most.</summary>
    /// <param name="model">Gives the columns.</param>
    /// <param name="slopes">The slopes that gave the scores.</param>
    /// <param name="rows">The rows.</param>
    public static int Of(LinearModel model, ImmutableArray<double> slopes, RowSet rows)
    {
        ImmutableArray<GroupMoments> groups = model.Align(rows.Statistics).Groups;
        ImmutableArray<double> OwnSlopes(int feature, ImmutableArray<double> under) =>
            [.. model.Layout.Ids.Select((id, j) => id.Feature == feature ? under[j] : 0)];
        double Size(int feature, ImmutableArray<double> under)
        {
            double[] own = [.. OwnSlopes(feature, under)];
            return groups.Max(group => group.All.DeviationOf(own));
        }

        var features = Enumerable.Range(0, model.Schema.Terms.Length);
        if (model.Likelihood is null || model.Schema.Terms.Length == 1)
            return features.MaxBy(feature => Size(feature, slopes) - Size(feature, model.Slopes));

        int[] suspects = [.. features.OrderByDescending(feature => Size(feature, slopes)).Take(MostSuspects)];
        BinnedScores[] terms = rows.BinAlong(model, [.. suspects.Select(feature => OwnSlopes(feature, slopes))]);
        return suspects.Zip(terms).MaxBy(suspect => Reach(suspect.Second)).First;
    }

    /// <summary>How far one feature's term gets from its mean.</summary>
    private static double Reach(BinnedScores term)
    {
        WeightedSum[] points = [.. term.Groups.SelectMany(group => group.All)];
        double mean = WeightedSum.SpreadOf(points, sum => sum).Mean;
        return points.Max(point => Math.Abs(point.Sum - mean));
    }
}
