namespace FairLinear;

/// <summary>How much of the target each feature explains by itself.</summary>
internal static class FeatureFit
{
    /// <summary>The R² of least squares on each feature alone, over the labelled rows. One near 1 may be the target in disguise. A constant target gives none.</summary>
    public static ImmutableArray<(string Feature, double R2)> R2OfEachFeature(this GroupStatistics statistics)
    {
        ArgumentNullException.ThrowIfNull(statistics);
        if (
            Moments.Merge(statistics.Groups.Select(group => group.Labelled)) is not { } all
            || all.Covariance(all.Target, all.Target) == 0
        )
            return [];
        return
        [
            .. statistics.Schema.Features.Select(
                (feature, f) =>
                {
                    int[] columns = [.. statistics.Layout.ColumnsOf(f)];
                    double[] withTarget = [.. columns.Select(j => all.Covariance(j, all.Target))];
                    double[] slopes = new SymmetricSolver(
                        [.. columns.Select(j => columns.Select(k => all.Covariance(j, k)).ToArray())],
                        columns.Length
                    ).Solve(withTarget);
                    return (feature.Name, Vectors.Dot(slopes, withTarget) / all.Covariance(all.Target, all.Target));
                }
            ),
        ];
    }
}
