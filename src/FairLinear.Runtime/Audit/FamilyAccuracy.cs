namespace FairLinear;

/// <summary>How close a family's scores come to their targets. A figure that is undefined is null.</summary>
internal sealed record FamilyAccuracy(double? Deviance, double? ActualOverPredicted, double? Auc)
{
    public static FamilyAccuracy Of(Cell[] groups, Likelihood family)
    {
        var labelled = TargetComparison.Of(groups, withIntervals: false);
        double deviance = labelled.Total(row => family.Deviance(row.Target!.Value, row.Score));
        bool hasDeviance = groups.Any(group => group.Targets.Weight > 0) && deviance < double.PositiveInfinity;
        return new(
            hasDeviance ? Math.Max(deviance, 0) : null,
            labelled.ActualOverPredicted()?.Value,
            family.IsLogistic ? labelled.Auc()?.Value : null
        );
    }
}
