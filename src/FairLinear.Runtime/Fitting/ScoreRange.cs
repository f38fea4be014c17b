namespace FairLinear;

/// <summary>The range from 0 up that a model's scores should stay in, and the words for leaving it.</summary>
/// <param name="Most">The upper end: 1 for probabilities, and otherwise usually <see cref="Unbounded"/>.</param>
/// <param name="Slack">A score that is outside by less than this is as good as at the edge.</param>
internal sealed record ScoreRange(double Most, double Slack)
{
    /// <summary>Larger than any score, and small enough for a file.</summary>
    public const double Unbounded = JsonPart.Largest;

    // Where there are no rows to score, a group's scores are taken to reach this many deviations from their mean.
    private const double UsualReach = 2;

    // The slack, as a share of the mean target.
    private const double ShareOfSlack = 1e-3;
    private const double Rounding = 1e-9;

    /// <summary>The range of scores that may be any number.</summary>
    public static ScoreRange Any { get; } = new(Unbounded, Unbounded);

    /// <summary>Whether the target is never 0 either, so that the Gamma family suits it.</summary>
    public bool ExcludesZero { get; init; }

    /// <summary>Whether the scores that are held against it are inferred from moments, and not those of real rows.</summary>
    public bool IsEstimated { get; init; }

    /// <summary>What a least-squares target shows of its range.</summary>
    public static ScoreRange OfTarget(GroupStatistics statistics)
    {
        if (statistics.Range is { LeastTarget: < 0 } || statistics.TargetMoments is not { TargetVariance: > 0 } rows)
            return Any;
        bool isBinary = IsBinary(rows);
        if (!isBinary && statistics.Range is null)
            return Any;

        return new(isBinary ? 1 : Unbounded, ShareOfSlack * rows.TargetMean)
        {
            ExcludesZero = statistics.Range?.LeastTarget > 0,
            IsEstimated = statistics.Range is not { Probes.IsEmpty: false },
        };
    }

    /// <summary>The range that another model's scores keep to.</summary>
    public static ScoreRange OfGiven(ImmutableArray<GroupEnds> ends)
    {
        if (ends.IsEmpty || ends.Any(group => group.Least < 0))
            return Any;
        double most = ends.Max(group => group.Most);
        return new(most <= 1 ? 1 : Unbounded, Rounding * most);
    }

    /// <summary>Each group's least and greatest ⟨β, x⟩, among the statistics' probes or else as their moments suggest.</summary>
    public static ImmutableArray<GroupEnds> EndsOfSums(
        GroupStatistics statistics,
        LinearModel model,
        ImmutableArray<double> slopes
    )
    {
        if (statistics.Range is not { Probes: [_, ..] probes })
            return [.. model.Align(statistics).Groups.Select(group => LikelyEnds(group, [.. slopes]))];

        FeatureRule[] rules = model.Layout.RulesOf(slopes);
        return GroupEnds.Merge(
            probes.SelectMany(some => some.SumsOf(rules)).Select(row => new GroupEnds(row.Group, row.Sum, row.Sum))
        );
    }

    /// <summary>Warns if a least-squares base model gives scores that the target can never have.</summary>
    public static IEnumerable<FairLinearNotice> Warnings(GroupStatistics statistics, LinearModel model)
    {
        ScoreRange range = OfTarget(statistics);
        bool Holds(GroupEnds sums) =>
            range.Holds(sums.Least + model.InterceptOf(sums.Group), sums.Most + model.InterceptOf(sums.Group));
        bool isInside = range == Any || EndsOfSums(statistics, model, model.Slopes).All(Holds);
        return isInside ? [] : [range.OfLeastSquares(statistics.Schema.Target!)];
    }

    public bool Holds(double lowest, double highest) => lowest >= -Slack && highest <= Most + Slack;

    /// <summary>Names the family whose scores would stay in the target's range.</summary>
    public FairLinearNotice OfLeastSquares(RecordField field)
    {
        string target = field.Name;
        string gives = $"least squares {(IsEstimated ? "probably gives" : "gives")} some rows a score";
        if (Most == 1)
        {
            string outside = $"{target} is 0 or 1, and {gives} outside that range.";
            string remedy = "Family.Logistic gives probabilities.";
            return new(NoticeCode.ScoresOutOfRange, [target, $"{Family.Logistic}"], outside, remedy);
        }

        Family forCosts = ExcludesZero ? Family.Gamma : Family.Tweedie;
        string cause = $"{target} is never negative, and {gives} below 0.";
        string advice = $"Use Family.Poisson for counts, or Family.{forCosts} for amounts.";
        return new(NoticeCode.ScoresOutOfRange, [target, $"{Family.Poisson}", $"{forCosts}"], cause, advice);
    }

    /// <summary>Whether the target is 0 or 1, which shows in its variance: only such a target has m(1 − m), barring coincidence.</summary>
    public static bool IsBinary(Moments rows) =>
        Math.Abs(rows.TargetVariance - (rows.TargetMean * (1 - rows.TargetMean))) <= Rounding * rows.TargetVariance;

    private static GroupEnds LikelyEnds(GroupMoments group, double[] slopes)
    {
        double mean = group.All.MeanOf(slopes);
        double reach = UsualReach * group.All.DeviationOf(slopes);
        return new(group.Key, mean - reach, mean + reach);
    }
}
