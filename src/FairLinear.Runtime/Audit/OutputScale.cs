namespace FairLinear;

/// <summary>The figures of h(η), from each group's binned η.</summary>
/// <param name="family">Gives h.</param>
/// <param name="groups">The rows in the model's groups, which may be pools.</param>
internal sealed class OutputScale(Likelihood family, ImmutableArray<GroupMoments> groups)
{
    public Shares Shares { get; } = new(groups.Select(group => group.Weight));

    /// <summary>The mean and the deviation of a function of η, in each of the model's groups.</summary>
    public Spread[] Pooled(IEnumerable<BinnedGroup> links, Func<double, double> value)
    {
        var byKey = links.ToDictionary(group => group.Key);
        return
        [
            .. groups.Select(group =>
                SpreadOf(group.Key.Members.Select(byKey.GetValueOrDefault).OfType<BinnedGroup>(), value)
            ),
        ];
    }

    public Unfairness UnfairnessOf(Spread[] scores) =>
        Unfairness.Of(Shares, scores.Select(group => group.Mean), scores.Select(group => group.Deviation));

    /// <summary>M_s is a group's mean score, and a_s its mean with E[g] in place of g_s. The direct effect is M_s − a_s.</summary>
    public UnfairnessParts PartsOf(LinearModel model, BinnedScores sums)
    {
        double commonIntercept = Shares.Mean(groups.Select(group => model.InterceptOf(group.Key)));
        var links = sums.Groups.Select(group => group.Through(sum => sum + model.InterceptOf(group.Key)));
        Spread[] scores = Pooled(links, family.Score);
        ImmutableArray<double> a =
        [
            .. Pooled(sums.Groups, sum => family.Score(sum + commonIntercept)).Select(group => group.Mean),
        ];
        ImmutableArray<double> direct = [.. scores.Zip(a, (group, withoutEffect) => group.Mean - withoutEffect)];
        return UnfairnessParts.Of(Shares, direct, a, [.. scores.Select(group => group.Deviation)]);
    }

    public ImmutableArray<GroupDistance> Distances(BinnedGroup[] links)
    {
        Spread[] scores = [.. links.Select(group => SpreadOf([group], family.Score))];
        return GroupDistance.Bare([.. links.Select(group => group.Moments)], scores.Select(s => (s.Mean, s.Deviation)));
    }

    public double? Deviance(BinnedGroup[] links, double leastLoss)
    {
        if (links.All(group => group.Labelled is []))
            return null;
        double loss = links.Sum(group => Total(group.Labelled, family.Base) - Total(group.Targets, family.Gain));
        return Math.Max(2 * (loss - leastLoss), 0) is < double.PositiveInfinity and double deviance ? deviance : null;
    }

    public double? ActualOverPredicted(BinnedGroup[] links)
    {
        double predicted = links.Sum(group => Total(group.Labelled, family.Score));
        return predicted > 0 ? links.Sum(group => Total(group.Targets, _ => 1)) / predicted : null;
    }

    private static double Total(WeightedSum[] points, Func<double, double> value) =>
        points.Sum(point => point.Weight * value(point.Sum));

    private static Spread SpreadOf(IEnumerable<BinnedGroup> links, Func<double, double> value)
    {
        Spread spread = WeightedSum.SpreadOf(links.SelectMany(group => group.All), value);
        if (Math.Abs(spread.Mean) + spread.Deviation <= Limits.Magnitude)
            return spread;
        const string cause = "A row's score overflows.";
        const string advice = "Look for numbers that are far outside the fitted range.";
        throw new FairLinearException(NoticeCode.ScoreOverflow, [], cause, advice);
    }
}
