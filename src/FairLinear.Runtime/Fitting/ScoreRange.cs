namespace FairLinear;

/// <summary>Warns when least squares gives scores that the target can never have, and names the family that would not.</summary>
internal static class ScoreRange
{
    // Where there are no rows to score, a group's scores are taken to reach this many deviations from their mean.
    private const double UsualReach = 2;

    // A score that is outside by less than this share of the mean target is as good as at the edge.
    private const double Slack = 1e-3;

    private const double Rounding = 1e-9;

    /// <param name="statistics">The fitted rows.</param>
    /// <param name="model">Gives the columns.</param>
    /// <param name="slopes">β.</param>
    /// <param name="score">Turns a group's ⟨β, x⟩ into its score.</param>
    public static IEnumerable<FairLinearNotice> Warnings(
        GroupStatistics statistics,
        LinearModel model,
        ImmutableArray<double> slopes,
        Func<GroupKey, double, double> score
    )
    {
        if (statistics.Range is { LeastTarget: < 0 } || statistics.TargetMoments is not { TargetVariance: > 0 } rows)
            yield break;
        bool isBinary = IsBinary(rows);
        if (!isBinary && statistics.Range is null)
            yield break;

        double slack = Slack * rows.TargetMean;
        bool IsOutside(double value) => value < -slack || (isBinary && value > 1 + slack);
        var probes = statistics.Range?.Probes ?? [];
        FeatureRule[] rules = model.Layout.RulesOf(slopes);
        var sums = probes.IsEmpty
            ? LikelyEnds(model.Align(statistics), [.. slopes])
            : probes.SelectMany(some => some.SumsOf(rules));
        if (sums.Any(row => IsOutside(score(row.Group, row.Sum))))
            yield return Warning(statistics, isBinary, isSure: !probes.IsEmpty);
    }

    /// <summary>Whether the target is 0 or 1, which shows in its variance: only such a target has m(1 − m), barring coincidence.</summary>
    private static bool IsBinary(Moments rows) =>
        Math.Abs(rows.TargetVariance - (rows.TargetMean * (1 - rows.TargetMean))) <= Rounding * rows.TargetVariance;

    private static IEnumerable<(GroupKey Group, double Sum)> LikelyEnds(GroupStatistics aligned, double[] beta)
    {
        foreach (GroupMoments group in aligned.Groups)
        {
            double reach = UsualReach * group.All.DeviationOf(beta);
            yield return (group.Key, group.All.MeanOf(beta) - reach);
            yield return (group.Key, group.All.MeanOf(beta) + reach);
        }
    }

    private static FairLinearNotice Warning(GroupStatistics statistics, bool isBinary, bool isSure)
    {
        string target = statistics.Schema.Target!.Name;
        string gives = $"least squares {(isSure ? "gives" : "probably gives")} some rows a score";
        if (isBinary)
        {
            string outside = $"{target} is 0 or 1, and {gives} outside that range.";
            string remedy = "Family.Logistic gives probabilities.";
            return new(NoticeCode.ScoresOutOfRange, [target, $"{Family.Logistic}"], outside, remedy);
        }

        Family forCosts = statistics.Range!.LeastTarget > 0 ? Family.Gamma : Family.Tweedie;
        string cause = $"{target} is never negative, and {gives} below 0.";
        string advice = $"Use Family.Poisson for counts, or Family.{forCosts} for amounts.";
        return new(NoticeCode.ScoresOutOfRange, [target, $"{Family.Poisson}", $"{forCosts}"], cause, advice);
    }
}
