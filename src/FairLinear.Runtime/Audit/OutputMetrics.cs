namespace FairLinear;

/// <summary>A family's model on the scale of its scores: probabilities, rates or costs. ε is exact on the link, and these are measured.</summary>
public sealed class OutputMetrics
{
    private OutputMetrics(
        ImmutableArray<GroupMetrics> groups,
        Unfairness linkUnfairness,
        UnfairnessParts baseUnfairness
    )
    {
        Groups = groups;
        Unfairness = Unfairness.Of(groups.Select(group => (group.Share, group.Mean, group.Deviation)));
        LinkUnfairness = linkUnfairness;
        BaseUnfairness = baseUnfairness;
    }

    /// <summary>Each group's mean score and deviation. Groups that the model pools are one here.</summary>
    public ImmutableArray<GroupMetrics> Groups { get; }

    /// <summary>The unfairness of the scores.</summary>
    public Unfairness Unfairness { get; }

    /// <summary>The unfairness of their links.</summary>
    public Unfairness LinkUnfairness { get; }

    /// <summary>The unfairness of the base model's scores, in four parts that add up to it.</summary>
    public UnfairnessParts BaseUnfairness { get; }

    /// <summary>Each group's distance from parity, with no group pooled.</summary>
    public ImmutableArray<GroupDistance> Distances { get; private init; }

    /// <summary>The deviance, summed over the rows that have a target. Null if there are none.</summary>
    public double? Deviance { get; private init; }

    /// <summary>The sum of those rows' targets over that of their scores.</summary>
    public double? ActualOverPredicted { get; private init; }

    /// <summary>Measures a family's model on some rows, which need no target. It takes a pass or two.</summary>
    /// <exception cref="ArgumentException">The model is least squares, whose scores have only one scale.</exception>
    /// <exception cref="FairLinearException">The rows are of another record or changed, a group is unknown, or a score overflows.</exception>
    public static OutputMetrics Of(FairModel model, RowSet rows)
    {
        ArgumentNullException.ThrowIfNull(model);
        ArgumentNullException.ThrowIfNull(rows);
        if (model.BaseModel.Likelihood is not { } family)
            throw new ArgumentException("The model is least squares, and has no link. Use Evaluate.", nameof(model));

        rows = rows.InShapesOf(model.BaseModel);
        var aligned = model.BaseModel.Align(rows.Statistics).Groups;
        var scale = new OutputScale(family, aligned);
        BinnedScores sums = rows.ScoresOf([model])[0];
        BinnedGroup[] links = [.. sums.Groups.Select(group => group.Through(model.GroupOf(group.Key).Rule.At))];
        Spread[] scores = scale.Pooled(links, family.Score);
        var groups = aligned.Select(
            (group, s) =>
                new GroupMetrics(group.Key, group.Rows, scale.Shares[s], scores[s].Mean, scores[s].Deviation, R2: null)
        );

        UnfairnessParts parts = scale.PartsOf(model.BaseModel, rows.BaseScoresOf(model.BaseModel));
        return new([.. groups], scale.UnfairnessOf(scale.Pooled(links, link => link)), parts)
        {
            Distances = scale.Distances(links),
            Deviance = scale.Deviance(links, sums.LeastLoss),
            ActualOverPredicted = scale.ActualOverPredicted(links),
        };
    }

    /// <summary>The number of groups, the unfairness on both scales, and the deviance.</summary>
    public override string ToString() =>
        $"{Figure.Count(Groups.Length, "group")}: unfairness {Figure.Of(Unfairness.Total)} in the scores and "
        + $"{Figure.Of(LinkUnfairness.Total)} in their links, deviance {Figure.Score(Deviance)}";
}
