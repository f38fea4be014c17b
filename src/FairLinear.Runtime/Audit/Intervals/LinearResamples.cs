namespace FairLinear;

/// <summary>
/// Resamples of a model with hundreds of columns, to first order. A resample's slopes are one step from the fit, with the
/// fit's own factorisation, and its Σ*β* is taken as Σ*β + Σ(β* − β). That costs the square of the columns, not their cube.
/// </summary>
internal sealed class LinearResamples
{
    private readonly ShardVectors _vectors;
    private readonly LinearModel _model;
    private readonly BaseFit? _fit;
    private readonly Dictionary<GroupKey, LinearSums> _observed;

    /// <param name="rows">The rows, in the model's shapes.</param>
    /// <param name="model">The model.</param>
    /// <param name="fit">Its fit to those rows, or null if it is to stay as it is.</param>
    /// <param name="seed">Deals the rows into shards.</param>
    public LinearResamples(RowSet rows, LinearModel model, BaseFit? fit, int seed)
    {
        GroupStatistics whole = model.Align(rows.Statistics);
        (_vectors, _model, _fit) = (rows.ShardVectorsOf(model, seed), model, fit);
        var counts = _vectors.Shards.Select(shard =>
            shard.ToDictionary(group => group.Key, group => group.Value.ToCounts(group.Key))
        );
        Counts = new(whole, [.. counts], _vectors.OfClusters);
        _observed = whole.Keys.ToDictionary(key => key, key => Total(key, Enumerable.Range(0, _vectors.Shards.Length)));
        if (whole.Groups.Any(group => group.Rows != _observed[group.Key].Labelled + _observed[group.Key].Unlabelled))
            throw PassTotals.Changed("their number changed");
    }

    /// <summary>The shards with nothing but their numbers of rows, which say what resamples are usable.</summary>
    public ShardedStatistics Counts { get; }

    public Resample Measure(int[] drawn)
    {
        // A group that the resample has lost stays as it was observed.
        var sums = Counts.Whole.Groups.ToDictionary(
            group => group.Key,
            group => Counts.Has(group, drawn) ? Total(group.Key, drawn) : _observed[group.Key]
        );
        LinearModel model = _fit is null ? _model : Refitted(_fit, sums, drawn);
        double[] move = [.. model.Slopes.Zip(_model.Slopes, (after, before) => after - before)];
        Drawn[] groups = [.. Counts.Whole.Groups.Select(group => Redrawn(group, sums[group.Key], move))];

        FeatureMoments MomentsOf(RecordField term, int f)
        {
            int[] own = model.Layout.ColumnsOf(f);
            double[] Weighted(Func<Drawn, double[]> vector) =>
                [.. groups.Select(group => own.Sum(j => model.Slopes[j] * vector(group)[j]))];
            return new(term.Name, Weighted(group => group.Means), Variances: [], Weighted(group => group.WithScore));
        }
        BaseGroup Scored(GroupMoments group, Drawn own)
        {
            double variance = Math.Max(Vectors.Dot(model.Slopes.AsSpan(), own.WithScore), 0);
            return new(
                group.Key,
                group.Rows,
                own.Weight,
                Vectors.Dot(model.Slopes.AsSpan(), own.Means),
                Math.Sqrt(variance)
            );
        }
        var scores = new BaseScores(model, [.. Counts.Whole.Groups.Zip(groups, Scored)]);
        Func<double, double>?[]? bends = _fit is null
            ? null
            : [.. Counts.Whole.Keys.Select(key => _vectors.Slices[key].BendUnder(move))];
        return new(
            Attribution.Of(scores, [.. model.Schema.Terms.Select(MomentsOf)]),
            Refit.Of(scores, Counts.Whole) with
            {
                Bends = bends,
            }
        );
    }

    private static Drawn Redrawn(GroupMoments group, LinearSums sums, double[] move)
    {
        double weight = sums.Plain[^1];
        double[] means = Vectors.Scaled(1 / weight, sums.Plain);
        double[] withScore = group.All.CovarianceWith(move);
        Vectors.AddScaled(withScore, 1 / weight, sums.WithLink);
        Vectors.AddScaled(withScore, -sums.WithLink[^1] / weight, means);
        return new(weight, means, withScore);
    }

    private LinearSums Total(GroupKey group, IEnumerable<int> shards)
    {
        var total = new LinearSums(_model.Layout.Count);
        foreach (var (shard, times) in shards.CountBy(shard => shard))
        {
            if (_vectors.Shards[shard].TryGetValue(group, out LinearSums? part))
                total.Add(part, times);
        }
        return total;
    }

    /// <summary>The resample changes Σ u·x and each group's mean residual. The group terms take their part of that, and the slopes the rest.</summary>
    private LinearModel Refitted(BaseFit fit, Dictionary<GroupKey, LinearSums> sums, int[] drawn)
    {
        var change = new double[_model.Layout.Count];
        var shifts = new double[fit.Groups.Count];
        foreach (var (s, group) in fit.Groups.Index())
        {
            double[] own = [.. sums[group.Key].WithResidual];
            Vectors.AddScaled(own, -1, _observed[group.Key].WithResidual);
            Vectors.AddScaled(change, 1, own);
            shifts[s] = own[^1] / group.Weight;
        }

        double[] left = new GroupIntercepts(fit.Groups, fit.Regression.Options).Residuals(shifts);
        foreach (var (s, group) in fit.Groups.Index())
            Vectors.AddScaled(change, -group.Weight * (shifts[s] - left[s]), group.All.Means());

        Random random = Resampling.Seeded(drawn.Aggregate((hash, shard) => unchecked((31 * hash) + shard)));
        return fit.Regression.ModelOf(
            fit.Groups,
            fit.Solution.Shaped!.SlopesAfter(change, random),
            _model.Smoothing,
            shifts
        );
    }

    /// <summary>One group in a resample: its weight, its columns' means, and their covariances with the score.</summary>
    private sealed record Drawn(double Weight, double[] Means, double[] WithScore);
}
