namespace FairLinear;

/// <summary>The usual measures of any model's scores, with intervals. It gives figures and flags, and no verdict of compliance.</summary>
public sealed class ScoreAudit
{
    private ScoreAudit(
        Metrics metrics,
        TableBuilder tables,
        ImmutableArray<string> attributes,
        ScoreAuditOptions options
    )
    {
        var moments = new MomentBootstrap(tables.Groups, options.Seed);
        Metrics = metrics;
        Cutoff = tables.Cut.At;
        Resamples = options.Resamples;
        InTargetUnits = tables.Targets.InUnitsOfScores;
        Gaps = [.. moments.Gaps(options.Reference)];
        Unfairness = moments.Unfairness(metrics.Unfairness.Total);
        Distances = [.. moments.Distances()];
        Tables = tables.For(attributes, Estimate.Alpha);
    }

    /// <summary>The overall figures: unfairness from moments and from quantiles, KS, accuracy, and the rows without a group.</summary>
    public Metrics Metrics { get; }

    /// <summary>The unfairness from moments, with its interval.</summary>
    public Estimate Unfairness { get; }

    /// <summary>For a family's scorer that is audited as it is, the unfairness of the scores' links. Otherwise null.</summary>
    public Estimate? LinkUnfairness { get; private init; }

    /// <summary>The cut-off that was given, or else the pooled median. The resamples keep it.</summary>
    public double Cutoff { get; }

    /// <summary>How many resamples were drawn. Each estimate says how many were usable.</summary>
    public int Resamples { get; }

    /// <summary>A table for each attribute alone, and then, if there are several, one for their combinations.</summary>
    public ImmutableArray<GroupTable> Tables { get; }

    /// <summary>Each group's distance from parity.</summary>
    public ImmutableArray<GroupDistance> Distances { get; }

    /// <summary>Each other group's mean score less the reference's.</summary>
    public ImmutableArray<GroupGap> Gaps { get; }

    /// <summary>The tables within each level, for a reader that has strata.</summary>
    public ImmutableArray<AuditStratum> Strata { get; private init; }

    /// <summary>Whether the scores predict the target in its own units. If not, their error and R² say nothing.</summary>
    public bool InTargetUnits { get; }

    /// <summary>Warnings and remarks on what could make the figures mislead.</summary>
    public ImmutableArray<FairLinearNotice> Notices { get; private init; }

    /// <summary>Audits scores from any model. They are all held in memory.</summary>
    /// <exception cref="FairLinearException">There are no rows, a number is not finite, or the reference group has no row.</exception>
    public static ScoreAudit Of(IEnumerable<ScoredRow> rows, ScoreAuditOptions? options = null) =>
        Of(ScoringPass.Of(rows), options ?? new(), fit: null, model: null);

    /// <summary>Audits any model's scores, which are the one feature that the reader describes. A row that lacks one label counts in the other attributes' tables.</summary>
    /// <exception cref="FairLinearException">A row is refused or has no score, there are no rows, or the reference group has none.</exception>
    public static ScoreAudit OfColumn<T>(RecordReader<T> reader, IEnumerable<T> rows, ScoreAuditOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(reader);
        if (reader.Schema.Features is not [{ Role: FieldRole.Number }])
            throw new ArgumentException("The scores must be the reader's one feature, and a number.", nameof(reader));
        return Of(ScoringPass.OfColumn(reader, rows), Named(options, reader), fit: null, model: null);
    }

    /// <summary>Audits a scorer as it is, on rows that it was not fitted to. One that reads the group has no score for a row that lacks a label.</summary>
    /// <exception cref="FairLinearException">A row is refused, there are no rows, or the reference group has none.</exception>
    public static ScoreAudit OfScorer<T>(Scorer<T> scorer, IEnumerable<T> rows, ScoreAuditOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(scorer);
        ScoredCells read = ScoringPass.ToAudit(scorer, rows, averagesUnknowns: false);
        return Of(read, Named(options, scorer.RowReader), fit: null, scorer.Model, withLinks: true);
    }

    /// <summary>
    /// Audits a scorer on the rows that it was fitted to, so that the intervals hold the noise of that fit. A row that
    /// lacks one label counts in the other attributes' tables, with the average score of the groups that it could be in.
    /// </summary>
    /// <param name="scorer">The scorer.</param>
    /// <param name="rows">The rows.</param>
    /// <param name="refits">The intervals of its base model on those rows. Without them, nothing has an interval.</param>
    /// <param name="options">What to compare.</param>
    /// <exception cref="FairLinearException">A row is refused, there are no rows, or the reference group has none.</exception>
    public static ScoreAudit OfFitted<T>(
        Scorer<T> scorer,
        IEnumerable<T> rows,
        UnfairnessIntervals? refits,
        ScoreAuditOptions? options = null
    )
    {
        ArgumentNullException.ThrowIfNull(scorer);
        options = Named(options, scorer.RowReader);
        FitNoise? fit = refits?.Total.Low is null ? null : FitNoise.Of(scorer.Model, refits);
        ScoredCells read = ScoringPass.ToAudit(scorer, rows, averagesUnknowns: true);
        return Of(read, fit is null ? options with { Resamples = 0 } : options, fit, scorer.Model);
    }

    /// <summary>The overall figures, the cut-off, and the lowest impact ratio.</summary>
    public override string ToString()
    {
        double? lowest = Tables.SelectMany(table => table.Groups).Min(group => group.ImpactRatio?.Value);
        return $"{Metrics}; lowest impact ratio {Figure.Ratio(lowest)} at a cut-off of {Figure.Score(Cutoff)}";
    }

    private static ScoreAudit Of(
        ScoredCells rows,
        ScoreAuditOptions options,
        FitNoise? fit,
        FairModel? model,
        bool withLinks = false
    )
    {
        if (rows.Clusters < Resampling.FewestClusters)
            options = options with { Resamples = 0 };
        var metrics = Metrics.Of(rows);
        ImmutableArray<string> attributes = AttributesOf(rows, options);
        var targets = TargetKind.Of(rows, metrics, isAModelOfTheTarget: model is not null);
        var tables = TableBuilder.Of(rows, options, fit, targets);
        return new ScoreAudit(metrics, tables, attributes, options)
        {
            Strata = [.. StrataOf(rows, attributes, options, fit)],
            Notices = [.. AuditNotices.Of(rows, tables, metrics, options, model?.BaseModel.Schema)],
            LinkUnfairness =
                withLinks && model?.Likelihood is { } family ? UnfairnessOf(rows.Rescored(family.Link), options) : null,
        };
    }

    private static Estimate UnfairnessOf(ScoredCells rows, ScoreAuditOptions options)
    {
        ResampledGroup[] groups = TableBuilder.Of(rows, options, fit: null, targets: default).Groups;
        var moments = groups.Select(group => (group.Observed.Weight, group.Cells[0].Mean, group.Cells[0].Deviation));
        return new MomentBootstrap(groups, options.Seed).Unfairness(FairLinear.Unfairness.Of(moments).Total);
    }

    /// <summary>The levels share one chance of a false alarm.</summary>
    private static IEnumerable<AuditStratum> StrataOf(
        ScoredCells rows,
        ImmutableArray<string> attributes,
        ScoreAuditOptions options,
        FitNoise? fit
    )
    {
        var levels = rows.Strata.Where(level => level.Rows.Groups.Length > 0).ToList();
        foreach (var (level, own) in levels)
        {
            var tables = TableBuilder.Of(own, options, fit, targets: default);
            yield return new AuditStratum(
                rows.Within!,
                level,
                tables.Cut.At,
                tables.For(attributes, Estimate.Alpha / levels.Count)
            );
        }
    }

    private static ScoreAuditOptions Named<T>(ScoreAuditOptions? options, RecordReader<T> reader)
    {
        options ??= new ScoreAuditOptions();
        return options with
        {
            Attributes = options.Attributes ?? [.. reader.Schema.Sensitive.Select(field => field.ColumnName)],
        };
    }

    private static ImmutableArray<string> AttributesOf(ScoredCells scores, ScoreAuditOptions options)
    {
        int count = options.Attributes?.Count ?? scores.Groups[0].Key.Labels.Length;
        var keys = scores.Groups.Select(group => group.Key).Append(options.Reference).OfType<GroupKey>();
        if (keys.FirstOrDefault(key => key.Labels.Length != count || key.IsPooled) is { } odd)
        {
            string cause =
                $"The group '{odd}' has {odd.Labels.Length} labels, where there are {count} sensitive attributes.";
            throw new FairLinearException(NoticeCode.WrongNumberOfLabels, [$"{odd}"], cause);
        }

        return [.. options.Attributes ?? Enumerable.Range(1, count).Select(a => $"attribute {a}")];
    }
}
