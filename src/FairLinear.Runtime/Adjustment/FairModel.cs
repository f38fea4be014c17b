namespace FairLinear;

/// <summary>A base model, adjusted so that ε of its unfairness is left: 0 is parity, and 1 is the base model. Immutable.</summary>
public sealed partial class FairModel
{
    internal const int SmallGroup = 30;

    internal FairModel(BaseScores scores, Adjustment adjustment, double epsilon)
    {
        Scores = scores;
        Adjustment = adjustment;
        Epsilon = CheckEpsilon(epsilon);
        Groups = [.. adjustment.Rules(scores, epsilon).Select((rule, s) => new FairGroup(scores, s, rule))];
        BaseUnfairness = UnfairnessParts.Of(scores);
        Unfairness = Unfairness.Of(
            scores.Shares,
            Groups.Select(group => group.Mean),
            Groups.Select(group => group.Deviation)
        );
        Notices =
        [
            .. BaseModel.Notices,
            .. GroupWarnings(scores.Groups),
            .. OutOfSample.Warnings(this),
            .. adjustment.Warnings(scores, epsilon),
        ];
        Warnings = [.. Notices.Select(notice => notice.Message)];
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
    public ImmutableArray<string> Warnings { get; }

    /// <summary>The same warnings, with their codes and names.</summary>
    public ImmutableArray<FairLinearNotice> Notices { get; }

    /// <summary>Sixteen hex digits of a hash of whatever decides the scores. They are the same after saving, and on every machine.</summary>
    public string Fingerprint => field ??= ModelFingerprint.Of(this);

    /// <summary>The user's own notes, such as a version or the date of the rows. They are saved, and change no score or fingerprint.</summary>
    public IReadOnlyDictionary<string, string> Metadata => Notes;

    /// <summary>Each numeric feature's deviation on the rows that the model was adjusted to. Empty for a file of release 1.0.</summary>
    public IReadOnlyDictionary<string, double> FeatureDeviations { get; internal init; } =
        System.Collections.ObjectModel.ReadOnlyDictionary<string, double>.Empty;

    internal ImmutableSortedDictionary<string, string> Notes { get; init; } =
        ImmutableSortedDictionary.Create<string, string>(StringComparer.Ordinal);

    /// <summary>Whether each group's score is a line, with no map after it.</summary>
    internal bool IsLinear => Groups[0].Rule.Map is null;

    internal BaseScores Scores { get; }

    internal Adjustment Adjustment { get; }

    /// <summary>Turns a rule's value into the score. Null where that is the score itself.</summary>
    internal Likelihood? Likelihood => ScoresTheLink ? null : BaseModel.Likelihood;

    /// <summary>Whether a family's scorer stops at η.</summary>
    internal bool ScoresTheLink { get; init; }

    /// <summary>The file that the model came from, for error messages.</summary>
    internal string? SourceFile { get; init; }

    private Dictionary<GroupKey, FairGroup> GroupsByMember =>
        field ??= Groups
            .SelectMany(group => group.Key.Members.Union([group.Key]), (group, key) => (key, group))
            .ToDictionary();

    /// <summary>Adjusts a base model to the groups of some rows: the ones it was fitted on, or a separate pool, labelled or not.</summary>
    /// <remarks>
    /// The blind methods start from the one line for everyone that is nearest to the base model's scores, and ε is a share of
    /// that line's unfairness. For least squares it is the unaware fit that <see cref="Fit"/> starts from. With a penalty and
    /// group effects it is not, since Fit penalises the unaware slopes themselves: give a base model of
    /// <see cref="GroupEffect.None"/> to get Fit's model. <see cref="FairMethod.BlindGaussian"/> takes that line as its
    /// <see cref="BaseModel"/>. <see cref="FairMethod.Blind"/> keeps the given one, so its <see cref="BaseUnfairness"/> has the group effects too.
    /// </remarks>
    /// <exception cref="FairLinearException">The statistics are of another record or other groups, or a group's scores do not vary.</exception>
    public static FairModel From(
        LinearModel baseModel,
        GroupStatistics statistics,
        double epsilon = 0,
        FairMethod method = FairMethod.Gaussian
    ) => FromStatistics(baseModel, statistics, epsilon, method, summarize: null);

    /// <summary>Adjusts a base model by quantile transport, with a summary of its scores on the statistics' rows.</summary>
    /// <exception cref="FairLinearException">The summary is of another model, or of other rows.</exception>
    public static FairModel From(
        LinearModel baseModel,
        GroupStatistics statistics,
        double epsilon,
        ScoreSummary summary
    )
    {
        ArgumentNullException.ThrowIfNull(summary);
        return FromStatistics(baseModel, statistics, epsilon, FairMethod.Quantile, _ => summary);
    }

    /// <summary>Fits the base model and adjusts it, as a scorer's Fit does from rows. A blind model starts from the unaware fit.</summary>
    /// <param name="statistics">The rows' statistics, such as a database's or those of several sites.</param>
    /// <param name="epsilon">The share of the unfairness to keep.</param>
    /// <param name="method">How to be fair.</param>
    /// <param name="options">How the base model is fitted.</param>
    /// <param name="summarize">Summarises the base model's scores on the same rows. Only quantile transport calls it.</param>
    /// <exception cref="FairLinearException">No row is labelled, or a group cannot be fitted or adjusted.</exception>
    public static FairModel Fit(
        GroupStatistics statistics,
        double epsilon = 0,
        FairMethod method = FairMethod.Gaussian,
        FitOptions? options = null,
        Func<LinearModel, ScoreSummary>? summarize = null
    )
    {
        FitOptions baseOptions = AdjustmentMethod.Of(method).BaseOptions(options ?? new FitOptions());
        return FromStatistics(LinearModel.Fit(statistics, baseOptions), statistics, epsilon, method, summarize);
    }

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
    public double LinkOf(double score) => BaseModel.Likelihood?.Link(score) ?? score;

    /// <summary>The method, the record, and the unfairness before and after.</summary>
    public override string ToString()
    {
        string method = Method == FairMethod.Baseline ? "Baseline" : $"{Method} at ε = {Figure.Exact(Epsilon)}";
        double before = BaseUnfairness.Total;
        string after = Figure.Of(Unfairness.Total, beside: before);
        string scale = Family == Family.LeastSquares ? "" : " of the link";
        return $"{method}: {BaseModel.Schema}; unfairness{scale} {Figure.Of(before)} → {after}";
    }

    internal static double CheckEpsilon(double epsilon) =>
        epsilon is >= 0 and <= 1
            ? epsilon
            : throw new ArgumentOutOfRangeException(
                nameof(epsilon),
                epsilon,
                "Epsilon must be between 0 (parity) and 1 (the base model)."
            );

    /// <summary>A family's model is not balanced yet.</summary>
    internal static FairModel Adjust(
        LinearModel baseModel,
        GroupStatistics statistics,
        double epsilon,
        FairMethod method,
        FurtherPasses passes
    )
    {
        CheckEpsilon(epsilon);
        GroupStatistics aligned = baseModel.Align(statistics);
        RequireEveryGroup(baseModel, aligned);
        var way = AdjustmentMethod.Of(method);
        var scores = BaseScores.Of(way.BaseFor(baseModel, aligned, passes), aligned);
        var model = new FairModel(scores, way.Fit(scores, aligned, passes), epsilon)
        {
            FeatureDeviations = aligned.FeatureDeviations(),
        };
        return model.WithNotices([.. model.ProxyWarnings(statistics)]);
    }

    internal FairModel With(BaseScores scores, double epsilon, ImmutableSortedDictionary<string, string> notes) =>
        new(scores, Adjustment, epsilon)
        {
            SourceFile = SourceFile,
            Notes = notes,
            FeatureDeviations = FeatureDeviations,
        };

    /// <summary>The same model, whose base model has more warnings.</summary>
    internal FairModel WithNotices(IReadOnlyCollection<FairLinearNotice> more) =>
        more.Count == 0 ? this : With(new BaseScores(BaseModel.WithNotices(more), Scores.Groups), Epsilon, Notes);

    /// <summary>Of what stands in for the group in a model that does not read it, unless the model warns of that already.</summary>
    internal IEnumerable<FairLinearNotice> ProxyWarnings(GroupStatistics statistics)
    {
        if (ReadsGroup || BaseModel.Notices.Any(notice => notice.Code == NoticeCode.ProxyForGroup))
            return [];

        // At another ε, a blind model may use a feature whose slope is 0 at this one.
        bool Reads(int feature) =>
            Method != FairMethod.Baseline || BaseModel.Layout.ColumnsOf(feature).Any(j => Groups[0].Slopes[j] != 0);
        return Proxies.Warnings(BaseModel.Align(statistics, pool: false), Reads);
    }

    /// <summary>A category's levels, or a sensitive field's labels. Null is not among them.</summary>
    internal string[] LabelsOf(RecordField field)
    {
        RecordSchema schema = BaseModel.Schema;
        var labels = field.Role switch
        {
            FieldRole.Category => BaseModel.Layout.LevelsOf(schema.Features.IndexOf(field)),
            FieldRole.Sensitive => Groups
                .SelectMany(group => group.Key.Members)
                .Select(key => key.Labels[schema.Sensitive.IndexOf(field)]),
            _ => [],
        };
        return [.. labels.OfType<string>().Distinct()];
    }

    /// <summary>The rule of a group, which may be in a pool.</summary>
    internal FairGroup GroupOf(GroupKey key) =>
        ReadsGroup
            ? GroupsByMember.GetValueOrDefault(key)
                ?? throw new FairLinearException(
                    NoticeCode.UnknownGroup,
                    [$"{key}"],
                    $"The model never saw the group '{key}'."
                )
            : Groups[0];

    internal static FairModel FromStatistics(
        LinearModel baseModel,
        GroupStatistics statistics,
        double epsilon,
        FairMethod method,
        Func<LinearModel, ScoreSummary>? summarize
    )
    {
        ArgumentNullException.ThrowIfNull(baseModel);
        if (baseModel.Likelihood is not null)
        {
            throw new FairLinearException(
                NoticeCode.RowsNeeded,
                [],
                "Adjusting a family's model moves its mean score, and restoring that needs the rows.",
                "Use reader.ToRowSet(rows).Adjust(baseModel)."
            );
        }

        return Adjust(baseModel, statistics, epsilon, method, new(summarize)).WarnedOfRange(statistics);
    }

    /// <summary>Adjusting can take scores out of the target's range, although the base model's stay inside it.</summary>
    private FairModel WarnedOfRange(GroupStatistics statistics)
    {
        bool isWarned = BaseModel.Notices.Any(notice => notice.Code == NoticeCode.ScoresOutOfRange);
        if (
            isWarned
            || BaseModel.Schema.GivenScores is not null
            || statistics.Floor is not { Samples.IsEmpty: false }
            || !statistics.Keys.All(GroupsByMember.ContainsKey)
        )
        {
            return this;
        }

        var warnings = ScoreRange.Warnings(statistics, BaseModel, Groups[0].Rule.Direction, (key, sum) =>
            GroupOf(key).Rule.At(sum)
        );
        return WithNotices([.. warnings]);
    }

    private static void RequireEveryGroup(LinearModel baseModel, GroupStatistics aligned)
    {
        GroupKey[] absent = [.. baseModel.Groups.Except(aligned.Keys)];
        if (absent.Length > 0)
        {
            throw new FairLinearException(
                NoticeCode.AbsentGroups,
                Wording.Names(absent),
                $"The statistics hold no row of {Wording.List(absent)}, which the base model was fitted on.",
                "Merge in rows of every group."
            );
        }
    }

    private static IEnumerable<FairLinearNotice> GroupWarnings(ImmutableArray<BaseGroup> groups)
    {
        if (groups is [var only])
        {
            yield return new FairLinearNotice(
                NoticeCode.OneGroup,
                [$"{only.Key}"],
                $"There is only one group, '{only.Key}', so there is no unfairness to measure or to remove."
            );
        }

        BaseGroup[] small = [.. groups.Where(group => group.Rows < SmallGroup)];
        if (small.Length == 0)
            yield break;
        string sizes = Wording.List(small.Select(group => $"'{group.Key}' ({group.Rows})"));
        string cause = $"These groups have under {SmallGroup} rows, so their adjustment is noisy: {sizes}.";
        var names = Wording.Names(small.Select(group => group.Key));
        yield return new(NoticeCode.SmallGroups, names, cause, "Consider pooling small groups.") { Value = SmallGroup };
    }
}
