namespace FairLinear;

/// <summary>A base model, adjusted so that ε of its unfairness is left: 0 is parity, and 1 is the base model. Immutable.</summary>
public sealed partial class FairModel
{
    internal const int SmallGroup = 30;

    internal FairModel(BaseScores scores, Adjustment adjustment, double epsilon)
    {
        (Scores, Adjustment, Epsilon) = (scores, adjustment, CheckEpsilon(epsilon));
        Groups = [.. adjustment.Rules(scores, epsilon).Select((rule, s) => new FairGroup(scores, s, rule))];
        BaseUnfairness = UnfairnessParts.Of(scores);
        Unfairness = Unfairness.Of(
            scores.Shares,
            Groups.Select(group => group.Mean),
            Groups.Select(group => group.Deviation)
        );
        Warnings = [.. BaseModel.Warnings, .. GroupWarnings(scores.Groups), .. adjustment.Warnings(scores, epsilon)];
    }

    /// <summary>The model before adjustment.</summary>
    public LinearModel BaseModel => Scores.Model;

    /// <summary>How the model was made fair.</summary>
    public FairMethod Method => Adjustment.Method;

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

    /// <summary>What a person should know before trusting the model, the base model's warnings included.</summary>
    public ImmutableArray<string> Warnings { get; }

    internal BaseScores Scores { get; }

    internal Adjustment Adjustment { get; }

    /// <summary>The file that the model came from, for error messages.</summary>
    internal string? SourceFile { get; init; }

    /// <summary>Adjusts a base model to the groups of some rows: the ones it was fitted on, or a separate pool, labelled or not.</summary>
    /// <exception cref="FairLinearException">The statistics are of another record or other groups, or a group's scores do not vary.</exception>
    public static FairModel From(
        LinearModel baseModel,
        GroupStatistics statistics,
        double epsilon = 0,
        FairMethod method = FairMethod.Gaussian
    )
    {
        CheckEpsilon(epsilon);
        var (scores, aligned) = Prepare(baseModel, statistics);
        return new FairModel(
            scores,
            method switch
            {
                FairMethod.Gaussian => GaussianAdjustment.For(scores),
                FairMethod.Blind => BlindAdjustment.For(scores, aligned),
                FairMethod.Quantile => throw new ArgumentException(
                    "Quantile transport needs the scores too. Pass reader.Summarize(baseModel, rows) in place of the method.",
                    nameof(method)
                ),
                _ => throw new ArgumentException(
                    "Choose Gaussian, Quantile or Blind. The class Baselines makes the baselines.",
                    nameof(method)
                ),
            },
            epsilon
        );
    }

    /// <summary>Adjusts a base model by quantile transport, with a summary of its scores on the statistics' rows.</summary>
    /// <exception cref="FairLinearException">The summary is of another model, or of other rows.</exception>
    public static FairModel From(
        LinearModel baseModel,
        GroupStatistics statistics,
        double epsilon,
        ScoreSummary summary
    )
    {
        CheckEpsilon(epsilon);
        ArgumentNullException.ThrowIfNull(summary);
        BaseScores scores = Prepare(baseModel, statistics).Scores;
        return new FairModel(scores, QuantileAdjustment.For(scores, summary), epsilon);
    }

    /// <summary>Fits and adjusts. Only quantile transport asks for the summary.</summary>
    internal static FairModel Fit(
        GroupStatistics statistics,
        double epsilon,
        FairMethod method,
        FitOptions? options,
        Func<LinearModel, ScoreSummary> summarize
    )
    {
        LinearModel baseModel = LinearModel.Fit(statistics, BaseOptions(method, options));
        return method == FairMethod.Quantile
            ? From(baseModel, statistics, epsilon, summarize(baseModel))
            : From(baseModel, statistics, epsilon, method);
    }

    /// <summary>A blind model starts from the unaware fit, so that it too is its base model at ε = 1.</summary>
    internal static FitOptions? BaseOptions(FairMethod method, FitOptions? options) =>
        method == FairMethod.Blind ? (options ?? new FitOptions()).WithGroupEffect(GroupEffect.None) : options;

    /// <summary>A base model in the form that scorers take. Its groups' moments are not known, and stand at 0.</summary>
    internal static FairModel Unadjusted(LinearModel model) =>
        new(
            new BaseScores(model, [.. model.Groups.Select(key => new BaseGroup(key, 1, 1, 0, 0))]),
            new FixedAdjustment(
                [
                    .. model.Groups.Select(key => new GroupRule(
                        model.Slopes,
                        1,
                        model.Intercept + model.EffectOf(key),
                        0,
                        0
                    )),
                ],
                readsGroup: model.GroupEffect != GroupEffect.None
            ),
            0
        );

    /// <summary>The same model at another ε. Nothing is fitted again.</summary>
    public FairModel WithEpsilon(double epsilon) => new(Scores, Adjustment, epsilon) { SourceFile = SourceFile };

    internal static double CheckEpsilon(double epsilon) =>
        epsilon is >= 0 and <= 1
            ? epsilon
            : throw new ArgumentOutOfRangeException(
                nameof(epsilon),
                epsilon,
                "Epsilon must be between 0 (parity) and 1 (the base model)."
            );

    private static (BaseScores Scores, GroupStatistics Aligned) Prepare(
        LinearModel baseModel,
        GroupStatistics statistics
    )
    {
        ArgumentNullException.ThrowIfNull(baseModel);
        GroupStatistics aligned = baseModel.Align(statistics);
        GroupKey[] absent = [.. baseModel.Groups.Except(aligned.Groups.Select(group => group.Key))];
        return absent.Length == 0
            ? (BaseScores.Of(baseModel, aligned), aligned)
            : throw new FairLinearException(
                $"The statistics hold no row of {Wording.List(absent)}, which the base model was fitted on. Merge in rows of every group."
            );
    }

    private static IEnumerable<string> GroupWarnings(ImmutableArray<BaseGroup> groups)
    {
        if (groups is [var only])
            yield return $"There is only one group, '{only.Key}', so there is no unfairness to measure or to remove.";
        string[] small =
        [
            .. groups.Where(group => group.Rows < SmallGroup).Select(group => $"'{group.Key}' ({group.Rows})"),
        ];
        if (small.Length > 0)
            yield return $"These groups have under {SmallGroup} rows, so their adjustment is noisy: {Wording.List(small)}. Consider pooling small groups.";
    }
}
