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
        ArgumentNullException.ThrowIfNull(model);
        return model.Method.IsLinear() ? [.. model.Groups.Select(group => Between(model.BaseModel, group))] : [];
    }

    /// <summary>The group, and each coefficient before and after.</summary>
    public override string ToString()
    {
        static string Describe(CoefficientShift shift) =>
            $"{shift.Name} {Figure.Score(shift.Before)} → {Figure.Score(shift.After)}";
        return $"{Key}: {Wording.List(Slopes.Prepend(Intercept).Select(Describe))}";
    }

    private static CoefficientShifts Between(LinearModel before, FairGroup after)
    {
        var intercept = new CoefficientShift("intercept", before.InterceptOf(after.Key), after.Intercept);
        var slopes = before.Columns.Select(
            (column, j) => new CoefficientShift(column.Name, before.Slopes[j], after.Slopes[j])
        );
        return new CoefficientShifts(after.Key, intercept, [.. slopes]);
    }
}
