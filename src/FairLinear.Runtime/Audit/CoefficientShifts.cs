namespace FairLinear;

/// <summary>A coefficient in the base model, and in the fair one.</summary>
public sealed record CoefficientShift(string Name, double Before, double After)
{
    /// <summary>How far it moves.</summary>
    public double Change => After - Before;
}

/// <summary>How one group's coefficients move. Its intercept in the base model includes its group effect.</summary>
public sealed record CoefficientShifts(
    GroupKey Key,
    CoefficientShift Intercept,
    ImmutableArray<CoefficientShift> Slopes
)
{
    /// <summary>The shifts of each of a model's groups. Quantile transport has none: it bends the scores, not the coefficients.</summary>
    public static ImmutableArray<CoefficientShifts> Of(FairModel model)
    {
        LinearModel before = (model ?? throw new ArgumentNullException(nameof(model))).BaseModel;
        return model.Method == FairMethod.Quantile
            ? []
            :
            [
                .. model.Groups.Select(group => new CoefficientShifts(
                    group.Key,
                    new CoefficientShift("intercept", before.Intercept + before.EffectOf(group.Key), group.Intercept),
                    [
                        .. before.Columns.Select(
                            (column, j) => new CoefficientShift(column.Name, before.Slopes[j], group.Slopes[j])
                        ),
                    ]
                )),
            ];
    }
}
