namespace FairLinear;

internal sealed partial class BlindMethod : AdjustmentMethod
{
    public override FairMethod Choice => FairMethod.Blind;

    public override SavedAdjustment Read(JsonPart root, JsonPart[] groups, int columns)
    {
        JsonPart[] parts = root["parts"].Items(1, columns + 1);
        return new(
            [.. parts.Select(part => BlindPart.Read(part, columns).Save())],
            [.. groups.Select(group => GroupProjection.Read(group, parts.Length).Save())]
        );
    }
}

/// <summary>A part of the unaware slope, and θ: the share of that part's variance that lies between groups.</summary>
internal sealed record BlindPart(double[] Slopes, double BetweenShare)
{
    public static BlindPart Read(JsonPart part, int columns) =>
        new(part["slopes"].Numbers(columns), part["betweenShare"].Number(0, 1));

    public static BlindPart Restore(SavedObject part) => new(part.Vector("slopes"), part.Number("betweenShare"));

    public SavedObject Save() => new("parts", ("slopes", Slopes), ("betweenShare", BetweenShare));
}

/// <summary>One group's means of the parts' scores, and the lower triangle of their covariances.</summary>
internal sealed record GroupProjection(double[] Means, double[][] Covariances)
{
    // Leaves room to add them all up.
    private const double LargestCovariance = 1e290;

    public static GroupProjection Read(JsonPart group, int parts)
    {
        JsonPart projection = group["projection"];
        return new(projection["means"].Numbers(parts), projection["covariances"].Covariances(parts, LargestCovariance));
    }

    public static GroupProjection Restore(SavedObject projection) =>
        new(projection.Vector("means"), projection.Triangle("covariances"));

    public SavedObject Save() => new("projection", ("means", Means), ("covariances", Covariances));
}
