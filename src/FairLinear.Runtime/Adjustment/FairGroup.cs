namespace FairLinear;

/// <summary>How a fair model scores one group.</summary>
public sealed class FairGroup
{
    internal FairGroup(BaseScores scores, int index, GroupRule rule)
    {
        Key = scores.Groups[index].Key;
        Rows = scores.Groups[index].Rows;
        Share = scores.Shares[index];
        BaseMean = scores.Means[index];
        BaseDeviation = scores.Deviations[index];
        Rule = rule;
    }

    /// <summary>The group.</summary>
    public GroupKey Key { get; }

    /// <summary>The number of rows that its statistics came from.</summary>
    public long Rows { get; }

    /// <summary>p_s, its share of the total weight.</summary>
    public double Share { get; }

    /// <summary>Its slope on each of the base model's columns. Under quantile transport, the slopes and the intercept are the base model's, and a map follows them.</summary>
    public ImmutableArray<double> Slopes =>
        field.IsDefault ? field = [.. Rule.Direction.Select(slope => slope * Rule.Scale)] : field;

    /// <summary>Its intercept.</summary>
    public double Intercept => Rule.Intercept;

    /// <summary>The mean of its fair scores.</summary>
    public double Mean => Rule.Mean;

    /// <summary>The deviation of its fair scores.</summary>
    public double Deviation => Rule.Deviation;

    /// <summary>The mean of its base scores.</summary>
    public double BaseMean { get; }

    /// <summary>The deviation of its base scores.</summary>
    public double BaseDeviation { get; }

    internal GroupRule Rule { get; }

    /// <summary>The group, and how its scores move.</summary>
    public override string ToString() =>
        $"{Key}: {Figure.Count(Rows, "row")}, mean {Figure.Score(BaseMean)} → {Figure.Score(Mean)}, "
        + $"deviation {Figure.Score(BaseDeviation)} → {Figure.Score(Deviation)}";
}
