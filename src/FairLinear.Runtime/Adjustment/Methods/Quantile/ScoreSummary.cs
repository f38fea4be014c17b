namespace FairLinear;

/// <summary>Each group's distribution of a base model's scores, in bounded memory: what quantile transport needs. Immutable, and mergeable.</summary>
public sealed class ScoreSummary
{
    internal ScoreSummary(LinearModel model, IEnumerable<(GroupKey Key, long Rows, Distribution Scores)> parts)
    {
        Model = model;
        var pools = GroupKey.PoolsOf(model.Groups);
        var byGroup = parts.GroupBy(
            part => pools.GetValueOrDefault(part.Key, part.Key),
            part => (part.Rows, part.Scores)
        );
        Groups = byGroup.ToDictionary(same => same.Key, Together);
    }

    /// <summary>The number of rows, leaving out those of weight 0.</summary>
    public long Rows => Groups.Values.Sum(group => group.Rows);

    internal LinearModel Model { get; }

    internal Dictionary<GroupKey, (long Rows, Distribution Scores)> Groups { get; }

    /// <summary>The summary of these rows and the other's together.</summary>
    /// <exception cref="FairLinearException">The other summary is of another base model.</exception>
    public ScoreSummary Merge(ScoreSummary other)
    {
        ArgumentNullException.ThrowIfNull(other);
        other.RequireModel(Model);
        var parts = Groups.Concat(other.Groups).Select(group => (group.Key, group.Value.Rows, group.Value.Scores));
        return new ScoreSummary(Model, parts);
    }

    /// <summary>How many rows and groups there are.</summary>
    public override string ToString() =>
        $"The scores of {Figure.Count(Rows, "row")} in {Figure.Count(Groups.Count, "group")}";

    internal void RequireModel(LinearModel model)
    {
        bool sameLine = model.Slopes.SequenceEqual(Model.Slopes) && model.Intercept == Model.Intercept;
        if (!sameLine || !model.Groups.SequenceEqual(Model.Groups))
        {
            const string cause = "The summary is of another base model's scores.";
            const string advice = "Summarise the rows with this model.";
            throw new FairLinearException(NoticeCode.SummaryOfAnotherModel, [], cause, advice);
        }
    }

    private static (long Rows, Distribution Scores) Together(IEnumerable<(long Rows, Distribution Scores)> parts)
    {
        var sketch = new ScoreSketch();
        foreach (var part in parts)
            sketch.Add(part.Scores);
        return (parts.Sum(part => part.Rows), sketch.ToDistribution());
    }
}
