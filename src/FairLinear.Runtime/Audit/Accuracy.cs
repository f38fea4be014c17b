namespace FairLinear;

/// <summary>How close scores come to their targets, over the rows that have one.</summary>
internal sealed record Accuracy(
    R2Variances Variances,
    double Mse,
    double? R2,
    double? GroupWeightedR2,
    ImmutableArray<FairLinearNotice> Notices
)
{
    /// <summary>Null when no row has a target.</summary>
    public static Accuracy? Of(Cell[] groups)
    {
        Cell[] labelled = [.. groups.Where(group => group.Targets.Weight > 0)];
        if (labelled.Length == 0)
            return null;
        var p = new Shares(labelled.Select(group => group.Targets.Weight));
        Spread[] targets = [.. labelled.Select(group => group.Targets)];
        Spread[] residuals = [.. labelled.Select(group => group.Residuals)];

        var variances = new R2Variances(
            TargetWithin: p.Mean(targets.Select(y => y.Variance)),
            TargetBetween: p.Variance(targets.Select(y => y.Mean)),
            ResidualWithin: p.Mean(residuals.Select(r => r.Variance)),
            ResidualBetween: p.Variance(residuals.Select(r => r.Mean))
        );
        double mse = p.Mean(residuals.Select(r => r.Variance + (r.Mean * r.Mean)));
        double? r2 = Explained(
            variances.ResidualWithin + variances.ResidualBetween,
            variances.TargetWithin + variances.TargetBetween
        );

        GroupKey[] undefined = [.. groups.Where(group => R2Of(group) is null).Select(group => group.Key)];
        if (undefined.Length > 0)
            return new Accuracy(variances, mse, r2, GroupWeightedR2: null, [Undefined(undefined)]);
        return new Accuracy(variances, mse, r2, p.Mean(groups.Select(group => R2Of(group).GetValueOrDefault())), []);
    }

    public static double? R2Of(Cell group) => Explained(group.Residuals.Variance, group.Targets.Variance);

    /// <summary>R², which a constant target does not have.</summary>
    public static double? Explained(double residualVariance, double targetVariance) =>
        targetVariance > 0 ? 1 - (residualVariance / targetVariance) : null;

    private static FairLinearNotice Undefined(GroupKey[] groups) =>
        new(
            NoticeCode.UndefinedR2,
            Wording.Names(groups),
            $"The target is constant or absent in {Wording.List(groups)}, so R² is undefined there, and so is GWR²."
        );
}
