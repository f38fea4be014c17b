namespace FairLinear;

/// <summary>Where both blind methods start: the one line for everyone that is nearest to a base model's scores.</summary>
/// <param name="Slopes">T⁻¹c, where c is the covariance of x with those scores. For least squares that is Cov(x, y), so the rows need no target.</param>
/// <param name="Total">T. For a family it is under the working weights, in which the loss is nearly a sum of squares.</param>
internal sealed record UnawareLine(double[] Slopes, TotalCovariance Total)
{
    /// <summary>T⁻¹c = β + T⁻¹·Cov(μ_S, g_S).</summary>
    public static UnawareLine Of(BaseScores scores, RowSet rows)
    {
        var groups = rows.Reweighed(scores.Model).Groups;
        var total = TotalCovariance.Of(groups, scores.Model);
        var shares = new Shares(groups.Select(group => group.Weight));
        double meanEffect = shares.Mean(scores.Effects);

        double[] slopes = [.. scores.Model.Slopes];
        var withEffects = new double[slopes.Length];
        foreach (var (s, gap) in BetweenGroups.WeightedGaps(groups).Index())
            Vectors.AddScaled(withEffects, Math.Sqrt(shares[s]) * (scores.Effects[s] - meanEffect), gap);
        Vectors.AddScaled(slopes, 1, total.Solve(withEffects));
        return new(slopes, total);
    }
}
