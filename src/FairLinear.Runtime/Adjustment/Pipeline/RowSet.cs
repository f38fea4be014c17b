using System.Collections.Concurrent;

namespace FairLinear;

/// <summary>
/// Rows to fit a model to: in memory, behind a sequence or in a database. A family reads them again for each round of its
/// fit. The rows must stay the same, and a change is refused.
/// </summary>
public abstract class RowSet
{
    private readonly ConcurrentDictionary<FitOptions, BaseFit> _fits = [];
    private readonly ConcurrentDictionary<LinearModel, BinnedScores> _baseScores = [];

    private protected RowSet(GroupStatistics statistics) =>
        Statistics = statistics ?? throw new ArgumentNullException(nameof(statistics));

    /// <summary>The rows' statistics, from the first pass.</summary>
    public GroupStatistics Statistics { get; }

    /// <summary>Rows that are known only by their statistics. What needs more, such as a family or quantile transport, is refused.</summary>
    public static RowSet Of(GroupStatistics statistics) => new StatisticsRowSet(statistics);

    /// <summary>Fits the base model of the target's family, and adjusts it. A blind model starts from the unaware fit.</summary>
    /// <exception cref="FairLinearException">No model can be fitted or adjusted, or the rows changed.</exception>
    public FairModel Fit(double epsilon = 0, FairMethod method = FairMethod.Gaussian, FitOptions? options = null)
    {
        FairModel.CheckEpsilon(epsilon);
        return Adjust(FitBase(AdjustmentMethod.Of(method).BaseOptions(options ?? new FitOptions())), epsilon, method);
    }

    /// <summary>Fits the base model of the target's family.</summary>
    /// <exception cref="FairLinearException">No model can be fitted, or the rows changed.</exception>
    public LinearModel FitBase(FitOptions? options = null) => FitOf(options ?? new FitOptions()).Model;

    /// <summary>Adjusts any base model to these rows, which need no target. A family's mean score is then restored.</summary>
    /// <exception cref="FairLinearException">The model is of another record or other groups, a group's scores do not vary, or the rows changed.</exception>
    public FairModel Adjust(LinearModel baseModel, double epsilon = 0, FairMethod method = FairMethod.Gaussian)
    {
        ArgumentNullException.ThrowIfNull(baseModel);
        return Adjuster.Adjust(this, baseModel, FairModel.CheckEpsilon(epsilon), AdjustmentMethod.Of(method));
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
    ) => new GivenScoresFit(this, FairModel.CheckEpsilon(epsilon), method, poolGroupsUnder).Fit(family);

    /// <summary>How many rows, groups and features there are.</summary>
    public override string ToString() => Statistics.ToString();

    internal BaseFit FitOf(FitOptions options) => _fits.GetOrAdd(options, FitAfresh);

    /// <summary>The rows' statistics in a model's columns and groups. For a family, each row has its working weight at that model.</summary>
    internal GroupStatistics Reweighed(LinearModel at) =>
        at.Align(at.Likelihood is null ? Statistics : Reweigh(at, Curvature.Expected).Moments);

    /// <summary>A family's ⟨β, x⟩ on these rows, in bins.</summary>
    internal BinnedScores BaseScoresOf(LinearModel model) =>
        _baseScores.GetOrAdd(model, _ => BinAlong(model, [model.Slopes])[0]);

    /// <summary>The same for several adjustments of one base model. A further pass is made only if they have slopes of their own.</summary>
    internal BinnedScores[] ScoresOf(FairModel[] models)
    {
        LinearModel baseModel = models[0].BaseModel;
        ImmutableArray<double>[] directions = [.. models.Select(model => model.Groups[0].Rule.Direction)];
        bool keepTheSlopes = directions.All(direction => direction.SequenceEqual(baseModel.Slopes));
        return keepTheSlopes ? [.. models.Select(_ => BaseScoresOf(baseModel))] : BinAlong(baseModel, directions);
    }

    /// <summary>One pass, for ⟨β, x⟩ in bins under each of several β.</summary>
    internal BinnedScores[] BinAlong(LinearModel model, ImmutableArray<double>[] directions)
    {
        LinkLine[] lines = [.. directions.Select(slopes => BinnedScores.LineFor(model, slopes, Statistics))];
        var (bins, totals) = Bin(lines, model.Likelihood!);
        totals.RequireSameRows(Statistics, lines[0]);

        var byLine = bins.ToLookup(bin => bin.Line);
        return [.. lines.Select((line, k) => BinnedScores.Of(model, Statistics, line, byLine[k], totals.Loss))];
    }

    /// <summary>The same rows, read again as another model's scores.</summary>
    internal abstract RowSet As(RecordSchema ofScores);

    /// <summary>The rows in random shards, under their own weights or else under a base model's working weights.</summary>
    internal abstract ImmutableArray<GroupStatistics> Shards(int seed, LinearModel? workingAt);

    /// <summary>One pass, for each group's distribution of a base model's sum.</summary>
    internal abstract ScoreSummary Summarize(LinearModel baseModel);

    /// <summary>One pass, for the working weights and response at a line. The totals' loss is the line's.</summary>
    private protected abstract (GroupStatistics Moments, PassTotals Totals) Reweigh(
        LinkLine line,
        Likelihood likelihood,
        Curvature curvature
    );

    /// <summary>Bins the rows on each of some lines. The totals are of the first, and their loss is the least that any score has.</summary>
    private protected abstract (List<LinkBin> Bins, PassTotals Totals) Bin(LinkLine[] lines, Likelihood likelihood);

    private BaseFit FitAfresh(FitOptions options) =>
        Likelihood.Of(Statistics.Schema) is null
            ? BaseFit.OfLeastSquares(Statistics, options)
            : FamilyFit.Of(Statistics, options, model => Reweigh(model, Curvature.Observed));

    private WorkingMoments Reweigh(LinearModel model, Curvature curvature)
    {
        var line = LinkLine.Of(model, Statistics);
        var (moments, totals) = Reweigh(line, model.Likelihood!, curvature);
        totals.RequireSameRows(Statistics, line);
        return new(moments, totals.Loss);
    }
}
