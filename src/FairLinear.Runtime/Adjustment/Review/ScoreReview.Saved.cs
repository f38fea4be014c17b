namespace FairLinear;

/// <summary>
/// What an adjustment does to the scores themselves, at some ε from 0 to 1. A model keeps this only if the scores go wrong
/// at one of them, so that it can warn at whichever ε it is later used, without its rows.
/// </summary>
internal sealed partial class ScoreReview
{
    public const string Name = "review";

    /// <summary>Checks a file's review, if it has one.</summary>
    public static SavedObject? Read(JsonPart root, int features)
    {
        if (root.Optional(Name)?.Items(1, 1)[0] is not { } review)
            return null;

        double[] epsilons = EpsilonGrid.Read(review["epsilons"]);
        double[] unfairness =
        [
            .. review["unfairness"].Items(epsilons.Length, epsilons.Length).Select(u => u.Number(least: 0)),
        ];
        return new(
            Name,
            ("epsilons", epsilons),
            ("lowest", review["lowest"].Numbers(epsilons.Length)),
            ("highest", review["highest"].Numbers(epsilons.Length)),
            ("unfairness", unfairness),
            ("before", review["before"].Number(least: 0)),
            ("negligible", review["negligible"].Number(least: 0)),
            ("most", review["most"].Number(least: 0)),
            ("slack", review["slack"].Number(least: 0)),
            ("excludesZero", review["excludesZero"].Number(0, 1)),
            ("isEstimated", review["isEstimated"].Number(0, 1)),
            ("feature", review["feature"].Number(0, features - 1))
        );
    }
}
