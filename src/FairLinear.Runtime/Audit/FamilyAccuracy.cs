namespace FairLinear;

/// <summary>Gathers how close a family's scores come to their targets.</summary>
internal sealed class FamilyAccuracy(Likelihood family)
{
    // For a logistic target, a row is its share of a 1, and the rest of a 0.
    private readonly (List<double> Scores, List<double> Weights)[] _classes = [([], []), ([], [])];
    private double? _deviance;
    private double _actual;
    private double _predicted;

    public double? Deviance => _deviance < double.PositiveInfinity ? Math.Max(_deviance.Value, 0) : null;

    public double? ActualOverPredicted => _predicted > 0 ? _actual / _predicted : null;

    /// <summary>Takes a row in, and hands it on.</summary>
    public ScoredRow Add(ScoredRow row)
    {
        if (row is not { Group: not null, Target: { } target })
            return row;
        _deviance = (_deviance ?? 0) + (row.Weight * family.Deviance(target, row.Score));
        _actual += row.Weight * target;
        _predicted += row.Weight * row.Score;
        if (family.IsLogistic)
        {
            AddToClass(0, row.Score, row.Weight * (1 - target));
            AddToClass(1, row.Score, row.Weight * target);
        }

        return row;
    }

    public double? Auc()
    {
        if (_classes.Any(rows => rows.Scores.Count == 0))
            return null;
        Distribution[] scores =
        [
            .. _classes.Select(rows => Distribution.InPlace(rows.Scores.ToArray(), rows.Weights.ToArray())),
        ];
        Distribution ones = scores[1];
        return Math.Min(
            Enumerable.Range(0, ones.Count).Sum(i => ones.ShareAt(i) * scores[0].MidRankOf(ones.Values[i])),
            1
        );
    }

    private void AddToClass(int outcome, double score, double weight)
    {
        if (weight == 0)
            return;
        _classes[outcome].Scores.Add(score);
        _classes[outcome].Weights.Add(weight);
    }
}
