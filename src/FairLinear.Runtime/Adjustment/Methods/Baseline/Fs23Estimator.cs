namespace FairLinear;

/// <summary>
/// Fukuchi and Sakuma's f = E‖β_S‖·⟨β_s / ‖β_s‖, x − μ_s⟩ + E⟨β_S, μ_S⟩, where β_s is group s's own slope, without an intercept.
/// </summary>
/// <param name="model">Gives the columns.</param>
/// <param name="groups">All the rows, in the model's columns.</param>
/// <param name="split">Whether the estimates come from separate parts of the rows, for which a group may be too small.</param>
internal sealed class Fs23Estimator(LinearModel model, ImmutableArray<GroupMoments> groups, bool split)
{
    // The paper's experiments give 0 as the estimate for a group with no more rows than this for each column.
    private const int RowsForThirds = 18;
    private const int RowsForHalves = 12;

    private static readonly FitOptions ThroughOrigin = new() { GroupEffect = GroupEffect.None, Intercept = false };

    public IEnumerable<(ImmutableArray<double> Slopes, double Intercept)> Lines(
        GroupStatistics[] thirds,
        GroupStatistics[] halves
    )
    {
        var shares = new Shares(groups.Select(group => group.Weight));
        double commonNorm = shares.Mean(Estimates(thirds[0], RowsForThirds, SlopesOf).Select(Norm));
        double[][] directions = Estimates(thirds[1], RowsForThirds, SlopesOf);
        double[][] means = Estimates(thirds[2], RowsForThirds, MeansOf);

        double[][] slopesForConstant = Estimates(halves[0], RowsForHalves, SlopesOf);
        double[][] meansForConstant = Estimates(halves[1], RowsForHalves, MeansOf);
        double constant = shares.Mean(slopesForConstant.Zip(meansForConstant, (beta, mu) => Vectors.Dot(beta, mu)));

        foreach (var (direction, mean) in directions.Zip(means))
        {
            double length = Norm(direction);
            double[] slopes = [.. direction.Select(slope => length > 0 ? commonNorm * slope / length : 0)];
            yield return ([.. slopes], constant - Vectors.Dot(slopes, mean));
        }
    }

    private static double Norm(double[] vector) => Math.Sqrt(Vectors.Dot(vector, vector));

    private static double[] MeansOf(GroupMoments group) => group.All.Means()[..^1];

    private double[] SlopesOf(GroupMoments group)
    {
        var equations = NormalEquations.Of([new GroupMoments(group.Key, group.Labelled, null)], ThroughOrigin);
        return Solution.Of(equations, penalty: null).Slopes;
    }

    /// <summary>One estimate for each group, from one part of the rows.</summary>
    private double[][] Estimates(GroupStatistics part, int rowsForEachColumn, Func<GroupMoments, double[]> estimate)
    {
        var inPart = model.Align(part).Groups.ToDictionary(group => group.Key);
        return [.. groups.Select(EstimateOf)];

        double[] EstimateOf(GroupMoments group)
        {
            if (split && group.Rows <= rowsForEachColumn * model.Columns.Length)
                return new double[model.Columns.Length];
            if (inPart.GetValueOrDefault(group.Key) is { Labelled: not null } rows)
                return estimate(rows);
            string cause = $"A part has no labelled row of the group '{group.Key}'.";
            const string advice = "Split each group evenly.";
            throw new FairLinearException(NoticeCode.UnlabeledGroup, [$"{group.Key}"], cause, advice);
        }
    }
}
