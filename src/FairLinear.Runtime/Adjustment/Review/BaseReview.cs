namespace FairLinear;

/// <summary>Checks the scores of a family's base model, which can be absurd even when the fit has converged.</summary>
/// <param name="model">The base model.</param>
/// <param name="rows">The rows.</param>
internal sealed class BaseReview(LinearModel model, RowSet rows)
{
    // Drift between two populations seldom moves the odds or the rate by more than this factor.
    private const double MostDrift = 3;

    // No population's mean probability is this near 0 or 1.
    private const double Certain = 1e-9;
    private const double StandardErrors = 3;

    private const string WrongScale =
        "Coefficients must be those of the target's log-odds or logarithm: "
        + "not points, and not of the opposite outcome.";

    private readonly Likelihood _family = model.Likelihood!;

    private readonly BinnedGroup[] _links =
    [
        .. rows.BaseScoresOf(model).Groups.Select(group => group.Through(sum => sum + model.InterceptOf(group.Key))),
    ];

    private string WildFeature => model.Schema.Terms[Culprit.Of(model, model.Slopes, rows)].Name;

    /// <summary>Refuses scores that overflow. One row would set their mean, and restoring that mean would take all other scores to 0.</summary>
    public void RequireFiniteScores()
    {
        double largest = _links.SelectMany(group => group.All).Max(point => point.Sum);
        if (_family.Score(largest) <= Limits.Magnitude)
            return;

        string cause =
            $"The base model gives some of these rows a logarithm of about {Figure.Of(largest)}, "
            + $"so their scores overflow. Of the features, {WildFeature} reaches furthest.";
        string advice = model.IsBrought
            ? "Look for a wild value, or for coefficients on another scale."
            : Culprit.Remedy;
        throw new FairLinearException(NoticeCode.ScoreOverflow, [], cause, advice);
    }

    public IEnumerable<FairLinearNotice> Warnings()
    {
        if (model.Schema.GivenScores is not null)
            return [];
        Spread scores = ScoresAt(_links.SelectMany(group => group.Labelled));
        FairLinearNotice? warning =
            scores.Weight > 0 && model.Schema.Target is { } target
                ? AgainstTheTarget(scores, target.Name)
                : Certainty();
        return warning is null ? [] : [warning];
    }

    private Spread ScoresAt(IEnumerable<WeightedSum> links) => WeightedSum.SpreadOf(links, _family.Score);

    private FairLinearNotice? Certainty()
    {
        double mean = ScoresAt(_links.SelectMany(group => group.All)).Mean;
        bool isCertain = _family.IsLogistic && _family.IsAtAnEnd(mean, Certain);
        return isCertain ? Implausible($"The base model gives every row a probability of {Math.Round(mean)}.") : null;
    }

    private FairLinearNotice? AgainstTheTarget(Spread scores, string name)
    {
        double target = _links.SelectMany(group => group.Targets).Sum(point => point.Weight) / scores.Weight;
        double drift = _family.Link(scores.Mean) - _family.Link(target);
        if (Math.Abs(drift) > Math.Log(MostDrift) && !_family.IsAtAnEnd(target))
        {
            string means =
                $"The base model's scores average {Figure.Of(scores.Mean)}, and {name} averages {Figure.Of(target)}.";
            bool isByAFewRows = drift > 0 && !_family.IsLogistic && !model.IsBrought && scores.Deviation > scores.Mean;
            return isByAFewRows ? OfASkewedFeature(means) : Implausible(means);
        }

        double[] agreements = [.. model.Align(rows.Statistics).Groups.Select(Agreement)];
        bool opposes = agreements.Any(z => z < -StandardErrors) && !agreements.Any(z => z > StandardErrors);
        return opposes ? Implausible($"The base model's scores fall as {name} rises.") : null;
    }

    private FairLinearNotice OfASkewedFeature(string means)
    {
        string feature = WildFeature;
        string cause =
            $"{means} {feature} is skewed, and a score grows exponentially with it, so a few rows get vast ones.";
        return new(NoticeCode.ImplausibleScores, [feature], cause, Culprit.Remedy);
    }

    private FairLinearNotice Implausible(string cause) =>
        new(
            NoticeCode.ImplausibleScores,
            [],
            cause,
            model.IsBrought
                ? WrongScale
                : "Check that the model has an intercept and group effects, and was fitted on rows like these."
        );

    /// <summary>The correlation of η with the target in a group, in standard errors.</summary>
    private double Agreement(GroupMoments group)
    {
        if (group.Labelled is not { } labelled)
            return 0;
        double deviations = labelled.DeviationOf(model.Slopes.AsSpan()) * Math.Sqrt(labelled.TargetVariance);
        return labelled.CovarianceWith(model.Slopes.AsSpan())[^1] / deviations * Math.Sqrt(labelled.EffectiveRows);
    }
}
