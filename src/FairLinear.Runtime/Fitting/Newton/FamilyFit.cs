namespace FairLinear;

/// <summary>Fits a family's base model, and restrains the slopes that would otherwise be infinite.</summary>
internal static class FamilyFit
{
    // A level's mean target comes from a covariance, and is good to this share of the target's deviation.
    private const double RoundingOfAMean = 1e-9;

    // Levels whose odds or rates differ a thousandfold show that a user's penalty has not held them.
    private const double WidestLikelyRange = 7;

    public static BaseFit Of(
        GroupStatistics statistics,
        FitOptions options,
        Func<LinearModel, WorkingMoments> reweigh,
        LinearModel? start
    )
    {
        NewtonStep step = FirstStep(Regression.Of(statistics, options));
        int[] levels = [.. LevelsWithOneOutcome(step)];
        step = step with { RestrainedFeatures = [.. levels.Select(j => step.Regression.Layout.Ids[j].Feature)] };

        // Restraining one feature can let another run away in its place, so the fit is repeated until none is new.
        DescentEnd end = new Descent(step, reweigh).Run(start);
        List<int> separating = [.. end.Runaways];
        while (step.Regression.Penalty is null && end.Runaways.Except(step.RestrainedFeatures).Any())
        {
            step = step with { RestrainedFeatures = step.RestrainedFeatures.AddRange(end.Runaways) };
            end = new Descent(step, reweigh).Run(start);
            separating.AddRange(end.Runaways);
        }

        if (step.Regression.Penalty is not null)
            levels = [.. levels.Where(j => IsBeyondBelief(end.Fit.Model, j))];

        separating.AddRange(HeldOnlyByThePrior(end.Fit.Model));
        var warnings = new FamilyWarnings(step)
            .Of(levels, separating, end.Converged)
            .Concat(InputWarnings.Of(statistics));
        return end.Fit.Warned(warnings) with { Step = step with { Smoothing = end.Fit.Model.Smoothing } };
    }

    /// <summary>The smoothed features whose strength has fallen as far as it may.</summary>
    private static IEnumerable<int> HeldOnlyByThePrior(LinearModel model)
    {
        if (model is not { Smoothing: { } smoothing, Likelihood.IsLogistic: true })
            return [];

        var weakest = smoothing.Strengths.Where(one =>
            one.Kind != PenaltyKind.Bend && one.Value <= Smoother.LeastOnALink(smoothing.Dispersion)
        );
        return model
            .Schema.Terms.Index()
            .Where(term => weakest.Any(one => one.Feature == term.Item.Name))
            .Select(term => term.Index);
    }

    private static bool IsBeyondBelief(LinearModel model, int column)
    {
        double[] slopes = [0, .. model.Layout.ColumnsOf(model.Layout.Ids[column].Feature).Select(j => model.Slopes[j])];
        return slopes.Max() - slopes.Min() > WidestLikelyRange;
    }

    private static NewtonStep FirstStep(Regression regression)
    {
        RecordSchema schema = regression.Layout.Schema;
        Likelihood likelihood = Likelihood.Of(schema)!;
        Moments rows = Moments.Merge(regression.Groups.Select(group => group.All))!;
        if (likelihood.IsAtAnEnd(rows.TargetMean))
            throw FamilyWarnings.OneOutcome(schema.Target!, rows.TargetMean);

        var withOwnEffect = regression.Options.GroupEffect == GroupEffect.None ? [] : regression.Groups;
        return new NewtonStep(regression, likelihood, rows)
        {
            RestrainedGroups = [.. withOwnEffect.Where(group => likelihood.IsAtAnEnd(group.All.TargetMean))],
        };
    }

    /// <summary>The indicator columns whose rows are all 0, or all 1. The first pass shows them, which saves many rounds.</summary>
    private static IEnumerable<int> LevelsWithOneOutcome(NewtonStep step)
    {
        Moments rows = step.Rows;
        double tolerance = RoundingOfAMean * Math.Sqrt(rows.TargetVariance);
        double MeanTargetIn(int j) => rows.TargetMean + (rows.Covariance(j, rows.Target) / rows.MeanAt(j));
        // Smoothing keeps a level's effect finite by itself.
        var smoothed = (step.Regression.Basis?.Penalties ?? []).Select(penalty => penalty.Feature).ToHashSet();
        ColumnLayout layout = step.Regression.Layout;
        var indicators = layout.Indicators.Where(j => !smoothed.Contains(layout.Columns[j].Feature));
        return step.Likelihood.Power == 2
            ? []
            : indicators.Where(j => step.Likelihood.IsAtAnEnd(MeanTargetIn(j), tolerance));
    }
}
