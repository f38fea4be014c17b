namespace FairLinear;

/// <summary>The usual measures of any model's scores, with intervals. It gives figures and flags, and no verdict of compliance.</summary>
public sealed class ScoreAudit
{
    private readonly ScoreAuditOptions _options;
    private readonly Tally[] _tallies;
    private readonly Tally[][] _resamples;
    private readonly bool _allEqual;

    private ScoreAudit(GroupedScores scores, ScoreAuditOptions options)
    {
        ImmutableArray<string> attributes = NamesOf(scores, options);
        Metrics = new Metrics(scores);
        (_options, Resamples) = (options, options.Resamples);
        _allEqual = scores.Groups.All(group =>
            group.Scores.Count == 1 && group.Scores.Values[0] == scores.Groups[0].Scores.Values[0]
        );
        Cutoff = options.Cutoff ?? MedianCutoff(scores, options.LowIsFavorable);

        Random random = Resampling.Seeded(options.Seed);
        Tally[][] shards =
        [
            .. scores.Groups.Select(
                (group, s) =>
                    Tally.Shard(
                        group,
                        Metrics.Groups[s].Mean,
                        score => options.LowIsFavorable ? score < Cutoff : score > Cutoff,
                        random
                    )
            ),
        ];
        _tallies = [.. shards.Select(Tally.Total)];
        _resamples =
        [
            .. Resampling
                .Draw(Resampling.Shards, options.Resamples, options.Seed)
                .Select(drawn => shards.Select(group => Tally.Total(drawn.Select(k => group[k]))).ToArray()),
        ];

        var p = new Shares(_tallies.Select(tally => tally.Weight));
        Unfairness = Estimate.OfVariance(
            Metrics.Unfairness.Total,
            _resamples
                .Where(r => r.All(tally => tally.Weight > 0))
                .Select(r =>
                    (
                        FairLinear
                            .Unfairness.Of(
                                r.Select(
                                    (tally, s) => (tally.Weight, Metrics.Groups[s].Mean + tally.Offset, tally.Deviation)
                                )
                            )
                            .Total,
                        p.Variance(r.Select(tally => tally.Offset))
                            + Resampling.Noise(
                                p,
                                r.Select(tally => tally.Deviation),
                                Metrics.Groups.Select(group => group.Deviation)
                            )
                    )
                ),
            Estimate.SmallGroupAllowance(
                Metrics.Groups.Select(group => (group.Rows, group.Share)),
                p.Mean(Metrics.Groups.Select(group => group.Deviation * group.Deviation))
            )
        );

        int[] all = [.. Enumerable.Range(0, attributes.Length)];
        Tables =
        [
            .. (all.Length == 1 ? [all] : all.Select(a => new[] { a }).Append(all)).Select(chosen =>
                Table([.. chosen.Select(a => attributes[a])], key => new GroupKey([
                    .. chosen.Select(a => key.Labels[a]),
                ]))
            ),
        ];
    }

    /// <summary>The overall figures: unfairness from moments and from quantiles, KS, accuracy, and the rows without a group.</summary>
    public Metrics Metrics { get; }

    /// <summary>The unfairness from moments, with its interval.</summary>
    public Estimate Unfairness { get; }

    /// <summary>The cut-off that was given, or else the pooled median. The resamples keep it.</summary>
    public double Cutoff { get; }

    /// <summary>How many resamples were drawn. Each estimate says how many were usable.</summary>
    public int Resamples { get; }

    /// <summary>A table for each attribute alone, and then, if there are several, one for their combinations.</summary>
    public ImmutableArray<GroupTable> Tables { get; }

    /// <summary>Audits scores from any model. They are all held in memory.</summary>
    /// <exception cref="FairLinearException">There are no rows, a number is not finite, or the reference group has no row.</exception>
    public static ScoreAudit Of(IEnumerable<ScoredRow> rows, ScoreAuditOptions? options = null) =>
        new(new GroupedScores(rows), options ?? new ScoreAuditOptions());

    private GroupTable Table(ImmutableArray<string> attributes, Func<GroupKey, GroupKey> project)
    {
        var members = Enumerable
            .Range(0, _tallies.Length)
            .GroupBy(s => project(Metrics.Groups[s].Key))
            .OrderBy(group => group.Key, GroupKey.Order)
            .ToList();
        Tally[] Merged(Tally[] tallies) => [.. members.Select(group => Tally.Total(group.Select(s => tallies[s])))];
        Tally[] merged = Merged(_tallies);
        Estimate[]? ratios = _allEqual ? null : ImpactRatios.Of(merged, _resamples.Select(Merged), _options.Seed);
        GroupFigures[] figures =
        [
            .. members.Select(
                (group, g) =>
                {
                    GroupMetrics[] parts = [.. group.Select(s => Metrics.Groups[s])];
                    var within = new Shares(parts.Select(part => part.Share));
                    return new GroupFigures(
                        group.Key,
                        parts.Sum(part => part.Rows),
                        parts.Sum(part => part.Share),
                        within.Mean(parts.Select(part => part.Mean)),
                        Math.Sqrt(
                            within.Mean(parts.Select(part => part.Deviation * part.Deviation))
                                + within.Variance(parts.Select(part => part.Mean))
                        ),
                        merged[g].Rate,
                        ratios?[g],
                        null
                    );
                }
            ),
        ];

        GroupFigures reference = _options.Reference is null
            ? figures.MaxBy(group => group.Share)!
            : figures.FirstOrDefault(group => group.Key.Equals(project(_options.Reference)))
                ?? throw new FairLinearException(
                    $"No row is in the reference group '{project(_options.Reference)}'. The groups are {Wording.List(figures.Select(group => group.Key))}."
                );
        return new GroupTable(
            attributes,
            reference.Key,
            [.. figures.Select(group => group with { StandardizedDifference = Difference(group, reference) })]
        );
    }

    private static double? Difference(GroupFigures group, GroupFigures reference)
    {
        double pooled = Math.Sqrt(
            new Shares([group.Share, reference.Share]).Mean([
                group.Deviation * group.Deviation,
                reference.Deviation * reference.Deviation,
            ])
        );
        return pooled > 0 ? (group.Mean - reference.Mean) / pooled : null;
    }

    private static ImmutableArray<string> NamesOf(GroupedScores scores, ScoreAuditOptions options)
    {
        int count = options.Attributes?.Count ?? scores.Groups[0].Key.Labels.Length;
        if (
            scores
                .Groups.Select(group => group.Key)
                .Append(options.Reference)
                .FirstOrDefault(key => key is not null && (key.Labels.Length != count || key.IsPooled)) is
            { } odd
        )
            throw new FairLinearException(
                $"The group '{odd}' has {odd.Labels.Length} labels, where there are {count} sensitive attributes."
            );
        return [.. options.Attributes ?? Enumerable.Range(1, count).Select(a => $"attribute {a}")];
    }

    /// <summary>When the median is also the best score, as with 0/1 decisions, no one is beyond it, so the cut falls just short of it.</summary>
    private static double MedianCutoff(GroupedScores scores, bool lowIsFavorable)
    {
        double median = (PooledQuantile(scores, 0.5 - 1e-13) + PooledQuantile(scores, 0.5 + 1e-13)) / 2;
        double[] best =
        [
            .. scores
                .Groups.SelectMany(group =>
                    (
                        lowIsFavorable
                            ? group.Scores.Values[..Math.Min(2, group.Scores.Count)]
                            : group.Scores.Values[^Math.Min(2, group.Scores.Count)..]
                    ).ToArray()
                )
                .Distinct()
                .OrderBy(score => lowIsFavorable ? score : -score),
        ];
        return best is [double first, double second, ..] && first == median ? (first + second) / 2 : median;
    }

    /// <summary>The least score with this share of all the weight at or below it, by bisection until the ends are neighbouring doubles.</summary>
    private static double PooledQuantile(GroupedScores scores, double share)
    {
        double wanted = share * scores.Groups.Sum(group => group.Scores.Weight);
        double low = Math.BitDecrement(scores.Groups.Min(group => group.Scores.Values[0])),
            high = scores.Groups.Max(group => group.Scores.Values[^1]);
        for (double middle; (middle = low + ((high - low) / 2)) > low && middle < high; )
            (low, high) =
                scores.Groups.Sum(group => group.Scores.Weight * group.Scores.ShareUpTo(middle)) >= wanted
                    ? (low, middle)
                    : (middle, high);
        return high;
    }
}
