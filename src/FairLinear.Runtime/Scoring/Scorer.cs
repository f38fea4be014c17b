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
    /// <exception cref="FairLinearException">The model is for another record.</exception>
    public Scorer(RecordReader<T> reader, FairModel model)
    {
        RowReader = reader ?? throw new ArgumentNullException(nameof(reader));
        Model = model ?? throw new ArgumentNullException(nameof(model));
        Table = Bind(model, reader);
        Groups = Table.Groups;
        Everyone = Table.Everyone;
    }

    /// <summary>For hosts: takes another scorer's record and model. A service logs what is thrown, so its refusals quote no value.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    protected Scorer(Scorer<T> served)
    {
        ArgumentNullException.ThrowIfNull(served);
        RowReader = served.RowReader;
        Model = served.Model;
        Table = served.Table;
        Groups = served.Groups;
        Everyone = served.Everyone;
        _hidesValues = true;
    }

    /// <inheritdoc/>
    public FairModel Model { get; }

    internal RecordReader<T> RowReader { get; }

    internal ScoringTable Table { get; }

    /// <summary>The root of the tree of groups.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    protected GroupLine Groups { get; }

    /// <summary>The one line of a model that does not read the group, or else null.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    protected GroupLine? Everyone { get; }

    /// <inheritdoc/>
    public virtual double Score(T row) => TryScore(row, out double score) ? score : throw Refusal(row);

    /// <inheritdoc/>
    public virtual bool TryScore(T row, out double score)
    {
        if (!typeof(T).IsValueType && row is null)
            return Accept(double.NaN, out score);
        using var values = new MemberValues(RowReader.Schema);
        RowReader.ReadFeatures(in row, values.Numbers, values.Levels);
        GroupLine line = Everyone ?? FindGroup(in row, values.Group);
        return Accept(line.Finish(Table.Sum(line, values.Numbers, values.Levels)), out score);
    }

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

    /// <summary>The type of the rows, and the model.</summary>
    public override string ToString() => $"Scorer of {typeof(T).Name}. {Model}";

    /// <summary>For monitors: scores a row, and gives its group's position in the model's groups, or -1. It reads the group for any model.</summary>
    [EditorBrowsable(EditorBrowsableState.Advanced)]
    public virtual bool TryScoreWithGroup(in T row, out double score, out int group)
    {
        using var values = new MemberValues(RowReader.Schema);
        group = !typeof(T).IsValueType && row is null ? -1 : FindGroup(in row, values.Group).Index;
        return TryScore(row, out score);
    }

    internal GroupLine FindGroup(in T row, Span<Label> labels)
    {
        RowReader.ReadGroup(in row, labels);
        return Groups.Find(labels);
    }

    /// <summary>Finds out why a row's score is not finite.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    [MethodImpl(MethodImplOptions.NoInlining)]
    protected internal RowException Refusal(T row, long? index = null) =>
        _hidesValues ? FaultOf(row, index).WithoutValues() : FaultOf(row, index);

    private RowException FaultOf(T row, long? index)
    {
        RecordSchema schema = RowReader.Schema;
        using var values = new MemberValues(schema);
        try
        {
            RowReader.CheckRow(in row, index);
            RowReader.ReadFeatures(in row, values.Numbers, values.Levels);
            foreach (var (j, field) in schema.Numbers.Index())
                RowReader.CheckNumber(field, values.Numbers[j], index);
            if (Model.BaseModel.Schema.GivenScores is { } given)
                RowReader.CheckScore(given with { Name = schema.Numbers[0].Name }, values.Numbers[0], index);
            if (Everyone is null && FindGroup(in row, values.Group).Index < 0)
                return new RowException(NeverSeen(RowReader.CheckedGroup(values.Group, index)), index);
        }
        catch (RowException refusal)
        {
            return refusal;
        }

        string cause = "The row's numbers are far outside the fitted range.";
        var overflow = new RowFault(NoticeCode.ScoreOverflow, "", "The score", "overflows", cause) { Names = [] };
        return new RowException(overflow, index);
    }

    /// <summary>The table of a category's levels.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    protected LevelTable LevelsOf(int category) => Table.Levels[category];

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

    private static ScoringTable Bind(FairModel model, RecordReader<T> reader)
    {
        RecordSchema schema = reader.TypedSchema;
        try
        {
            return ScoringTable.Of(model, schema);
        }
        catch (FairLinearException mismatch)
        {
            string source = model.SourceFile is null ? "The model" : $"The model in '{model.SourceFile}'";
            string record = reader.RecordName is "" ? "these columns" : reader.RecordName;
            throw new FairLinearException(mismatch.Notice.Within($"{source} does not fit {record}"));
        }
    }

    private RowFault NeverSeen(GroupKey group)
    {
        string members = string.Join(", ", RowReader.Schema.Sensitive.Select(field => field.Name));
        string known = Wording.List(Model.Groups.SelectMany(fitted => fitted.Key.Members));
        string explanation = $"The model never saw that group. It knows {known}.";
        return new(NoticeCode.UnknownGroup, RowReader.RecordName, members, $"is '{group}'", explanation)
        {
            Names = [$"{group}"],
        };
    }
}
