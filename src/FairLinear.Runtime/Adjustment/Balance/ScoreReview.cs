namespace FairLinear;

/// <summary>Checks a family's scores themselves, which can be absurd even when every figure on the link scale is exact.</summary>
/// <param name="model">The base model.</param>
/// <param name="sums">The base model's ⟨β, x⟩ on the rows, in bins.</param>
/// <param name="statistics">The statistics of those rows.</param>
internal sealed class ScoreReview(LinearModel model, BinnedScores sums, GroupStatistics statistics)
{
    // Groups nearer than this share of the scores' deviation are as good as equal, whichever way they moved.
    private const double LeastDistance = 0.1;

    // Drift between two populations seldom moves the odds or the rate by more than this factor.
    private const double MostDrift = 3;

    // No population's mean probability is this near 0 or 1.
    private const double Certain = 1e-9;

    private const double StandardErrors = 3;

    private const string WrongScale =
        "Coefficients must be those of the target's log-odds or logarithm: "
        + "not points, and not of the opposite outcome.";

    private readonly Likelihood _family = model.Likelihood!;
    private readonly ImmutableArray<GroupMoments> _groups = model.Align(statistics).Groups;

    private readonly BinnedGroup[] _links =
    [
        .. sums.Groups.Select(group => group.Through(sum => sum + model.InterceptOf(group.Key))),
    ];

    /// <summary>Refuses scores that overflow. One row would set their mean, and restoring that mean would take all other scores to 0.</summary>
    public void RequireFiniteScores()
    {
        double largest = _links.SelectMany(group => group.All).Max(point => point.Sum);
        if (_family.Score(largest) <= Limits.Magnitude)
            return;

        string cause =
            $"The base model gives some of these rows a logarithm of about {Figure.Of(largest)}, "
            + "so their scores overflow.";
        const string advice = "Look for a wild value, or for coefficients on another scale.";
        throw new FairLinearException(NoticeCode.ScoreOverflow, [], cause, advice);
    }

    public IEnumerable<FairLinearNotice> Warnings(FairModel adjusted)
    {
        if (Implausibility() is { } cause)
            yield return new(NoticeCode.ImplausibleScores, [], cause, WrongScale);

        // A model that does not read the group has other slopes, and these sums are not its own.
        if (adjusted.ReadsGroup && LessFair(adjusted) is { } warning)
            yield return warning;
    }

    private double UnfairnessOf(IEnumerable<BinnedGroup> links)
    {
        Spread[] groups = [.. links.Select(group => ScoresAt(group.All))];
        var shares = new Shares(groups.Select(group => group.Weight));
        return Unfairness.Of(shares, groups.Select(group => group.Mean), groups.Select(group => group.Deviation)).Total;
    }

    private Spread ScoresAt(IEnumerable<WeightedSum> links) => WeightedSum.SpreadOf(links, _family.Score);

    private string? Implausibility()
    {
        if (model.Schema.GivenScores is not null)
            return null;

        Spread scores = ScoresAt(_links.SelectMany(group => group.Labelled));
        if (scores.Weight == 0 || model.Schema.Target is not { Name: var name })
        {
            double mean = ScoresAt(_links.SelectMany(group => group.All)).Mean;
            bool isCertain = _family.IsLogistic && _family.IsAtAnEnd(mean, Certain);
            return isCertain ? $"The base model gives every row a probability of {Math.Round(mean)}." : null;
        }

        double target = _links.SelectMany(group => group.Targets).Sum(point => point.Weight) / scores.Weight;
        double drift = Math.Abs(_family.Link(scores.Mean) - _family.Link(target));

        if (drift > Math.Log(MostDrift) && !_family.IsAtAnEnd(target))
        {
            return $"The base model's scores average {Figure.Of(scores.Mean)}, "
                + $"and {name} averages {Figure.Of(target)}.";
        }

        double[] agreements = [.. _groups.Select(Agreement)];
        bool opposes = agreements.Any(z => z < -StandardErrors) && !agreements.Any(z => z > StandardErrors);
        return opposes ? $"The base model's scores fall as {name} rises." : null;
    }

    /// <summary>The correlation of η with the target in a group, in standard errors.</summary>
    private double Agreement(GroupMoments group)
    {
        if (group.Labelled is not { } rows)
            return 0;

        double deviations = rows.DeviationOf(model.Slopes.AsSpan()) * Math.Sqrt(rows.TargetVariance);
        return rows.CovarianceWith(model.Slopes.AsSpan())[^1] / deviations * Math.Sqrt(rows.EffectiveRows);
    }

    private FairLinearNotice? LessFair(FairModel adjusted)
    {
        var adjustedLinks = sums.Groups.Select(group => group.Through(adjusted.GroupOf(group.Key).Rule.At));
        double before = UnfairnessOf(_links);
        double after = UnfairnessOf(adjustedLinks);
        double least = Math.Pow(LeastDistance * ScoresAt(_links.SelectMany(group => group.All)).Deviation, 2);
        if (!(after > before + least))
            return null;

        string feature = model.Schema.Features.Index().MaxBy(f => RangeOfSpreads(f.Index)).Item.Name;
        string cause =
            $"At ε = {Figure.Exact(adjusted.Epsilon)}, "
            + "adjusting makes the scores themselves less fair: their unfairness goes from "
            + $"{Figure.Of(before)} to {Figure.Of(after)}. Skewed or wild values do that, "
            + $"and {feature} spreads most unequally.";
        string advice = "Correct it or take its logarithm. Quantile transport is the least moved by such values.";
        return new(NoticeCode.ScoresLessFair, [feature], cause, advice);
    }

    /// <summary>How far apart the groups' deviations of one feature's terms are.</summary>
    private double RangeOfSpreads(int feature)
    {
        double[] own = [.. model.Layout.Ids.Select((id, j) => id.Feature == feature ? model.Slopes[j] : 0)];
        double[] deviations = [.. _groups.Select(group => group.All.DeviationOf(own))];
        return deviations.Max() - deviations.Min();
    }
}
