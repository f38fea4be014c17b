namespace FairLinear;

/// <summary>Quantile transport: f_ε = t·f + (1 − t)·f₀, with t = √ε.</summary>
internal sealed class QuantileAdjustment(ImmutableArray<GroupTransport> groups) : Adjustment
{
    // A tie of more than this share of a group leaves a visible gap to parity.
    private const double HeavyTie = 0.05;
    private const double SteepestSlope = 1e100;

    public override FairMethod Method => FairMethod.Quantile;

    public override SavedAdjustment Save() => new([], [.. groups.Select(group => group.Save())]);

    public override IEnumerable<GroupRule> Rules(BaseScores scores, double epsilon)
    {
        double t = Math.Sqrt(epsilon);
        foreach (var (s, group) in groups.Index())
        {
            double intercept = scores.Model.Intercept + scores.Effects[s];
            double mean = (t * scores.Means[s]) + ((1 - t) * group.Mean);
            double deviation = DeviationOfSum(t * scores.Deviations[s], (1 - t) * group.Deviation, group.Correlation);
            yield return new GroupRule(scores.Model.Slopes, 1, intercept, mean, deviation, MapAt(t, group));
        }
    }

    public override IEnumerable<FairLinearNotice> Warnings(BaseScores scores, double epsilon)
    {
        var ties = scores.Groups.Zip(groups, (group, transport) => (group.Key, Share: transport.LargestTie));
        var heavy = ties.Where(tie => tie.Share > HeavyTie).ToList();
        if (heavy.Count == 0)
            yield break;
        string which = Wording.List(heavy.Select(tie => Invariant($"'{tie.Key}' ({100 * tie.Share:F0}%)")));
        string cause =
            "Parity cannot be reached exactly: tied scores stay tied, "
            + $"and one score is shared by a large part of {which}.";
        yield return new FairLinearNotice(NoticeCode.TiedScores, Wording.Names(heavy.Select(tie => tie.Key)), cause);
    }

    private static PiecewiseLinear MapAt(double t, GroupTransport group)
    {
        double[] outputs = [.. group.Scores.Zip(group.Parity, (f, f0) => (t * f) + ((1 - t) * f0))];
        return new PiecewiseLinear(group.Scores, outputs, t + ((1 - t) * OuterSlope(group.Scores, group.Parity)));
    }

    /// <summary>Beyond the fitted range the map goes on with its average slope.</summary>
    private static double OuterSlope(double[] scores, double[] parity) =>
        parity[^1] > parity[0] ? Math.Min((parity[^1] - parity[0]) / (scores[^1] - scores[0]), SteepestSlope) : 1;

    private static double DeviationOfSum(double first, double second, double correlation) =>
        double.Hypot(first + (correlation * second), Math.Sqrt(1 - (correlation * correlation)) * second);
}
