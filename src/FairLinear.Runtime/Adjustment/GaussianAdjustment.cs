namespace FairLinear;

/// <summary>The paper's fair predictor: f_ε(x, s) = σ_s(ε)·⟨β, x − μ_s⟩ / σ_s + m_s(ε).</summary>
internal sealed class GaussianAdjustment : Adjustment
{
    // Scaling up a deviation this much smaller than the others would only magnify rounding.
    private const double Negligible = 1e-10;

    public override FairMethod Method => FairMethod.Gaussian;

    public static GaussianAdjustment For(BaseScores scores)
    {
        double floor = Negligible * scores.Shares.Mean(scores.Deviations);
        GroupKey[] flat =
        [
            .. scores.Groups.Where(group => floor > 0 && group.Deviation <= floor).Select(group => group.Key),
        ];
        return flat.Length == 0
            ? new GaussianAdjustment()
            : throw new FairLinearException(
                $"The scores do not vary within {(flat.Length == 1 ? "the group" : "the groups")} {Wording.List(flat)}, so no scaling can give them the others' spread. "
                    + $"Set FitOptions.PoolGroupsUnder to {SizeThatPools(scores, flat)} or more, which pools the groups under that size into one, or leave those rows out."
            );
    }

    /// <summary>A group needs at least one other to be pooled with.</summary>
    private static long SizeThatPools(BaseScores scores, GroupKey[] flat) =>
        1
        + Math.Max(
            scores.Groups.Where(group => flat.Contains(group.Key)).Max(group => group.Rows),
            scores.Groups.Select(group => group.Rows).Order().ElementAt(1)
        );

    public override IEnumerable<GroupRule> Rules(BaseScores scores, double epsilon)
    {
        double t = Math.Sqrt(epsilon);
        double commonMean = scores.Shares.Mean(scores.Means),
            commonDeviation = scores.Shares.Mean(scores.Deviations);
        foreach (var (s, group) in scores.Groups.Index())
        {
            double mean = ((1 - t) * commonMean) + (t * scores.Means[s]);
            double deviation = ((1 - t) * commonDeviation) + (t * group.Deviation);
            double scale = group.Deviation > 0 ? deviation / group.Deviation : 1;
            double intercept = mean - (scale * group.FeatureMean);

            // Measured from the coefficients, not copied from their aim: otherwise the theorem could not fail.
            yield return new GroupRule(
                scores.Model.Slopes,
                scale,
                intercept,
                (scale * group.FeatureMean) + intercept,
                scale * group.Deviation
            );
        }
    }
}
