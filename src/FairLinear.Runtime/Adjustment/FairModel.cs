namespace FairLinear;

/// <summary>A base model, adjusted so that ε of its unfairness is left: 0 is parity, and 1 is the base model. Immutable.</summary>
public sealed partial class FairModel
{
    internal FairModel(BaseScores scores, Adjustment adjustment, double epsilon)
    {
        Scores = scores;
        Adjustment = adjustment;
        Epsilon = CheckEpsilon(epsilon);
        Groups = [.. adjustment.Rules(scores, epsilon).Select((rule, s) => new FairGroup(scores, s, rule))];
        BaseUnfairness = UnfairnessParts.Of(scores);
        Unfairness = GroupRule.UnfairnessOf([.. Groups.Select(group => group.Rule)], scores.Shares);
        EffectDirections.Require(Groups.Select(group => group.Rule), BaseModel, Method, Epsilon);
    }

    /// <summary>The model before adjustment.</summary>
    public LinearModel BaseModel => Scores.Model;

    /// <summary>How the model was made fair.</summary>
    public FairMethod Method => Adjustment.Method;

    /// <summary>What kind of number the scores are. For any but least squares, the model's own figures are of their link.</summary>
    public Family Family => BaseModel.Schema.Family;

    /// <summary>The share of the base model's unfairness that is allowed to remain.</summary>
    public double Epsilon { get; }

    /// <summary>Whether scoring reads the protected attribute.</summary>
    public bool ReadsGroup => Adjustment.ReadsGroup;

    /// <summary>Each group's slopes, intercept and score moments.</summary>
    public ImmutableArray<FairGroup> Groups { get; }

    /// <summary>The base model's unfairness, in four parts.</summary>
    public UnfairnessParts BaseUnfairness { get; }

    /// <summary>This model's unfairness on the rows that it was adjusted to, computed from its own coefficients.</summary>
    public Unfairness Unfairness { get; }

    /// <summary>The unfairness to expect on new rows of the same kind. Adjusting by estimates adds their noise, so it is above 0 at ε = 0.</summary>
    public double ExpectedOnNewRows => OutOfSample.ExpectedUnfairness(this);

    /// <summary>What a person should know before trusting the model, the base model's warnings included.</summary>
    public ImmutableArray<string> Warnings =>
        field.IsDefault ? field = [.. Notices.Select(notice => notice.Message)] : field;

    /// <summary>The same warnings, with their codes and names.</summary>
    public ImmutableArray<FairLinearNotice> Notices => field.IsDefault ? field = [.. ModelWarnings.Of(this)] : field;

    /// <summary>Sixteen hex digits of a hash of whatever decides the scores. They are the same after saving, and on every machine.</summary>
    public string Fingerprint => field ??= ModelFingerprint.Of(this);

    /// <summary>The user's own notes, such as a version or the date of the rows. They are saved, and change no score or fingerprint.</summary>
    public IReadOnlyDictionary<string, string> Metadata => Notes;

    /// <summary>Each numeric feature's deviation on the rows that the model was adjusted to. Empty for a file of release 1.0.</summary>
    public IReadOnlyDictionary<string, double> FeatureDeviations { get; internal init; } =
        System.Collections.ObjectModel.ReadOnlyDictionary<string, double>.Empty;

    internal ImmutableSortedDictionary<string, string> Notes { get; init; } =
        ImmutableSortedDictionary.Create<string, string>(StringComparer.Ordinal);

    internal BaseScores Scores { get; }

    internal Adjustment Adjustment { get; }

    /// <summary>Turns a rule's value into the score. Null for least squares.</summary>
    internal Likelihood? Likelihood => BaseModel.Likelihood;

    /// <summary>All that scoring needs, as plain data.</summary>
    internal Plan Plan => field ??= Planner.Of(this);

    /// <summary>The file that the model came from, for error messages.</summary>
    internal string? SourceFile { get; init; }

    private Dictionary<GroupKey, FairGroup> GroupsByMember =>
        field ??= Groups
            .SelectMany(group => group.Key.Members.Union([group.Key]), (group, key) => (key, group))
            .ToDictionary();

    /// <summary>The same model at another ε. Nothing is fitted again. A baseline has no ε, and keeps its scores.</summary>
    public FairModel WithEpsilon(double epsilon) => With(Scores, epsilon, Notes);

    /// <summary>The same model, with one more entry in its <see cref="Metadata"/>, or another value for one.</summary>
    public FairModel WithMetadata(string key, string value)
    {
        ArgumentException.ThrowIfNullOrEmpty(key);
        ArgumentNullException.ThrowIfNull(value);
        var notes = Notes.SetItem(key, value);
        return notes.Count <= Limits.Metadata
            ? With(Scores, Epsilon, notes)
            : throw new ArgumentException($"A model holds at most {Limits.Metadata} entries.", nameof(key));
    }

    /// <summary>A score on the scale where ε is exact: its log-odds, its logarithm, or for least squares the score itself.</summary>
    public double LinkOf(double score) => Likelihood?.Link(score) ?? score;

    /// <summary>The method, the record, and the unfairness before and after.</summary>
    public override string ToString()
    {
        string method = Method == FairMethod.Baseline ? "Baseline" : $"{Method} at ε = {Figure.Exact(Epsilon)}";
        double before = BaseUnfairness.Total;
        string after = Figure.Of(Unfairness.Total, beside: before);
        string scale = Family == Family.LeastSquares ? "" : " of the link";
        return $"{method}: {BaseModel.Schema}; unfairness{scale} {Figure.Of(before)} → {after}";
    }

    internal static double CheckEpsilon(double epsilon)
    {
        const string rule = "Epsilon must be between 0 (parity) and 1 (the base model).";
        return Argument.Checked(epsilon, epsilon is >= 0 and <= 1, nameof(epsilon), rule);
    }

    internal FairModel With(BaseScores scores, double epsilon, ImmutableSortedDictionary<string, string> notes) =>
        new(scores, Adjustment, epsilon)
        {
            SourceFile = SourceFile,
            Notes = notes,
            FeatureDeviations = FeatureDeviations,
        };

    internal FairModel With(Adjustment adjustment) =>
        new(Scores, adjustment, Epsilon) { FeatureDeviations = FeatureDeviations };

    /// <summary>The same model, whose base model has more warnings.</summary>
    internal FairModel WithNotices(IReadOnlyCollection<FairLinearNotice> more) =>
        more.Count == 0 ? this : With(new BaseScores(BaseModel.WithNotices(more), Scores.Groups), Epsilon, Notes);

    /// <summary>The rule of a group, which may be in a pool.</summary>
    internal FairGroup GroupOf(GroupKey key)
    {
        FairGroup? group = ReadsGroup ? GroupsByMember.GetValueOrDefault(key) : Groups[0];
        if (group is not null)
            return group;
        throw new FairLinearException(NoticeCode.UnknownGroup, [$"{key}"], $"The model never saw the group '{key}'.");
    }

    internal bool Knows(GroupKey key) => GroupsByMember.ContainsKey(key);
}
