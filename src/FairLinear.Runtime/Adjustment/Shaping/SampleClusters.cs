namespace FairLinear;

/// <summary>
/// A sample's rows that go together, and so are less evidence than their number says. Smoothing that took them for
/// independent would follow the noise of each cluster.
/// </summary>
internal sealed class SampleClusters
{
    // Rows with equal features are taken for one person's if each has this many twins on average, far more than chance gives.
    private const double LeastTwins = 0.5;
    private const double BeyondChance = 10;

    // New rows would have the same few combinations of features, so there is no harm in following those.
    private const int FewestCombinations = 100;

    private readonly HeldRow[] _rows;
    private readonly int[][] _clusters;

    private SampleClusters(HeldRow[] rows, int[][] clusters) => (_rows, _clusters) = (rows, clusters);

    /// <summary>The clusters that the user gave, or else rows that repeat their features. Null if there are neither.</summary>
    public static SampleClusters? Of(HeldRow[] rows)
    {
        var all = Enumerable.Range(0, rows.Length);
        if (rows.Any(row => row.Cluster != ClusterIds.None))
        {
            var given = all.GroupBy(i => (rows[i].Cluster, Alone: rows[i].Cluster == ClusterIds.None ? i : 0));
            return new(rows, [.. given.Select(cluster => cluster.ToArray())]);
        }

        int[][] alike = [.. all.GroupBy(i => rows[i], new SameFeatures()).Select(same => same.ToArray())];
        double people = rows.Sum(row => row.People);
        double twins = (alike.Sum(same => Math.Pow(same.Sum(i => rows[i].People), 2)) / people) - 1;
        bool repeat = twins >= LeastTwins && alike.Length >= FewestCombinations;
        return repeat && twins > BeyondChance * people * ChanceOfTwins(rows, people) ? new(rows, alike) : null;
    }

    /// <summary>The design effect if a cluster's rows all had one residual, which is the most that it can be.</summary>
    public double MostEffectOn(CutFeature feature) => Math.Max(VarianceRatio(feature, i => _rows[i].WeightOfAll), 1);

    /// <summary>The design effect that a fit's residuals show. The fit has used up some of the clusters, though at most half are allowed for.</summary>
    public double EffectOn(CutFeature feature, SampleFit fit)
    {
        double shareFree = Math.Max(1 - (fit.Freedom / _clusters.Length), 0.5);
        return Math.Clamp(VarianceRatio(feature, i => fit.Left[i].Residual) / shareFree, 1, MostEffectOn(feature));
    }

    /// <summary>The chance that two people have equal features, if those were independent of each other.</summary>
    private static double ChanceOfTwins(HeldRow[] rows, double people)
    {
        double ChanceOfEqual<TValue>(Func<HeldRow, TValue> read)
            where TValue : notnull =>
            rows.AggregateBy(read, 0.0, (sum, row) => sum + row.People).Sum(value => Math.Pow(value.Value / people, 2));
        var ofNumbers = rows[0].Numbers.Select((_, j) => ChanceOfEqual(row => row.Numbers[j]));
        var ofLevels = rows[0].Levels.Select((_, c) => ChanceOfEqual(row => KeyOf(row.Levels[c])));
        return ofNumbers.Concat(ofLevels).Aggregate((product, chance) => product * chance);
    }

    private static (string?, long, bool) KeyOf(Label level) => (level.Text, level.Code, level.HasCode);

    /// <summary>The variance of Σ residual·x over clusters, against that over people. Here x says which part a row is in, less each part's share.</summary>
    private double VarianceRatio(CutFeature feature, Func<int, double> residual)
    {
        var shares = new double[feature.Side.Parts];
        double weight = _rows.Sum(row => row.WeightOfAll);
        foreach (var (i, part) in feature.Parts.Index())
            shares[part] += _rows[i].WeightOfAll / weight;

        var sums = new double[shares.Length];
        double SquaredLength(ReadOnlySpan<int> rows)
        {
            Array.Clear(sums);
            foreach (int i in rows)
                sums[feature.Parts[i]] += residual(i) / weight;
            Vectors.AddScaled(sums, -sums.Sum(), shares);
            return Vectors.Dot(sums, sums);
        }

        double ofPeople = Enumerable.Range(0, _rows.Length).Sum(i => SquaredLength([i]) / _rows[i].People);
        return ofPeople > 0 ? _clusters.Sum(cluster => SquaredLength(cluster)) / ofPeople : 1;
    }

    private sealed class SameFeatures : IEqualityComparer<HeldRow>
    {
        public bool Equals(HeldRow x, HeldRow y) =>
            x.Numbers.SequenceEqual(y.Numbers) && x.Levels.Select(KeyOf).SequenceEqual(y.Levels.Select(KeyOf));

        public int GetHashCode(HeldRow row)
        {
            var hash = new HashCode();
            foreach (double number in row.Numbers)
                hash.Add(number);
            foreach (Label level in row.Levels)
                hash.Add(KeyOf(level));
            return hash.ToHashCode();
        }
    }
}
