namespace FairLinear;

internal sealed partial class BaselineMethod : AdjustmentMethod
{
    public override FairMethod Choice => FairMethod.Baseline;

    public override SavedAdjustment Read(JsonPart root, JsonPart[] groups, int columns)
    {
        if (root["epsilon"].Number() != 0)
            throw root["epsilon"].Refuse("is not 0, and a baseline has no other");
        return new([], [.. groups.Select(group => FixedLine.Read(group, columns).Save())]);
    }
}

/// <summary>One group's own coefficients, with the mean and the deviation that they give its scores.</summary>
internal sealed record FixedLine(ImmutableArray<double> Slopes, double Intercept, double Mean, double Deviation)
{
    public static FixedLine Read(JsonPart group, int columns)
    {
        JsonPart rule = group["rule"];
        return new(
            [.. rule["slopes"].Numbers(columns)],
            rule["intercept"].Number(),
            rule["mean"].Number(),
            rule["deviation"].Number(least: 0)
        );
    }

    public static FixedLine Restore(SavedObject rule) =>
        new([.. rule.Vector("slopes")], rule.Number("intercept"), rule.Number("mean"), rule.Number("deviation"));

    public SavedObject Save() =>
        new("rule", ("slopes", Slopes.ToArray()), ("intercept", Intercept), ("mean", Mean), ("deviation", Deviation));
}
