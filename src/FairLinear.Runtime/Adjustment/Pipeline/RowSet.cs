using System.Collections.Concurrent;

namespace FairLinear;

/// <summary>
/// Rows that can be read again, in memory, behind a sequence or in a database. A family needs that, since each round of
/// its fit is one pass. The rows must stay the same, and a change is refused.
/// </summary>
public abstract class RowSet
{
    private readonly ConcurrentDictionary<FitOptions, FamilyFit> _fits = [];
    private readonly ConcurrentDictionary<LinearModel, BinnedScores> _baseScores = [];

    private protected RowSet(GroupStatistics statistics) => Statistics = statistics;

    /// <summary>The rows' statistics, from the first pass.</summary>
    public GroupStatistics Statistics { get; }

    private Likelihood? Likelihood => Likelihood.Of(Statistics.Schema);

    /// <summary>Fits the base model of the target's family, and adjusts it. A blind model starts from the unaware fit.</summary>
    /// <exception cref="FairLinearException">No model can be fitted or adjusted, or the rows changed.</exception>
    public FairModel Fit(double epsilon = 0, FairMethod method = FairMethod.Gaussian, FitOptions? options = null)
    {
        FairModel.CheckEpsilon(epsilon);
        return Adjust(FitBase(AdjustmentMethod.Of(method).BaseOptions(options ?? new FitOptions())), epsilon, method);
    }

    /// <summary>Fits the base model of the target's family.</summary>
    /// <exception cref="FairLinearException">No model can be fitted, or the rows changed.</exception>
    public LinearModel FitBase(FitOptions? options = null) =>
        Likelihood is null ? LinearModel.Fit(Statistics, options) : FitOf(options ?? new FitOptions()).Model;

    /// <summary>Adjusts any base model to these rows, which need no target. A family's mean score is then restored.</summary>
    /// <exception cref="FairLinearException">The model is of another record or other groups, a group's scores do not vary, or the rows changed.</exception>
    public FairModel Adjust(LinearModel baseModel, double epsilon = 0, FairMethod method = FairMethod.Gaussian)
    {
        ArgumentNullException.ThrowIfNull(baseModel);
        if (baseModel.Likelihood is not { } likelihood)
            return FairModel.FromStatistics(baseModel, Statistics, epsilon, method, Summarize);

        var unbalanced = FairModel.Adjust(baseModel, Statistics, epsilon, method, new(Summarize, Reweighed));
        var review = new ScoreReview(baseModel, BaseScoresOf(baseModel), Statistics);
        review.RequireFiniteScores();
        WeightedSum[] before = LinksOf(BaseScoresOf(baseModel), key => sum => sum + baseModel.InterceptOf(key));

        double[] ShiftsAt(double[] epsilons)
        {
            FairModel[] models = [.. epsilons.Select(unbalanced.WithEpsilon)];
            var after = models.Zip(ScoresOf(models), (one, scores) => LinksOf(scores, key => one.GroupOf(key).Rule.At));
            return [.. after.Select(links => Balance.ShiftBetween(links, before, likelihood))];
        }

        var balanced = new BalancedAdjustment(unbalanced.Adjustment, Balance.Fit(epsilon, ShiftsAt));
        var model = new FairModel(unbalanced.Scores, balanced, epsilon)
        {
            FeatureDeviations = unbalanced.FeatureDeviations,
        };
        return model.WithNotices([.. review.Warnings(model)]);
    }

    /// <summary>Makes any model's scores fair. They are the rows' one feature, nothing is fitted, and ε = 1 leaves them as they are.</summary>
    /// <param name="epsilon">The share of the unfairness to keep.</param>
    /// <param name="method">Gaussian or Quantile.</param>
    /// <param name="family">What kind of number they are. Null is Logistic if all lie between 0 and 1, and otherwise LeastSquares.</param>
    /// <param name="poolGroupsUnder">Groups with fewer rows than this are adjusted as one.</param>
    /// <exception cref="FairLinearException">The one feature is not a number, a score is missing or out of range, or a group's scores do not vary.</exception>
    public FairModel AdjustScores(
        double epsilon = 0,
        FairMethod method = FairMethod.Gaussian,
        Family? family = null,
        int poolGroupsUnder = 0
    )
    {
        FairModel.CheckEpsilon(epsilon);
        if (method is not (FairMethod.Gaussian or FairMethod.Quantile))
        {
            throw new ArgumentException(
                $"Scores alone can be made fair only by their group. Choose Gaussian or Quantile, not {method}.",
                nameof(method)
            );
        }

        if (Statistics.Schema.Features is not [{ Role: FieldRole.Number }])
        {
            string[] features = [.. Statistics.Schema.Features.Select(feature => feature.Name)];
            throw new FairLinearException(
                NoticeCode.InvalidSchema,
                features,
                $"The scores must be the one feature, and a number. The features are {Wording.List(features)}."
            );
        }

        return new GivenScoresFit(
            this,
            (rows, passThrough) => rows.Adjust(passThrough, epsilon, method),
            poolGroupsUnder
        ).Fit(family);
    }

    /// <summary>How many rows, groups and features there are.</summary>
    public override string ToString() => Statistics.ToString();

    internal FamilyFit FitOf(FitOptions options) =>
        _fits.GetOrAdd(options, _ => FamilyFit.Of(Statistics, options, model => Reweigh(model, Curvature.Observed)));

    /// <summary>The rows under a family's working weights at a model, in its columns and groups.</summary>
    internal GroupStatistics Reweighed(LinearModel at) => at.Align(Reweigh(at, Curvature.Expected).Moments);

    internal BinnedScores BaseScoresOf(LinearModel model) =>
        _baseScores.GetOrAdd(model, _ => BinAlong(model, [model.Slopes])[0]);

    /// <summary>The sums that each of some adjustments of one base model starts from. Only slopes of their own take a pass.</summary>
    internal BinnedScores[] ScoresOf(FairModel[] models)
    {
        LinearModel baseModel = models[0].BaseModel;
        ImmutableArray<double>[] directions = [.. models.Select(model => model.Groups[0].Rule.Direction)];
        bool keepTheSlopes = directions.All(direction => direction.SequenceEqual(baseModel.Slopes));
        return keepTheSlopes ? [.. models.Select(_ => BaseScoresOf(baseModel))] : BinAlong(baseModel, directions);
    }

    /// <summary>The same rows, read again as another model's scores.</summary>
    internal abstract RowSet As(RecordSchema ofScores);

    /// <summary>The rows in random shards, under their own weights or else under a base model's working weights.</summary>
    internal abstract ImmutableArray<GroupStatistics> Shards(int seed, LinearModel? workingAt);

    private protected abstract ScoreSummary Summarize(LinearModel baseModel);

    /// <summary>One pass, for the working weights and response at a line. The totals' loss is the line's.</summary>
    private protected abstract (GroupStatistics Moments, PassTotals Totals) Reweigh(
        LinkLine line,
        Likelihood likelihood,
        Curvature curvature
    );

    /// <summary>Bins the rows on each of some lines. The totals are of the first, and their loss is the least that any score has.</summary>
    private protected abstract (List<LinkBin> Bins, PassTotals Totals) Bin(LinkLine[] lines, Likelihood likelihood);

    private static WeightedSum[] LinksOf(BinnedScores scores, Func<GroupKey, Func<double, double>> ruleOf) =>
        [.. scores.Groups.SelectMany(group => group.Through(ruleOf(group.Key)).All)];

    private WorkingMoments Reweigh(LinearModel model, Curvature curvature)
    {
        var line = LinkLine.Of(model, Statistics);
        var (moments, totals) = Reweigh(line, model.Likelihood!, curvature);
        totals.RequireSameRows(Statistics, line);
        return new(moments, totals.Loss);
    }

    private BinnedScores[] BinAlong(LinearModel model, ImmutableArray<double>[] directions)
    {
        LinkLine[] lines = [.. directions.Select(slopes => BinnedScores.LineFor(model, slopes, Statistics))];
        var (bins, totals) = Bin(lines, model.Likelihood!);
        totals.RequireSameRows(Statistics, lines[0]);
        var byLine = bins.ToLookup(bin => bin.Line);
        return [.. lines.Select((line, k) => BinnedScores.Of(model, Statistics, line, byLine[k], totals.Loss))];
    }
}
