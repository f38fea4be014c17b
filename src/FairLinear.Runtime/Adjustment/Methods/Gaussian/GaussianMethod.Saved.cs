namespace FairLinear;

// The base model's groups are all that the method needs, so it saves nothing of its own.
internal sealed partial class GaussianMethod : AdjustmentMethod
{
    // A group's scores are scaled up by about the widest deviation over its own, which must leave them finite.
    private const double SmallestShareOfWidest = 1e-100;

    public override FairMethod Choice => FairMethod.Gaussian;

    public override SavedAdjustment Read(JsonPart root, JsonPart[] groups, int columns)
    {
        JsonPart[] deviations = [.. groups.Select(group => group["deviation"])];
        double widest = deviations.Max(deviation => deviation.Number());
        foreach (JsonPart deviation in deviations)
        {
            if (deviation.Number() < SmallestShareOfWidest * widest)
                throw deviation.Refuse("is too small to be scaled up to the other groups'");
        }

        return SavedAdjustment.Nothing;
    }
}
