namespace FairLinear;

// The file has no group's means or covariances of the features: only those of its scores, which FairGroup shows anyway.
internal sealed partial class BlindGaussianMethod : AdjustmentMethod
{
    /// <summary>The degree of each polynomial piece of the path. A piece has this many knots after its first.</summary>
    public const int Degree = 6;

    public const int MostPieces = 64;

    public override FairMethod Choice => FairMethod.BlindGaussian;

    public override int FormatVersion => 2;

    public override SavedAdjustment Read(JsonPart root, JsonPart[] groups, int columns)
    {
        JsonPart[] knots = root["knots"].Items(Degree + 1, (MostPieces * Degree) + 1);
        if (knots.Length % Degree != 1)
            throw root["knots"].Refuse("does not hold whole pieces of a path");
        return new(
            [.. knots.Select(knot => PathKnot.Read(knot, columns).Save())],
            [.. groups.Select(group => GroupPath.Read(group, knots.Length).Save())]
        );
    }
}

/// <summary>Slopes on the path from parity to the unaware model, and ⟨β, μ⟩ for them.</summary>
internal sealed record PathKnot(double[] Slopes, double FeatureMean)
{
    public static PathKnot Read(JsonPart knot, int columns) =>
        new(knot["slopes"].Numbers(columns), knot["featureMean"].Number());

    public static PathKnot Restore(SavedObject knot) => new(knot.Vector("slopes"), knot.Number("featureMean"));

    public SavedObject Save() => new("knots", ("slopes", Slopes), ("featureMean", FeatureMean));
}

/// <summary>One group's scores along the path.</summary>
/// <param name="Gaps">At each knot, the group's mean score less that of all groups.</param>
/// <param name="Deviations">Their deviation at each knot and half-way to the next, as a variance has twice the slopes' degree.</param>
internal sealed record GroupPath(double[] Gaps, double[] Deviations)
{
    public static GroupPath Read(JsonPart group, int knots)
    {
        JsonPart path = group["path"];
        int points = (2 * knots) - 1;
        double[] deviations = [.. path["deviations"].Items(points, points).Select(item => item.Number(least: 0))];
        return new(path["gaps"].Numbers(knots), deviations);
    }

    public static GroupPath Restore(SavedObject path) => new(path.Vector("gaps"), path.Vector("deviations"));

    public SavedObject Save() => new("path", ("gaps", Gaps), ("deviations", Deviations));
}
