namespace FairLinear;

/// <summary>A candidate's figures on one part of the rows.</summary>
internal sealed record Performance(double Loss, double Unfairness, double? ImpactRatio, GroupKey? LeastFavoured);

/// <summary>Rows that no candidate was fitted on.</summary>
internal sealed class HeldOutPart
{
    private readonly Likelihood? _family;
    private readonly Dictionary<GroupKey, HeldColumns> _groups;

    /// <param name="rows">The rows.</param>
    /// <param name="schema">Their fields.</param>
    /// <param name="groups">The groups of all the parts, some of which may be pooled.</param>
    public HeldOutPart(HeldRow[] rows, RecordSchema schema, ImmutableArray<GroupKey> groups)
    {
        var pools = GroupKey.PoolsOf(groups);
        _family = Likelihood.Of(schema);
        _groups = rows.GroupBy(row => pools.GetValueOrDefault(row.Group, row.Group))
            .ToDictionary(group => group.Key, group => new HeldColumns(schema, [.. group]));
    }

    public long People => _groups.Keys.Sum(PeopleIn);

    /// <summary>A person without a cluster is one of their own.</summary>
    public long Clusters =>
        _groups
            .Values.SelectMany(group => group.Rows)
            .AggregateBy(row => row.Cluster, 0L, (people, row) => people + row.People)
            .Sum(cluster => cluster.Key == ShardPicker.NoCluster ? cluster.Value : 1);

    public long PeopleIn(GroupKey group) => _groups.GetValueOrDefault(group)?.Rows.Sum(row => row.People) ?? 0;

    /// <param name="line">The candidate.</param>
    /// <param name="compared">The groups that count in the impact ratio.</param>
    /// <param name="options">Who is favoured.</param>
    public Performance Measure(LinearModel line, GroupKey[] compared, ScoreAuditOptions options)
    {
        var (groups, cut) = Score(line, options);
        var unfairness = Unfairness.Of(groups.Values.Select(g => (g.Links.Weight, g.Links.Mean, g.Links.Deviation)));
        var labelled = groups.Values.Select(group => group.Loss).Where(loss => loss.Weight > 0).ToArray();
        double loss = new Shares(labelled.Select(group => group.Weight)).Mean(labelled.Select(group => group.Mean));
        if (cut is null)
            return new(loss, unfairness.Total, null, null);

        double Rate(GroupKey group) => cut.RateAt(cut.At, groups[group].Distribution);
        double? ratio = Comparison.LowestRatio([.. compared.Select(Rate)]);
        return new(loss, unfairness.Total, ratio, ratio is null ? null : compared.MinBy(Rate));
    }

    /// <summary>Both are resampled together, so the noise that they share cancels.</summary>
    public Comparison Compare(
        LinearModel candidate,
        LinearModel unaware,
        GroupKey[] compared,
        ScoreAuditOptions options
    )
    {
        var ours = Score(candidate, options);
        var theirs = Score(unaware, options);
        var picker = new ShardPicker(Resampling.Shards, ~options.Seed);
        PairedSums[] shards = [.. Enumerable.Range(0, Resampling.Shards).Select(_ => new PairedSums(compared.Length))];
        foreach (var (key, columns) in _groups)
        {
            int group = Array.IndexOf(compared, key);
            foreach (var (i, row) in columns.Rows.Index())
            {
                Outcome OutcomeOf(ScoredPart part)
                {
                    double score = part.Groups[key].Scores[i];
                    return new(part.Cut?.Favours(score) ?? false, LossOf(columns.Targets[i], score) ?? 0);
                }

                foreach (var (shard, people) in picker.Place(row.People, row.Cluster))
                    shards[shard].Add(group, people * row.Weight * row.Exposure, OutcomeOf(ours), OutcomeOf(theirs));
            }
        }

        return Comparison.Of(shards, Clusters < Resampling.FewestClusters ? 0 : options.Resamples, options.Seed);
    }

    private ScoredPart Score(LinearModel line, ScoreAuditOptions options)
    {
        var groups = _groups.ToDictionary(group => group.Key, group => Score(group.Value, line));
        Distribution[] all = [.. groups.Values.Select(group => group.Distribution)];
        bool areEqual = all.All(scores => scores.Count == 1 && scores.Values[0] == all[0].Values[0]);
        return new(groups, areEqual ? null : Cut.Of(all, options));
    }

    private ScoredGroup Score(HeldColumns rows, LinearModel line)
    {
        double[] scores = rows.LinksOf(line);
        Spread links = default;
        Spread losses = default;
        for (int i = 0; i < scores.Length; i++)
        {
            links.Add(scores[i], rows.Weights[i]);
            scores[i] = _family?.Score(scores[i]) ?? scores[i];
            if (LossOf(rows.Targets[i], scores[i]) is { } loss)
                losses.Add(loss, rows.Weights[i]);
        }

        bool areWeighted = rows.Weights.AsSpan().ContainsAnyExcept(1);
        var distribution = Distribution.Of(scores, areWeighted ? rows.Weights : []);
        bool isFinite = double.IsFinite(links.Variance + losses.Mean + distribution.Values[^1]);
        return isFinite ? new(scores, distribution, links, losses) : throw Overflow();
    }

    private double? LossOf(double target, double score) =>
        double.IsNaN(target) ? null : _family?.Deviance(target, score) ?? ((target - score) * (target - score));

    private static FairLinearException Overflow() =>
        new(
            NoticeCode.ScoreOverflow,
            [],
            "A held-out row is so far outside the fitted ones that its score overflows.",
            "Look for a wild value."
        );

    private sealed record ScoredGroup(double[] Scores, Distribution Distribution, Spread Links, Spread Loss);

    /// <summary>Equal scores have no cut.</summary>
    private sealed record ScoredPart(Dictionary<GroupKey, ScoredGroup> Groups, Cut? Cut);
}
