namespace FairLinear;

/// <summary>Fits quantile transport: for each group, the map f₀ = Σ p_r Q_r(F_s(f)) through a few hundred knots.</summary>
internal sealed partial class QuantileMethod
{
    // The two passes may disagree on a group's mean by this share of its deviation, because a summary is binned.
    private const double BinningError = 1e-3;
    private const double RoundingError = 1e-9;

    // Over a shorter stretch of ranks, the difference of two integrals is mostly rounding.
    private const double ShortestStretch = 1e-9;

    public override Adjustment Fit(BaseScores scores, GroupStatistics aligned, RowSet rows)
    {
        ScoreSummary summary = rows.Summarize(scores.Model);
        summary.RequireModel(scores.Model);
        RequireSameCounts(scores, summary);
        Distribution[] distributions = [.. scores.Groups.Select(group => summary.Groups[group.Key].Scores)];
        RequireSameMeans(scores, distributions);

        double[][] parity = ParityScores(scores, distributions);
        return new QuantileAdjustment([.. distributions.Zip(parity, ThroughKnots)]);
    }

    public override Adjustment Restore(SavedAdjustment saved) =>
        new QuantileAdjustment([.. saved.Groups.Select(GroupTransport.Restore)]);

    /// <summary>f₀ at each group's values. Tied scores cannot be parted, so they get the barycentre's mean over the ranks that they share.</summary>
    private static double[][] ParityScores(BaseScores scores, Distribution[] distributions)
    {
        double[][] parity = [.. distributions.Select(distribution => new double[distribution.Count])];
        var integral = new BarycentreIntegral(scores.Shares.Mean(scores.Means), distributions.Length);
        void Visit(double length, double barycentre, double _, int s, int i)
        {
            integral.Advance(length, barycentre);
            double mean = integral.MeanSinceLastAskedFor(s) ?? barycentre;
            parity[s][i] = i == 0 ? mean : Math.Max(mean, parity[s][i - 1]);
        }

        Transport.Walk(distributions, scores.Shares, Visit);
        return parity;
    }

    private static GroupTransport ThroughKnots(Distribution scores, double[] parity)
    {
        int[] knots = Knots(scores);
        double[] inputs = [.. knots.Select(i => scores.Values[i])];
        double[] outputs = [.. knots.Select(i => parity[i])];

        // The moments are those of the map as it is stored, not of the exact transport.
        var map = new PiecewiseLinear(inputs, outputs, 1);
        var (mean, deviation) = scores.Moments();
        double middle = outputs[outputs.Length / 2];
        var mapped = default(Spread);
        double covariance = 0;
        double largestTie = 0;
        for (int i = 0; i < scores.Count; i++)
        {
            double share = scores.ShareAt(i);
            double value = map.At(scores.Values[i]);
            mapped.Add(value, share);
            covariance += share * (scores.Values[i] - mean) * (value - middle);
            largestTie = Math.Max(largestTie, share);
        }

        double spread = Math.Sqrt(mapped.Variance);
        double correlation = spread * deviation > 0 ? Math.Clamp(covariance / spread / deviation, 0, 1) : 1;
        return new GroupTransport(inputs, outputs, mapped.Mean, spread, correlation, largestTie);
    }

    /// <summary>Every value if they are few. Otherwise the quantiles at evenly spaced angles, which are dense in the tails, where skewed scores bend most.</summary>
    private static int[] Knots(Distribution scores)
    {
        if (scores.Count <= Limits.Knots)
            return [.. Enumerable.Range(0, scores.Count)];
        var angles = Enumerable.Range(0, Limits.Knots).Select(k => Math.PI / 2 * k / (Limits.Knots - 1));
        return [.. angles.Select(angle => scores.IndexOfShare(Math.Pow(Math.Sin(angle), 2))).Distinct()];
    }

    private static void RequireSameCounts(BaseScores scores, ScoreSummary summary)
    {
        var counts = scores.Groups.ToDictionary(group => group.Key, group => group.Rows);
        foreach (GroupKey key in counts.Keys.Union(summary.Groups.Keys))
        {
            long first = counts.GetValueOrDefault(key);
            long second = summary.Groups.GetValueOrDefault(key).Rows;
            if (first != second)
                throw RowsChanged(key, $"has {first} rows in the statistics and {second} in the summary");
        }
    }

    private static void RequireSameMeans(BaseScores scores, Distribution[] distributions)
    {
        double widest = scores.Deviations.Max();
        foreach (var (s, group) in scores.Groups.Index())
        {
            double size = Math.Abs(group.FeatureMean) + Math.Abs(scores.Means[s]) + widest;
            double tolerance = (BinningError * group.Deviation) + (RoundingError * size);
            if (Math.Abs(distributions[s].Moments().Mean - scores.Means[s]) > tolerance)
                throw RowsChanged(group.Key, "has another mean score in the summary than in the statistics");
        }
    }

    private static FairLinearException RowsChanged(GroupKey key, string difference) =>
        new(
            NoticeCode.RowsChanged,
            [$"{key}"],
            $"The group '{key}' {difference}.",
            "Quantile transport must see the same rows twice, with the same counts. A table's FitAsync sees to that."
        );

    /// <summary>The integral of the barycentre over the ranks so far, measured from an origin so that it cancels few digits.</summary>
    private sealed class BarycentreIntegral(double origin, int groups)
    {
        private readonly (double Integral, double Rank)[] _lastAsked = new (double, double)[groups];
        private double _integral;
        private double _rank;

        public void Advance(double length, double barycentre)
        {
            _integral += length * (barycentre - origin);
            _rank += length;
        }

        /// <summary>Null if too few ranks have passed to tell.</summary>
        public double? MeanSinceLastAskedFor(int group)
        {
            var (integral, rank) = _lastAsked[group];
            _lastAsked[group] = (_integral, _rank);
            return _rank - rank > ShortestStretch ? origin + ((_integral - integral) / (_rank - rank)) : null;
        }
    }
}
