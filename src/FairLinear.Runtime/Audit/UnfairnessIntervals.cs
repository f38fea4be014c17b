namespace FairLinear;

/// <summary>A base model's unfairness, its four parts and its features' contributions, each with a seeded bootstrap interval.</summary>
public sealed class UnfairnessIntervals
{
    private UnfairnessIntervals(
        IReadOnlyList<GroupStatistics> shards,
        Func<GroupStatistics, LinearModel> fit,
        Func<GroupStatistics, LinearModel> refit,
        int resamples,
        int seed
    )
    {
        if (shards is not { Count: > 1 })
            throw new ArgumentException(
                "Two or more shards are needed. Make them with reader.AccumulateShards(rows).",
                nameof(shards)
            );
        GroupStatistics statistics = GroupStatistics.Merge(shards);
        LinearModel model = fit(statistics);
        var whole = new Attribution(model, model.Align(statistics));
        BaseScores scores = whole.Scores;

        Dictionary<GroupKey, GroupMoments>[] aligned =
        [
            .. shards.Select(shard =>
                Respelling
                    .Like(shard, model.Layout, model.Groups)
                    .Recode(model.Layout, model.Groups)
                    .Groups.ToDictionary(group => group.Key)
            ),
        ];
        Resamples = Resampling.CheckCount(resamples);
        var usable = Resampling
            .Draw(shards.Count, resamples, seed)
            .AsParallel()
            .AsOrdered()
            .Select(Resample)
            .OfType<Attribution>()
            .ToList();

        double variance = Math.Max(
            scores.Shares.Mean(scores.Deviations.Select(sigma => sigma * sigma)),
            Moments.Merge(statistics.Groups.Select(group => group.Labelled)) is { } labelled
                ? labelled.Covariance(labelled.Target, labelled.Target)
                : 0
        );
        double allowance = Estimate.SmallGroupAllowance(
            scores.Groups.Select((group, s) => (group.Rows, scores.Shares[s])),
            variance
        );
        Estimate Part(Func<UnfairnessParts, double> part, params Func<BaseScores, ImmutableArray<double>>[] over) =>
            Estimate.OfVariance(
                part(whole.Unfairness),
                usable.Select(r =>
                    (
                        part(r.Unfairness),
                        over.Sum(values => Resampling.Noise(scores.Shares, values(r.Scores), values(scores)))
                    )
                ),
                allowance
            );
        Total = Part(u => u.Total, s => s.Means, s => s.Deviations);
        Direct = Part(u => u.Direct, s => s.Effects);
        IndirectMean = Part(u => u.IndirectMean, s => s.FeatureMeans);
        Structural = Part(u => u.Structural, s => s.Deviations);

        // These may have either sign, but hold squares of noise too: alone, an interval clear of 0 is not enough.
        bool? anything = Total.BeyondNoise | Direct.BeyondNoise | IndirectMean.BeyondNoise | Structural.BeyondNoise;
        Estimate Signed(Func<Attribution, double> figure)
        {
            Estimate estimate = Estimate.OfSigned(figure(whole), usable.Select(figure));
            return estimate with { BeyondNoise = estimate.BeyondNoise & anything };
        }

        Interaction = Signed(a => a.Unfairness.Interaction);
        Features = whole
            .Features.Index()
            .ToImmutableDictionary(f => f.Item.Name, f => Signed(a => a.Features[f.Index].Total));

        Attribution? Resample(int[] drawn)
        {
            GroupMoments[] groups =
            [
                .. scores.Groups.Select(group =>
                    GroupMoments.Merge(
                        group.Key,
                        [.. drawn.Select(k => aligned[k].GetValueOrDefault(group.Key)).OfType<GroupMoments>()]
                    )
                ),
            ];
            if (groups.Any(group => group.Rows == 0))
                return null;
            try
            {
                var resample = new GroupStatistics(model.Layout, [.. groups]);
                LinearModel refitted = refit(resample);
                return new Attribution(refitted, refitted.Align(resample));
            }
            catch (FairLinearException)
            {
                // A group has lost its labelled rows.
                return null;
            }
        }
    }

    /// <summary>How many resamples were drawn. One that loses a whole group is not usable, and each estimate says how many were.</summary>
    public int Resamples { get; }

    /// <summary>The total.</summary>
    public Estimate Total { get; }

    /// <summary>The direct part.</summary>
    public Estimate Direct { get; }

    /// <summary>The indirect mean part.</summary>
    public Estimate IndirectMean { get; }

    /// <summary>The interaction.</summary>
    public Estimate Interaction { get; }

    /// <summary>The structural part.</summary>
    public Estimate Structural { get; }

    /// <summary>Each feature's contribution, by name.</summary>
    public ImmutableDictionary<string, Estimate> Features { get; }

    /// <summary>Intervals for the model that these options fit. It is fitted again on each resample, so they hold the noise of the fit too.</summary>
    public static UnfairnessIntervals Of(
        IReadOnlyList<GroupStatistics> shards,
        FitOptions? options = null,
        int resamples = 500,
        int seed = 0
    ) =>
        new(
            shards,
            all => LinearModel.Fit(all, options),
            resample => LinearModel.Fit(resample, options?.WithPoolGroupsUnder(0)),
            resamples,
            seed
        );

    /// <summary>Intervals for a model that stays as it is, such as one in production.</summary>
    public static UnfairnessIntervals OfFixed(
        IReadOnlyList<GroupStatistics> shards,
        LinearModel baseModel,
        int resamples = 500,
        int seed = 0
    ) =>
        new(
            shards,
            _ => baseModel ?? throw new ArgumentNullException(nameof(baseModel)),
            _ => baseModel,
            resamples,
            seed
        );
}
