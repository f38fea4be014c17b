namespace FairLinear;

/// <summary>One group's transport to the barycentre, and what it does to the group's scores.</summary>
/// <param name="Scores">The knots: base scores, strictly increasing.</param>
/// <param name="Parity">f₀ at each knot.</param>
/// <param name="Mean">The mean of f₀ in the group.</param>
/// <param name="Deviation">Its deviation.</param>
/// <param name="Correlation">Its correlation with the base score.</param>
/// <param name="LargestTie">The largest share of the group that has one base score.</param>
internal sealed record GroupTransport(
    double[] Scores,
    double[] Parity,
    double Mean,
    double Deviation,
    double Correlation,
    double LargestTie
);

/// <summary>Quantile transport: f₀ = Σ p_r Q_r(F_s(f)), and f_ε = t·f + (1 − t)·f₀ with t = √ε.</summary>
internal sealed class QuantileAdjustment(ImmutableArray<GroupTransport> groups) : Adjustment
{
    private const double HeavyTie = 0.05;

    public ImmutableArray<GroupTransport> Groups { get; } = groups;

    public override FairMethod Method => FairMethod.Quantile;

    public static QuantileAdjustment For(BaseScores scores, ScoreSummary summary)
    {
        summary.RequireModel(scores.Model);
        foreach (GroupKey key in scores.Groups.Select(group => group.Key).Union(summary.Groups.Keys))
        {
            long first = scores.Groups.FirstOrDefault(group => group.Key.Equals(key))?.Rows ?? 0,
                second = summary.Groups.GetValueOrDefault(key).Rows;
            if (first != second)
                throw new FairLinearException(
                    $"The group '{key}' has {first} rows in the statistics and {second} in the summary. Quantile transport must see the same rows twice."
                );
        }

        Distribution[] distributions = [.. scores.Groups.Select(group => summary.Groups[group.Key].Scores)];
        foreach (var (s, group) in scores.Groups.Index())
        {
            if (
                Math.Abs(distributions[s].Moments().Mean - scores.Means[s])
                > (1e-3 * group.Deviation)
                    + (1e-9 * (Math.Abs(group.FeatureMean) + Math.Abs(scores.Means[s]) + scores.Deviations.Max()))
            )
                throw new FairLinearException(
                    $"The group '{group.Key}' has another mean score in the summary than in the statistics. Quantile transport must see the same rows twice."
                );
        }

        // Tied scores cannot be parted, so they get the barycentre's mean over the ranks that they share.
        double integral = 0,
            rank = 0,
            origin = scores.Shares.Mean(scores.Means);
        var last = new (double Integral, double Rank)[distributions.Length];
        double[][] targets = [.. distributions.Select(distribution => new double[distribution.Count])];
        Transport.Walk(distributions, scores.Shares, (length, barycentre, _, s, i) =>
        {
            (integral, rank) = (integral + (length * (barycentre - origin)), rank + length);
            double mean =
                rank - last[s].Rank > 1e-9
                    ? origin + ((integral - last[s].Integral) / (rank - last[s].Rank))
                    : barycentre;
            targets[s][i] = i == 0 ? mean : Math.Max(mean, targets[s][i - 1]);
            last[s] = (integral, rank);
        });
        return new QuantileAdjustment([.. distributions.Zip(targets, Fit)]);
    }

    public override IEnumerable<GroupRule> Rules(BaseScores scores, double epsilon)
    {
        double t = Math.Sqrt(epsilon);
        foreach (var (s, group) in Groups.Index())
        {
            double kept = t * scores.Deviations[s],
                moved = (1 - t) * group.Deviation;
            yield return new GroupRule(
                scores.Model.Slopes,
                1,
                scores.Model.Intercept + scores.Effects[s],
                (t * scores.Means[s]) + ((1 - t) * group.Mean),
                double.Hypot(
                    kept + (group.Correlation * moved),
                    Math.Sqrt(1 - (group.Correlation * group.Correlation)) * moved
                ),
                new PiecewiseLinear(
                    group.Scores,
                    [.. group.Scores.Zip(group.Parity, (f, f0) => (t * f) + ((1 - t) * f0))],
                    t + ((1 - t) * OuterSlope(group.Scores, group.Parity))
                )
            );
        }
    }

    public override IEnumerable<string> Warnings(BaseScores scores, double epsilon)
    {
        string[] tied =
        [
            .. Groups
                .Zip(scores.Groups)
                .Where(g => g.First.LargestTie > HeavyTie)
                .Select(g => Invariant($"'{g.Second.Key}' ({100 * g.First.LargestTie:F0}%)")),
        ];
        if (tied.Length > 0)
            yield return $"Parity cannot be reached exactly: tied scores stay tied, and one score is shared by a large part of {Wording.List(tied)}.";
    }

    /// <summary>Beyond the fitted range the map goes on with its average slope.</summary>
    private static double OuterSlope(double[] scores, double[] parity) =>
        parity[^1] > parity[0] ? Math.Min((parity[^1] - parity[0]) / (scores[^1] - scores[0]), 1e100) : 1;

    private static GroupTransport Fit(Distribution scores, double[] parity)
    {
        int[] knots = Knots(scores);
        double[] inputs = [.. knots.Select(i => scores.Values[i])],
            outputs = [.. knots.Select(i => parity[i])];

        // The moments are those of the map as it is stored, not of the exact transport.
        var map = new PiecewiseLinear(inputs, outputs, 1);
        var (mean, deviation) = scores.Moments();
        var mapped = default(Spread);
        double covariance = 0,
            largestTie = 0;
        for (int i = 0; i < scores.Count; i++)
        {
            double share = scores.ShareAt(i),
                value = map.At(scores.Values[i]);
            mapped.Add(value, share);
            covariance += share * (scores.Values[i] - mean) * (value - outputs[outputs.Length / 2]);
            largestTie = Math.Max(largestTie, share);
        }

        double spread = Math.Sqrt(mapped.Variance);
        return new GroupTransport(
            inputs,
            outputs,
            mapped.Mean,
            spread,
            spread * deviation > 0 ? Math.Clamp(covariance / spread / deviation, 0, 1) : 1,
            largestTie
        );
    }

    /// <summary>Every value if they are few. Otherwise the quantiles at evenly spaced angles, which are dense in the tails, where skewed scores bend most.</summary>
    private static int[] Knots(Distribution scores) =>
        scores.Count <= Limits.Knots
            ? [.. Enumerable.Range(0, scores.Count)]
            :
            [
                .. Enumerable
                    .Range(0, Limits.Knots)
                    .Select(k => scores.IndexOfShare(Math.Pow(Math.Sin(Math.PI / 2 * k / (Limits.Knots - 1)), 2)))
                    .Distinct(),
            ];
}
