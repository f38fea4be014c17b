using System.Runtime.CompilerServices;

namespace FairLinear;

/// <summary>
/// Scores rows with a fair model. It is immutable and thread-safe. A generated scorer
/// derives from it, and replaces the per-row arithmetic with straight-line code.
/// </summary>
public partial class Scorer<T> : IScorer<T>
{
    private readonly bool _hidesValues;

    /// <summary>Binds a model to the members that the reader describes, by name.</summary>
    /// <exception cref="FairLinearException">The model is for another record, or breaks the direction of one of its members.</exception>
    public Scorer(RecordReader<T> reader, FairModel model)
        : this(reader, model, scoresShapes: false) { }

    /// <summary>For generated code, which says whether it knows <see cref="GroupLine.HasShapes"/>.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    protected Scorer(RecordReader<T> reader, FairModel model, bool scoresShapes)
    {
        ArgumentNullException.ThrowIfNull(reader);
        Model = model ?? throw new ArgumentNullException(nameof(model));
        General = new PlanScorer<T>(reader, model.Plan, model.SourceFile);
        General.RequireDirections(model);

        // Releases 1.0 and 1.1 generated their readers inside their scorers.
        bool isOldCode = !scoresShapes && reader.GetType().DeclaringType == GetType();
        if (isOldCode && General.Bound.Explained.HasShapes)
            throw General.TooOldForShapes();

        Groups = General.Bound.Groups;
        Everyone = General.Bound.Everyone;
    }

    /// <summary>For hosts: takes another scorer's record and model. A service logs what is thrown, so its refusals quote no value.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    protected Scorer(Scorer<T> served)
    {
        ArgumentNullException.ThrowIfNull(served);

        Model = served.Model;
        General = served.General;
        Groups = served.Groups;
        Everyone = served.Everyone;
        _hidesValues = true;
    }

    /// <inheritdoc/>
    public FairModel Model { get; }

    /// <summary>Scores any row through its reader, without generated code.</summary>
    internal PlanScorer<T> General { get; }

    internal RecordReader<T> RowReader => General.Reader;

    /// <summary>The root of the tree of groups.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    protected GroupLine Groups { get; }

    /// <summary>The one line of a model that does not read the group, or else null.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    protected GroupLine? Everyone { get; }

    /// <inheritdoc/>
    public virtual double Score(T row) => TryScore(row, out double score) ? score : throw Refusal(row);

    /// <inheritdoc/>
    public virtual bool TryScore(T row, out double score) => Accept(General.Compute(in row), out score);

    /// <inheritdoc/>
    public virtual void Score(ReadOnlySpan<T> rows, Span<double> scores)
    {
        CheckLengths(rows.Length, scores.Length);
        for (int i = 0; i < rows.Length; i++)
            scores[i] = TryScore(rows[i], out double score) ? score : throw Refusal(rows[i], i);
    }

    /// <summary>Scores rows into a new array.</summary>
    /// <exception cref="RowException">A row is refused.</exception>
    public double[] ScoreAll(IEnumerable<T> rows)
    {
        ArgumentNullException.ThrowIfNull(rows);
        return [.. rows.Select((row, i) => TryScore(row, out double score) ? score : throw Refusal(row, i))];
    }

    /// <summary>Scores rows lazily, each with its group, target and weight, as metrics and audits take them. Rows of weight 0 are left out.</summary>
    /// <exception cref="RowException">A row is refused.</exception>
    public IEnumerable<ScoredRow> ToScoredRows(IEnumerable<T> rows)
    {
        ArgumentNullException.ThrowIfNull(rows);
        return Iterate();

        IEnumerable<ScoredRow> Iterate()
        {
            foreach (RowCursor<T> at in new RowCursor<T>(RowReader).Over(rows).Where(at => at.Weight > 0))
                yield return new(ScoreAt(at), at.Group, at.Target, at.Weight) { Others = at.People - 1 };
        }
    }

    /// <summary>Splits a row's score into the average, each member's share, and the adjustment.</summary>
    /// <exception cref="RowException">The row is refused.</exception>
    public Explanation Explain(T row)
    {
        // This does not call Score, which a monitor would count as one more row.
        double score = General.Compute(in row);
        return double.IsFinite(score) ? General.Explain(in row, score) : throw Refusal(row);
    }

    /// <summary>The type of the rows, and the model.</summary>
    public override string ToString() => $"Scorer of {typeof(T).Name}. {Model}";

    /// <summary>For monitors: scores a row, and gives its group's position in the model's groups, or -1. It reads the group for any model.</summary>
    [EditorBrowsable(EditorBrowsableState.Advanced)]
    public virtual bool TryScoreWithGroup(in T row, out double score, out int group)
    {
        using var values = new MemberValues(RowReader.Schema);
        group = !typeof(T).IsValueType && row is null ? -1 : General.FindGroup(in row, values.Group).Index;
        return TryScore(row, out score);
    }

    internal double ScoreAt(RowCursor<T> at) =>
        TryScore(at.Row, out double score) ? score : throw Refusal(at.Row, at.Index);

    /// <summary>Finds out why a row's score is not finite.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    [MethodImpl(MethodImplOptions.NoInlining)]
    protected internal RowException Refusal(T row, long? index = null) =>
        _hidesValues ? General.FaultOf(in row, index).WithoutValues() : General.FaultOf(in row, index);

    /// <summary>The table of a category's levels.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    protected LevelTable LevelsOf(int category) => General.Bound.Levels[category];

    /// <summary>Passes a finite score on, and turns any other into NaN.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected static bool Accept(double value, out double score)
    {
        score = double.IsFinite(value) ? value : double.NaN;
        return double.IsFinite(value);
    }

    /// <summary>Refuses spans of different lengths.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    protected static void CheckLengths(int rows, int scores)
    {
        if (rows != scores)
            throw new ArgumentException($"There are {rows} rows, but room for {scores} scores.", nameof(scores));
    }
}
