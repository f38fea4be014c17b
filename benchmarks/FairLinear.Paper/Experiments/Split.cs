using MathNet.Numerics.Random;

namespace FairLinear.Paper;

/// <summary>Rows split at random into training, pool and test, and each of the compared models fitted on them.</summary>
internal sealed class Split
{
    private readonly Columns<SyntheticRow> _columns;
    private readonly SyntheticRow[] _training;
    private readonly SyntheticRow[] _pool;

    public Split(Columns<SyntheticRow> columns, IEnumerable<SyntheticRow> rows, double training, double pool, int seed)
    {
        SyntheticRow[] all = [.. rows];
        new MersenneTwister(seed, threadSafe: false).Shuffle(all);
        int first = (int)(training * all.Length),
            second = first + (int)(pool * all.Length);
        (_columns, _training, _pool, Test) = (columns, all[..first], all[first..second], all[second..]);
        Training = columns.Accumulate(_training);
        Fair = FairModel.From(LinearModel.Fit(Training), columns.Accumulate(_pool));
    }

    public SyntheticRow[] Test { get; }

    public GroupStatistics Training { get; }

    /// <summary>Least squares on the training rows, adjusted to the pool at ε = 0.</summary>
    public FairModel Fair { get; }

    /// <summary>20,000 rows, split 50/25/25.</summary>
    public static Split Synthetic(double direct, double mean, double spread, double correlation, int seed = 0)
    {
        var population = new SyntheticPopulation(direct, mean, spread, correlation);
        return new Split(population.Columns, population.Draw(20_000, seed), training: 0.5, pool: 0.25, seed);
    }

    /// <summary>The five models of the paper's table, in its order.</summary>
    public (string Name, FairModel Model)[] PapersModels() =>
        [
            ("unaware", Baselines.Unaware(Training)),
            ("base", Fair.WithEpsilon(1)),
            ("CS22", Baselines.Cs22(Training)),
            (
                "FS23",
                Baselines.Fs23([
                    .. _training
                        .OrderBy(row => row.Group)
                        .Index()
                        .GroupBy(row => row.Index % 6, row => row.Item)
                        .Select(_columns.Accumulate),
                ])
            ),
            ("fair, ε = 0", Fair),
        ];

    /// <summary>The methods beyond the paper, at ε = 0. They need no separate pool, and are fitted on the training and pool rows together.</summary>
    public (string Name, FairModel Model)[] FurtherModels() =>
        [
            ("quantile transport", _columns.Fit([.. _training, .. _pool], method: FairMethod.Quantile).Model),
            ("blind, ε = 0", _columns.Fit([.. _training, .. _pool], method: FairMethod.Blind).Model),
            ("blind Gaussian", _columns.Fit([.. _training, .. _pool], method: FairMethod.BlindGaussian).Model),
        ];

    public Scorer<SyntheticRow> ScorerOf(FairModel model) => new(_columns, model);

    public Metrics Measure(FairModel model) => ScorerOf(model).Evaluate(Test);
}
