namespace FairLinear;

/// <summary>Each group's distribution of a base model's scores, in bounded memory: what quantile transport needs. Immutable, and mergeable.</summary>
public sealed class ScoreSummary
{
    internal ScoreSummary(LinearModel model, IEnumerable<(GroupKey Key, long Rows, Distribution Scores)> parts)
    {
        Model = model;
        var pools = GroupKey.PoolsOf(model.Groups);
        Groups = parts
            .GroupBy(part => pools.GetValueOrDefault(part.Key, part.Key))
            .ToDictionary(
                same => same.Key,
                same =>
                {
                    var sketch = new ScoreSketch();
                    foreach (var part in same)
                        sketch.Add(part.Scores);
                    return (same.Sum(part => part.Rows), sketch.ToDistribution());
                }
            );
    }

    internal LinearModel Model { get; }

    internal Dictionary<GroupKey, (long Rows, Distribution Scores)> Groups { get; }

    /// <summary>The summary of these rows and the other's together.</summary>
    /// <exception cref="FairLinearException">The other summary is of another base model.</exception>
    public ScoreSummary Merge(ScoreSummary other)
    {
        (other ?? throw new ArgumentNullException(nameof(other))).RequireModel(Model);
        return new ScoreSummary(
            Model,
            Groups.Concat(other.Groups).Select(group => (group.Key, group.Value.Rows, group.Value.Scores))
        );
    }

    internal void RequireModel(LinearModel model)
    {
        if (
            !model.Slopes.SequenceEqual(Model.Slopes)
            || model.Intercept != Model.Intercept
            || !model.Groups.SequenceEqual(Model.Groups)
        )
            throw new FairLinearException(
                "The summary is of another base model's scores. Summarise the rows with this model."
            );
    }
}
