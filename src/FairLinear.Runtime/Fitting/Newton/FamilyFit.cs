namespace FairLinear;

/// <summary>A family's base model, and the step that gave it, which intervals take once more for each resample.</summary>
internal sealed record FamilyFit(LinearModel Model, NewtonStep Step)
{
    // A level's mean target comes from a covariance, and is good to this share of the target's deviation.
    private const double RoundingOfAMean = 1e-9;

    // Levels whose odds or rates differ a thousandfold show that a user's penalty has not held them.
    private const double WidestLikelyRange = 7;

    public static FamilyFit Of(
        GroupStatistics statistics,
        FitOptions options,
        Func<LinearModel, WorkingMoments> reweigh
    )
    {
        NewtonStep step = FirstStep(Regression.Of(statistics, options));
        int[] levels = [.. LevelsWithOneOutcome(step)];
        step = step with { RestrainedFeatures = [.. levels.Select(j => step.Regression.Layout.Ids[j].Feature)] };

        // Once some features are restrained, others may take their place.
        DescentEnd end = new Descent(step, reweigh).Run();
        List<int> separating = [.. end.Runaways];
        while (step.Regression.Penalty is null && end.Runaways.Except(step.RestrainedFeatures).Any())
        {
            step = step with { RestrainedFeatures = step.RestrainedFeatures.AddRange(end.Runaways) };
            end = new Descent(step, reweigh).Run();
            separating.AddRange(end.Runaways);
        }

        if (step.Regression.Penalty is not null)
            levels = [.. levels.Where(j => IsBeyondBelief(end.Model, j))];

        FairLinearNotice[] warnings =
        [
            .. new FamilyWarnings(step).Of(levels, separating, end.Converged),
            .. InputWarnings.Of(statistics),
        ];
        return new(end.Model.WithNotices(warnings), step);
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
        var indicators = Enumerable
            .Range(0, rows.Target)
            .Where(j => step.Regression.Layout.Ids[j].Kind != ColumnKind.Value);
        return step.Likelihood.Power == 2
            ? []
            : indicators.Where(j => step.Likelihood.IsAtAnEnd(MeanTargetIn(j), tolerance));
    }
}
