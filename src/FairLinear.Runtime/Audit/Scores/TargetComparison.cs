namespace FairLinear;

/// <summary>
/// Holds one group's scores against its targets. An interval comes from each person's influence on the figure, summed
/// within clusters, so it needs no resamples. It is of the scores as they are, and holds no noise of a fit.
/// </summary>
/// <param name="rows">The rows that have a target. They are read again for each sum, since a copy would double an audit's memory.</param>
/// <param name="withIntervals">Whether intervals are wanted.</param>
internal sealed class TargetComparison(IEnumerable<ScoredPeople> rows, bool withIntervals)
{
    public static TargetComparison Of(IEnumerable<Cell> cells, bool withIntervals) =>
        new(Cell.LabelledIn(cells), withIntervals);

    public ErrorRates Errors(CutoffRule cut, bool lowPredictsOne)
    {
        bool PredictsOne(ScoredPeople row) => cut.IsHigh(row.Score) != lowPredictsOne;
        static Estimate? Reversed(Estimate? auc) =>
            auc is null ? null : auc with { Value = 1 - auc.Value, Low = 1 - auc.High, High = 1 - auc.Low };
        return new(
            FalsePositiveRate: Share(of: row => row.Target == 0, that: PredictsOne),
            FalseNegativeRate: Share(of: row => row.Target == 1, that: row => !PredictsOne(row)),
            Precision: Share(of: PredictsOne, that: row => row.Target == 1),
            lowPredictsOne ? Reversed(Auc()) : Auc()
        );
    }

    /// <summary>Σy / Σf, with its interval on the log scale. Null unless the scores add up to more than 0 and no target is negative.</summary>
    public Estimate? ActualOverPredicted()
    {
        double predicted = 0;
        double actual = 0;
        foreach (ScoredPeople row in rows)
        {
            if (row.Target < 0)
                return null;
            predicted += row.People * row.Weight * row.Score;
            actual += row.People * row.Weight * row.Target!.Value;
        }

        if (!(predicted > 0))
            return null;
        double ratio = actual / predicted;
        double error = withIntervals
            ? Math.Sqrt(VarianceOf(row => (row.Target!.Value - (ratio * row.Score)) / predicted))
            : 0;
        if (ratio == 0 || error == 0)
            return Estimate.Bare(ratio);
        double factor = Math.Exp(Math.Min(Estimate.Reach * error / ratio, Math.Log(Limits.Magnitude)));
        var (low, high) = (ratio / factor, ratio * factor);
        return new Estimate(ratio, 0, low, high, BeyondNoise: low > 1 || high < 1);
    }

    /// <summary>
    /// The chance that a 1 is ranked ahead of a 0. A target between them counts as that share of a 1, and the rest of a 0. The
    /// interval has DeLong's variance, in which a row's influence is the share of the other class that it is ranked rightly against.
    /// </summary>
    public Estimate? Auc()
    {
        if (ScoresOf(target => target) is not { } ones || ScoresOf(target => 1 - target) is not { } zeros)
            return null;

        double RankedAhead(int one) => ones.ShareAt(one) * zeros.MidRankOf(ones.Values[one]);
        double auc = Math.Min(Enumerable.Range(0, ones.Count).Sum(RankedAhead), 1);
        if (!withIntervals)
            return Estimate.Bare(auc);

        double Influence(ScoredPeople row) =>
            row.Target == 1
                ? (zeros.MidRankOf(row.Score) - auc) / ones.Weight
                : (1 - ones.MidRankOf(row.Score) - auc) / zeros.Weight;
        double fewerClass = Math.Min(UnitsOf(row => row.Target == 1), UnitsOf(row => row.Target == 0));
        return Wilson(auc, VarianceOf(Influence), unitsIfUnanimous: fewerClass);
    }

    /// <summary>The weighted sum of a value over the people.</summary>
    public double Total(Func<ScoredPeople, double> value) => rows.Sum(row => row.People * row.Weight * value(row));

    private Estimate? Share(Func<ScoredPeople, bool> of, Func<ScoredPeople, bool> that)
    {
        double weight = Total(row => of(row) ? 1 : 0);
        if (weight == 0)
            return null;
        double share = Total(row => of(row) && that(row) ? 1 : 0) / weight;
        double Excess(ScoredPeople row) => that(row) ? 1 - share : -share;
        return Wilson(share, VarianceOf(row => of(row) ? Excess(row) / weight : 0), unitsIfUnanimous: UnitsOf(of));
    }

    /// <summary>Wilson's interval, for as many rows as would give a share this variance.</summary>
    private Estimate Wilson(double share, double variance, double unitsIfUnanimous)
    {
        if (!withIntervals)
            return Estimate.Bare(share);
        bool showsVariance = share is > 0 and < 1 && variance > 1e-30;
        double units = showsVariance ? share * (1 - share) / variance : unitsIfUnanimous;
        double pull = Estimate.Reach * Estimate.Reach / units;
        double centre = (share + (pull / 2)) / (1 + pull);
        double reach = Math.Sqrt((pull * share * (1 - share)) + (pull * pull / 4)) / (1 + pull);
        double low = Math.Clamp(centre - reach, 0, share);
        double high = Math.Clamp(centre + reach, share, 1);
        return new Estimate(share, 0, low, high, BeyondNoise: null);
    }

    /// <summary>How many equal, independent units some of the rows amount to, if each cluster is all alike.</summary>
    private double UnitsOf(Func<ScoredPeople, bool> some)
    {
        double weight = Total(row => some(row) ? 1 : 0);
        return 1 / VarianceOf(row => some(row) ? 1 / weight : 0);
    }

    /// <summary>The scores of one class, given the share of a row with some target that belongs to it. Null if it is empty.</summary>
    private Distribution? ScoresOf(Func<double, double> shareInClass)
    {
        List<double> scores = [];
        List<double> weights = [];
        foreach (ScoredPeople row in rows)
        {
            if (shareInClass(row.Target!.Value) is not (> 0 and double share))
                continue;
            scores.Add(row.Score);
            weights.Add(row.Weight * row.People * share);
        }

        return scores is [] ? null : Distribution.InPlace(scores.ToArray(), weights.ToArray());
    }

    /// <param name="influence">What a person of weight 1 adds to the figure's error.</param>
    private double VarianceOf(Func<ScoredPeople, double> influence)
    {
        double variance = 0;
        var clusters = new Dictionary<ulong, double>();
        foreach (ScoredPeople row in rows)
        {
            double ofOnePerson = row.Weight * influence(row);
            if (row.Cluster == ClusterIds.None)
                variance += row.People * ofOnePerson * ofOnePerson;
            else
                clusters[row.Cluster] = clusters.GetValueOrDefault(row.Cluster) + (row.People * ofOnePerson);
        }

        return variance + clusters.Values.Sum(sum => sum * sum);
    }
}
