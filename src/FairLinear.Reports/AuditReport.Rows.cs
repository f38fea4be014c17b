namespace FairLinear.Reports;

// Audits of rows in the caller's hands. Rows without a group are counted and left out.
public sealed partial class AuditReport
{
    /// <summary>Audits a fit of the target's family to some rows, and shows what a method at ε would change. The rows are read several times.</summary>
    /// <exception cref="FairLinearException">A row is refused, no model can be fitted, or the rows change between passes.</exception>
    public static AuditReport OfFit<T>(
        RecordReader<T> reader,
        IEnumerable<T> rows,
        double epsilon = 0,
        FairMethod method = FairMethod.Gaussian,
        FitOptions? fitOptions = null,
        AuditOptions? options = null
    )
    {
        var fitting = FitRequest.Of(epsilon, method, fitOptions);
        ArgumentNullException.ThrowIfNull(reader);
        Resampled resampled = fitting.Options.Smooths(reader.Schema) ? Resampled.FromRows : Resampled.FromShards;
        return new(AuditorOf(reader, rows, options, resampled).OfFit(fitting));
    }

    /// <summary>Audits a scorer as it is, on rows that need no target. The four parts are those of its base model.</summary>
    /// <exception cref="FairLinearException">A row is refused, or the rows change between passes.</exception>
    public static AuditReport OfScorer<T>(Scorer<T> scorer, IEnumerable<T> rows, AuditOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(scorer);
        Resampled resampled = scorer.Model.BaseModel.IsSmoothed() ? Resampled.FromRows : Resampled.FromShards;
        return new(AuditorOf(scorer.GetReader(), rows, options, resampled).OfSaved(scorer.Model));
    }

    /// <summary>Audits any model's scores, which are the one feature that the reader describes.</summary>
    /// <exception cref="FairLinearException">A row is refused or has no score, or the rows change between passes.</exception>
    public static AuditReport OfScores<T>(RecordReader<T> reader, IEnumerable<T> rows, AuditOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(reader);
        RequireOneNumber(reader.Schema, nameof(reader));
        return new(AuditorOf(reader, rows, options, Resampled.Never).OfScores());
    }

    /// <summary>Audits any model's scores, in one pass. The report calls them by the given name.</summary>
    /// <exception cref="FairLinearException">There are no rows, or a number is not finite.</exception>
    public static AuditReport OfScores(IEnumerable<ScoredRow> rows, string name = "score", AuditOptions? options = null)
    {
        ArgumentException.ThrowIfNullOrEmpty(name);
        return new(Auditor.OfScores(rows, name, options?.Scores ?? new ScoreAuditOptions()));
    }

    private static Auditor AuditorOf<T>(
        RecordReader<T> reader,
        IEnumerable<T> rows,
        AuditOptions? options,
        Resampled resampled
    )
    {
        ArgumentNullException.ThrowIfNull(reader);
        ArgumentNullException.ThrowIfNull(rows);
        options ??= new AuditOptions();
        return new Auditor(SequenceSource<T>.Read(reader, rows, options.Scores, resampled), options);
    }

    private static void RequireOneNumber(RecordSchema schema, string parameter)
    {
        if (schema.Target is { Family: not Family.LeastSquares } target)
            throw new ArgumentException($"Given scores are not fitted, so {target.Name} takes no family.", parameter);
        if (schema.Features is [{ Role: FieldRole.Number, IsCurve: false, Bands: null }])
            return;
        string features = Wording.List(schema.Features.Select(feature => feature.Name));
        throw new ArgumentException(
            $"The scores must be the one feature, and a number. The features are {features}.",
            parameter
        );
    }
}
