namespace FairLinear;

/// <summary>Measures a scorer on typed rows.</summary>
public static class Evaluation
{
    /// <summary>Scores rows, usually held-out ones, and measures accuracy and unfairness. It uses the record's target and weight, and the model's pooling.</summary>
    /// <exception cref="FairLinearException">There are no rows, or one cannot be scored.</exception>
    public static Metrics Evaluate<T>(this Scorer<T> scorer, IEnumerable<T> rows)
    {
        var pools = GroupKey.PoolsOf((scorer ?? throw new ArgumentNullException(nameof(scorer))).Model.BaseModel.Groups);
        IEnumerable<ScoredRow> scored = scorer.Scored(rows);
        return Metrics.Of(pools.Count == 0 ? scored : scored.Select(row => row.Group is { } key ? row with { Group = pools.GetValueOrDefault(key, key) } : row));
    }
}
