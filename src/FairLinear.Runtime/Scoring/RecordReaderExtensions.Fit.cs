using System.Runtime.InteropServices;

namespace FairLinear;

public static partial class RecordReaderExtensions
{
    /// <summary>Fits rows, and returns their fair scorer. Quantile transport reads the rows twice, curves and pairs three times, and a family about ten times.</summary>
    public static Scorer<T> Fit<T>(
        this RecordReader<T> reader,
        IEnumerable<T> rows,
        double epsilon = 0,
        FairMethod method = FairMethod.Gaussian,
        FitOptions? options = null
    )
    {
        FairModel.CheckEpsilon(epsilon);
        return new Scorer<T>(reader, reader.ToRowSet(rows).Fit(epsilon, method, options));
    }

    /// <summary>Reads rows once, and keeps the sequence to read it again. That fits and adjusts any family step by step.</summary>
    /// <exception cref="RowException">A row is refused.</exception>
    public static RowSet ToRowSet<T>(this RecordReader<T> reader, IEnumerable<T> rows) =>
        new SequenceRowSet<T>(reader, rows);

    /// <summary>For the reports and the tool: the same, for rows whose statistics are known, so that they are not read at once.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public static RowSet ToRowSetWith<T>(
        this RecordReader<T> reader,
        IEnumerable<T> rows,
        GroupStatistics statistics
    ) => new SequenceRowSet<T>(reader, rows, statistics ?? throw new ArgumentNullException(nameof(statistics)));

    /// <summary>Reads a scorer's rows in its model's order and names, and with its knots, bands and pairs. Their statistics can then be measured against that model, or fitted in the same shapes.</summary>
    /// <remarks>As a member of the scorer, it could hide one that a user has added to a generated class.</remarks>
    public static RecordReader<T> GetReader<T>(this Scorer<T> scorer)
    {
        ArgumentNullException.ThrowIfNull(scorer);
        return ModelOrderReader<T>.Of(scorer.RowReader, scorer.Model.BaseModel.Schema);
    }

    /// <summary>The second pass that quantile transport needs: a base model's scores on some rows, in bounded memory.</summary>
    public static ScoreSummary Summarize<T>(this RecordReader<T> reader, LinearModel baseModel, IEnumerable<T> rows)
    {
        ArgumentNullException.ThrowIfNull(reader);
        ArgumentNullException.ThrowIfNull(baseModel);
        ArgumentNullException.ThrowIfNull(rows);
        var scorer = new PlanScorer<T>(reader, Planner.OfSum(baseModel));
        var groups = new Dictionary<GroupKey, (long People, ScoreSketch? Sketch)>();
        var cursor = new RowCursor<T>(reader, scorer.Bound.GroupOf);
        foreach (RowCursor<T> at in cursor.Over(rows).Where(at => at.Weight > 0))
        {
            double sum = scorer.Compute(in at.Row);
            if (!double.IsFinite(sum))
                throw scorer.FaultOf(in at.Row, at.Index);
            if (at.Group is not { } key)
                continue;

            ref var group = ref CollectionsMarshal.GetValueRefOrAddDefault(groups, key, out _);
            group.Sketch ??= new ScoreSketch();
            group.Sketch.Add(sum, at.Weight);
            group.People += at.People;
        }

        var summaries = groups.Select(group => (group.Key, group.Value.People, group.Value.Sketch!.ToDistribution()));
        return new(baseModel, summaries);
    }
}
