namespace FairLinear;

internal sealed partial class QuantileMethod : AdjustmentMethod
{
    public override FairMethod Choice => FairMethod.Quantile;

    public override SavedAdjustment Read(JsonPart root, JsonPart[] groups, int columns) =>
        new([], [.. groups.Select(group => GroupTransport.Read(group).Save())]);
}

/// <summary>One group's transport to the barycentre, and what it does to the group's scores.</summary>
/// <param name="Scores">The knots: base scores, strictly increasing.</param>
/// <param name="Parity">f₀ at each knot.</param>
/// <param name="Mean">The mean of f₀ in the group.</param>
/// <param name="Deviation">Its deviation.</param>
/// <param name="Correlation">Its correlation with the base score.</param>
/// <param name="LargestTie">The largest share of the group that has one base score.</param>
internal sealed record GroupTransport(
    double[] Scores,
    double[] Parity,
    double Mean,
    double Deviation,
    double Correlation,
    double LargestTie
)
{
    public static GroupTransport Read(JsonPart group)
    {
        JsonPart map = group["transport"];
        double[] scores = [.. map["scores"].Items(1, Limits.Knots).Select(score => score.Number())];
        double[] parity = map["parity"].Numbers(scores.Length);
        if (Enumerable.Range(1, scores.Length - 1).Any(k => scores[k] <= scores[k - 1] || parity[k] < parity[k - 1]))
            throw map.Refuse("is not an increasing map");
        return new(
            scores,
            parity,
            map["mean"].Number(),
            map["deviation"].Number(least: 0),
            map["correlation"].Number(0, 1),
            map["largestTie"].Number(0, 1)
        );
    }

    public static GroupTransport Restore(SavedObject map) =>
        new(
            map.Vector("scores"),
            map.Vector("parity"),
            map.Number("mean"),
            map.Number("deviation"),
            map.Number("correlation"),
            map.Number("largestTie")
        );

    public SavedObject Save() =>
        new(
            "transport",
            ("scores", Scores),
            ("parity", Parity),
            ("mean", Mean),
            ("deviation", Deviation),
            ("correlation", Correlation),
            ("largestTie", LargestTie)
        );
}
