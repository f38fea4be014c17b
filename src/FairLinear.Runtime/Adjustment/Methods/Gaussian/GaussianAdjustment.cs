namespace FairLinear;

/// <summary>The paper's fair predictor: f_ε(x, s) = σ_s(ε)·⟨β, x − μ_s⟩ / σ_s + m_s(ε).</summary>
internal sealed class GaussianAdjustment : Adjustment
{
    public override FairMethod Method => FairMethod.Gaussian;

    public override SavedAdjustment Save() => SavedAdjustment.Nothing;

    public override IEnumerable<GroupRule> Rules(BaseScores scores, double epsilon)
    {
        double t = Math.Sqrt(epsilon);
        double commonMean = scores.Shares.Mean(scores.Means);
        double commonDeviation = scores.Shares.Mean(scores.Deviations);
        foreach (var (s, group) in scores.Groups.Index())
        {
            double mean = ((1 - t) * commonMean) + (t * scores.Means[s]);
            double deviation = ((1 - t) * commonDeviation) + (t * group.Deviation);
            double scale = group.Deviation > 0 ? deviation / group.Deviation : 1;
            double intercept = mean - (scale * group.FeatureMean);

            // Measured from the coefficients, not copied from their aim: otherwise the theorem could not fail.
            double reachedMean = (scale * group.FeatureMean) + intercept;
            double reachedDeviation = scale * group.Deviation;
            yield return new GroupRule(scores.Model.Slopes, scale, intercept, reachedMean, reachedDeviation);
        }
    }
}
