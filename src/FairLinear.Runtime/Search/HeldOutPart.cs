namespace FairLinear;

/// <summary>A candidate's figures on one part of the rows.</summary>
internal sealed record Performance(double Loss, double Unfairness, double? ImpactRatio, GroupKey? LeastFavoured);

/// <summary>Rows that no candidate was fitted on.</summary>
internal sealed class HeldOutPart
{
    private readonly Likelihood? _family;
    private readonly Dictionary<GroupKey, HeldGroup> _groups;
    private readonly ScoreAuditOptions _options;

    /// <param name="rows">The rows.</param>
    /// <param name="schema">Their fields.</param>
    /// <param name="groups">The groups of all the parts, some of which may be pooled.</param>
    /// <param name="options">Who is favoured, and the resamples.</param>
    public HeldOutPart(HeldRow[] rows, RecordSchema schema, ImmutableArray<GroupKey> groups, ScoreAuditOptions options)
    {
        _options = options;
        var pools = GroupKey.PoolsOf(groups);
        _family = Likelihood.Of(schema);
        _groups = rows.GroupBy(row => pools.GetValueOrDefault(row.Group, row.Group))
            .ToDictionary(group => group.Key, group => new HeldGroup(schema, [.. group]));
    }

    public long People => _groups.Keys.Sum(PeopleIn);

    public long Clusters =>
        ClusterIds.Count(_groups.Values.SelectMany(group => group.Rows).Select(row => (row.Cluster, row.People)));

    public long PeopleIn(GroupKey group) => _groups.GetValueOrDefault(group)?.Rows.Sum(row => row.People) ?? 0;

    /// <summary>What every candidate favours: half of the weight, or as much as the unaware model does at a given cut-off.</summary>
    public double FavouredShare(LinearModel unaware)
    {
        if (_options.Cutoff is not { } cutoff)
            return 0.5;
        var cut = new CutoffRule(cutoff, _options.LowIsFavorable, _options.Inclusive, IsMedian: false);
        (double Score, double Weight)[] rows =
        [
            .. _groups.Values.SelectMany(group => group.LinksOf(unaware).Select(ScoreOf).Zip(group.Weights)),
        ];
        double least = rows.Min(row => row.Score);
        double most = rows.Max(row => row.Score);
        return cut.IsHigh(least) == cut.IsHigh(most)
            ? throw OneSided(least, most, cutoff)
            : rows.Where(row => cut.Favours(row.Score)).Sum(row => row.Weight) / rows.Sum(row => row.Weight);
    }

    /// <param name="line">The candidate.</param>
    /// <param name="compared">The groups that count in the impact ratio.</param>
    /// <param name="share">The share of the weight to favour.</param>
    public Performance Measure(LinearModel line, GroupKey[] compared, double share)
    {
        var (groups, selection) = Score(line, share);
        var unfairness = Unfairness.Of(groups.Values.Select(g => (g.Links.Weight, g.Links.Mean, g.Links.Deviation)));
        var labelled = groups.Values.Select(group => group.Loss).Where(loss => loss.Weight > 0).ToArray();
        double loss = new Shares(labelled.Select(group => group.Weight)).Mean(labelled.Select(group => group.Mean));
        if (selection is null)
            return new(loss, unfairness.Total, null, null);

        double Rate(GroupKey group) => selection.RateOf(groups[group].Rows);
        double? ratio = PairedDifference.LowestRatio([.. compared.Select(Rate)]);
        return new(loss, unfairness.Total, ratio, ratio is null ? null : compared.MinBy(Rate));
    }

    /// <summary>Both are resampled together, so the noise that they share cancels.</summary>
    public PairedDifference Compare(LinearModel candidate, LinearModel unaware, GroupKey[] compared, double share)
    {
        var ours = Score(candidate, share);
        var theirs = Score(unaware, share);
        var picker = new ShardPicker(Resampling.Shards, ~_options.Seed);
        PairedSums[] shards = [.. Enumerable.Range(0, Resampling.Shards).Select(_ => new PairedSums(compared.Length))];
        foreach (var (key, columns) in _groups)
        {
            int group = Array.IndexOf(compared, key);
            foreach (var (i, row) in columns.Rows.Index())
            {
                FavourAndLoss OutcomeOf(ScoredPart part)
                {
                    double link = part.Groups[key].Rows.Links[i];
                    return new(part.Selection?.FavourOf(link) ?? 0, LossOf(columns.Targets[i], link) ?? 0);
                }

                foreach (var (shard, people) in picker.Place(row.People, row.Cluster))
                    shards[shard].Add(group, people * row.Weight * row.Exposure, OutcomeOf(ours), OutcomeOf(theirs));
            }
        }

        return PairedDifference.Of(
            shards,
            Clusters < Resampling.FewestClusters ? 0 : _options.Resamples,
            _options.Seed
        );
    }

    private ScoredPart Score(LinearModel line, double share)
    {
        var groups = _groups.ToDictionary(group => group.Key, group => Score(group.Value, line));
        return new(
            groups,
            Selection.Of([.. groups.Values.Select(group => group.Rows)], share, _options.LowIsFavorable)
        );
    }

    private ScoredGroup Score(HeldGroup rows, LinearModel line)
    {
        double[] links = rows.LinksOf(line);
        Spread spread = default;
        Spread losses = default;
        for (int i = 0; i < links.Length; i++)
        {
            spread.Add(links[i], rows.Weights[i]);
            if (LossOf(rows.Targets[i], links[i]) is { } loss)
                losses.Add(loss, rows.Weights[i]);
        }

        bool isFinite = double.IsFinite(spread.Variance + losses.Mean + ScoreOf(links.Max()));
        return isFinite ? new(new(links, rows.Weights), spread, losses) : throw Overflow();
    }

    private double ScoreOf(double link) => _family?.Score(link) ?? link;

    private double? LossOf(double target, double link) =>
        double.IsNaN(target) ? null : _family?.Deviance(target, ScoreOf(link)) ?? ((target - link) * (target - link));

    private static FairLinearException OneSided(double least, double most, double cutoff)
    {
        string cause =
            $"The unaware model's held-out scores run from {Figure.Score(least)} to {Figure.Score(most)}, "
            + $"all on one side of the cut-off of {Figure.Score(cutoff)}. So there are no rates to compare.";
        string advice = "Give the cut-off in the scores' own units.";
        return new FairLinearNotice(NoticeCode.CutoffOutsideScores, [], cause, advice) { Value = cutoff }.ToException();
    }

    private static FairLinearException Overflow() =>
        new(
            NoticeCode.ScoreOverflow,
            [],
            "A held-out row is so far outside the fitted ones that its score overflows.",
            "Look for a wild value."
        );

    private sealed record ScoredGroup(GroupLinks Rows, Spread Links, Spread Loss);

    private sealed record ScoredPart(Dictionary<GroupKey, ScoredGroup> Groups, Selection? Selection);

    /// <summary>One group's held-out rows.</summary>
    private sealed class HeldGroup(RecordSchema schema, HeldRow[] rows)
    {
        private readonly StoredFeatures _features = new(
            schema,
            [.. rows.SelectMany(row => row.Numbers)],
            [.. rows.SelectMany(row => row.Levels)]
        );

        public HeldRow[] Rows => rows;

        public double[] Weights { get; } = [.. rows.Select(row => row.WeightOfAll)];

        /// <summary>Each row's target for each unit of exposure, or NaN.</summary>
        public double[] Targets { get; } = [.. rows.Select(row => row.Target / row.Exposure)];

        public double[] LinksOf(LinearModel line) => _features.SumsOf(line.Layout.RulesOf(line.Slopes), line.Intercept);
    }
}
