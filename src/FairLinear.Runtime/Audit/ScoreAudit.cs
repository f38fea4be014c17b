namespace FairLinear;

/// <summary>The usual measures of any model's scores, with intervals. It gives figures and flags, and no verdict of compliance.</summary>
public sealed class ScoreAudit
{
    private ScoreAudit(
        Metrics metrics,
        Estimate unfairness,
        double cutoff,
        int resamples,
        ImmutableArray<GroupTable> tables
    )
    {
        Metrics = metrics;
        Unfairness = unfairness;
        Cutoff = cutoff;
        Resamples = resamples;
        Tables = tables;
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
    public static ScoreAudit Of(IEnumerable<ScoredRow> rows, ScoreAuditOptions? options = null)
    {
        options ??= new ScoreAuditOptions();
        var scores = GroupedScores.Of(rows);
        ImmutableArray<string> attributes = AttributesOf(scores, options);
        var metrics = Metrics.Of(scores);
        double cutoff = options.Cutoff ?? MedianCutoff.Of(scores, options.LowIsFavorable);

        var tallies = GroupTallies.Of(scores, metrics, cutoff, options);
        var tables = new GroupTables(metrics, tallies, AllEqual(scores), options).For(attributes);
        return new ScoreAudit(
            metrics,
            UnfairnessWithInterval(metrics, tallies),
            cutoff,
            options.Resamples,
            [.. tables]
        );
    }

    /// <summary>The overall figures, the cut-off, and the lowest impact ratio.</summary>
    public override string ToString()
    {
        double? lowest = Tables.SelectMany(table => table.Groups).Min(group => group.ImpactRatio?.Value);
        return $"{Metrics}; lowest impact ratio {Figure.Ratio(lowest)} at a cut-off of {Figure.Score(Cutoff)}";
    }

    private static Estimate UnfairnessWithInterval(Metrics metrics, GroupTallies tallies)
    {
        var groups = metrics.Groups;
        var p = new Shares(tallies.Observed.Select(tally => tally.Weight));
        double varianceWithin = p.Mean(groups.Select(group => group.Deviation * group.Deviation));
        double allowance = Estimate.SmallGroupAllowance(
            groups.Select(group => (group.Rows, group.Share)),
            varianceWithin
        );

        var usable = tallies.Resamples.Where(resample => resample.All(tally => tally.Weight > 0));
        return Estimate.OfVariance(
            metrics.Unfairness.Total,
            usable.Select(resample => (Total(resample), Noise(resample))),
            allowance
        );

        double Total(Tally[] resample)
        {
            var moments = resample.Select((tally, s) => (tally.Weight, groups[s].Mean + tally.Offset, tally.Deviation));
            return FairLinear.Unfairness.Of(moments).Total;
        }

        double Noise(Tally[] resample)
        {
            double inMeans = p.Variance(resample.Select(tally => tally.Offset));
            double inDeviations = Resampling.Noise(
                p,
                resample.Select(tally => tally.Deviation),
                groups.Select(group => group.Deviation)
            );
            return inMeans + inDeviations;
        }
    }

    private static bool AllEqual(GroupedScores scores)
    {
        double first = scores.Groups[0].Scores.Values[0];
        return scores.Groups.All(group => group.Scores.Values is [double only] && only == first);
    }

    private static ImmutableArray<string> AttributesOf(GroupedScores scores, ScoreAuditOptions options)
    {
        int count = options.Attributes?.Count ?? scores.Groups[0].Key.Labels.Length;
        var keys = scores.Groups.Select(group => group.Key).Append(options.Reference).OfType<GroupKey>();
        if (keys.FirstOrDefault(key => key.Labels.Length != count || key.IsPooled) is { } odd)
        {
            throw new FairLinearException(
                NoticeCode.WrongNumberOfLabels,
                [$"{odd}"],
                $"The group '{odd}' has {odd.Labels.Length} labels, where there are {count} sensitive attributes."
            );
        }

        return [.. options.Attributes ?? Enumerable.Range(1, count).Select(a => $"attribute {a}")];
    }
}
