namespace FairLinear;

// The base model's groups are all that the method needs, so it saves nothing of its own.
internal sealed partial class GaussianMethod : AdjustmentMethod
{
    // A group's scores are scaled up by about the widest deviation over its own, which must leave them finite.
    private const double SmallestShareOfWidest = 1e-100;

    public override FairMethod Choice => FairMethod.Gaussian;

    public override SavedAdjustment Read(JsonPart root, JsonPart[] groups, int columns)
    {
        double widest = groups.Max(group => group["deviation"].Number());
        foreach (JsonPart group in groups)
            _ = group["deviation"].Number(least: SmallestShareOfWidest * widest);
        return SavedAdjustment.Nothing;
    }
}
