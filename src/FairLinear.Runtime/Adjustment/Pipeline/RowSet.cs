using System.Collections.Concurrent;

namespace FairLinear;

/// <summary>
/// Rows to fit a model to: in memory, behind a sequence or in a database. A family reads them again for each round of its
/// fit, and curves and pairs are chosen in a pass of their own. The rows must stay the same, and a change is refused.
/// </summary>
public abstract class RowSet
{
    private readonly ConcurrentDictionary<FitOptions, BaseFit> _fits = [];
    private readonly ConcurrentDictionary<LinearModel, BinnedScores> _baseScores = [];

    // The rows under the shapes that each request has led to, and under those of models that were brought.
    private readonly ConcurrentDictionary<(bool Curves, int Pairs), (RowSet Rows, LinearModel? Start)> _chosen = [];
    private readonly ConcurrentQueue<RowSet> _reshaped = [];

    private protected RowSet(GroupStatistics statistics) =>
        Statistics = statistics ?? throw new ArgumentNullException(nameof(statistics));

    /// <summary>The rows' statistics, from the first pass. A curve whose knots are still to be chosen stands in them as a line.</summary>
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
        FairModel.CheckEpsilon(epsilon);
        return Adjuster.Adjust(InShapesOf(baseModel), baseModel, epsilon, AdjustmentMethod.Of(method));
    }

    /// <summary>The same rows with a model's knots, bands and pairs, so that their <see cref="Statistics"/> can be measured against it.</summary>
    /// <remarks>It takes a pass, unless the rows have those shapes already or the model was fitted to them.</remarks>
    /// <exception cref="FairLinearException">The rows changed, or are known only by statistics of other shapes.</exception>
    public RowSet InShapesOf(LinearModel model)
    {
        ArgumentNullException.ThrowIfNull(model);
        return InShapesOf(model.Schema);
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

    /// <summary>The same rows, read again with other shapes or as another model's scores.</summary>
    internal abstract RowSet As(RecordSchema schema);

    /// <summary>The rows in random shards, under their own weights or else under a base model's working weights.</summary>
    internal abstract ImmutableArray<GroupStatistics> Shards(int seed, LinearModel? workingAt);

    /// <summary>The rows in random shards, summed around a model whose shapes they have.</summary>
    internal abstract ShardVectors ShardVectorsOf(LinearModel model, int seed);

    /// <summary>One pass, for each group's distribution of a base model's sum.</summary>
    internal abstract ScoreSummary Summarize(LinearModel baseModel);

    /// <summary>One pass, for the rows on which the shapes that these options ask for are chosen.</summary>
    private protected abstract ShapeSample Sample(FitOptions options);

    /// <summary>One pass, for the working weights and response at a line. The totals' loss is the line's.</summary>
    private protected abstract (GroupStatistics Moments, PassTotals Totals) Reweigh(
        LinkLine line,
        Likelihood likelihood,
        Curvature curvature
    );

    /// <summary>Bins the rows on each of some lines. The totals are of the first, and their loss is the least that any score has.</summary>
    private protected abstract (List<LinkBin> Bins, PassTotals Totals) Bin(LinkLine[] lines, Likelihood likelihood);

    private BaseFit FitAfresh(FitOptions options)
    {
        options.RequireToSuit(Statistics.Schema);
        var (rows, start) = _chosen.GetOrAdd((options.Curves, options.Pairs), _ => ChooseShapes(options));
        if (rows != this)
            return rows.FitOf(options);
        if (Likelihood.Of(Statistics.Schema) is null)
            return BaseFit.OfLeastSquares(Statistics, options);

        bool isShaped = Statistics.Schema.HasGridsOrPairs || options.Curves;
        NoiseLevel? noise = isShaped && Statistics.TargetMoments is { } target ? new(Statistics.Schema, target) : null;
        double? leastWeight = noise is { IsKnown: false } ? noise.LeastWeight : null;
        return FamilyFit.Of(Statistics, options, model => Reweigh(model, Curvature.Observed, leastWeight), start);
    }

    private (RowSet Rows, LinearModel? Start) ChooseShapes(FitOptions options)
    {
        // Without a labelled row there is nothing to choose from, and the fit itself says so.
        if (!options.NeedsAChoiceFor(Statistics.Schema) || Statistics.TargetMoments is null)
            return (this, null);

        var (schema, start) = ShapeChoice.Of(Statistics, Sample(options), options);
        RowSet rows = InShapesOf(schema);
        return rows._chosen[(options.Curves, options.Pairs)] = (rows, start);
    }

    private RowSet InShapesOf(RecordSchema other)
    {
        if (Statistics.Schema.WithShapesOf(other) is not { } schema)
            return this;
        if (_reshaped.FirstOrDefault(rows => rows.Statistics.Schema.WithShapesOf(other) is null) is { } known)
            return known;

        RowSet reshaped = As(schema);
        static IEnumerable<(GroupKey, long)> Sizes(RowSet rows) => rows.Statistics.Groups.Select(g => (g.Key, g.Rows));
        if (!Sizes(reshaped).SequenceEqual(Sizes(this)))
        {
            throw PassTotals.Changed("their number changed");
        }

        _reshaped.Enqueue(reshaped);
        return reshaped;
    }

    private WorkingMoments Reweigh(LinearModel model, Curvature curvature, double? leastWeight = null)
    {
        var line = LinkLine.Of(model, Statistics) with { LeastWeightInNoise = leastWeight };
        var (moments, totals) = Reweigh(line, model.Likelihood!, curvature);
        totals.RequireSameRows(Statistics, line);
        return new(moments, totals.Loss, totals.Pearson);
    }
}
