using MathNet.Numerics.Distributions;

namespace FairLinear;

/// <summary>One person drawn from a <see cref="SyntheticPopulation"/>.</summary>
/// <param name="Features">X.</param>
/// <param name="Group">S, which is 1 or 2.</param>
/// <param name="Target">Y = Σ X_j + T_y·S, plus noise.</param>
public sealed record SyntheticRow(ImmutableArray<double> Features, int Group, double Target);

/// <summary>The paper's synthetic data: two Gaussian groups, with one control for each source of unfairness.</summary>
public sealed class SyntheticPopulation
{
    private const double Threshold = 0.6;

    private readonly double _direct;
    private readonly double[][] _means;

    // X = μ_s + F_s·z for a standard normal z, so Σ_s = F_s·F_sᵀ.
    private readonly double[][][] _factors;

    /// <summary>Draws the groups' means and covariances. With one seed, changing a control changes nothing else.</summary>
    /// <param name="direct">T_y, the group's own effect on the target.</param>
    /// <param name="mean">T_mean, added to each feature's mean in group 2.</param>
    /// <param name="spread">T_std, whose root is added to each feature's deviation in group 2.</param>
    /// <param name="correlation">T_corr in [0, 1]. At 0 the features are independent, and at 1 the groups share their correlations.</param>
    /// <param name="seed">Chooses the population.</param>
    /// <param name="features">d, the number of features.</param>
    public SyntheticPopulation(
        double direct,
        double mean,
        double spread,
        double correlation,
        int seed = 0,
        int features = 5
    )
    {
        Require(double.IsFinite(direct), direct, nameof(direct), "finite");
        Require(double.IsFinite(mean), mean, nameof(mean), "finite");
        Require(double.IsFinite(spread) && spread >= 0, spread, nameof(spread), "finite, and 0 or more");
        Require(correlation is >= 0 and <= 1, correlation, nameof(correlation), "between 0 and 1");
        Require(
            features is >= 1 and <= Limits.Features,
            features,
            nameof(features),
            $"between 1 and {Limits.Features}"
        );

        var random = new Random(seed);
        double p = random.NextDouble();
        double[] means = Repeat<double>(features, () => Binomial.Sample(random, p, 3)),
            deviations = Repeat(features, () => 2 * random.NextDouble());
        double[][][] mixing = Repeat(2, () =>
            Repeat(features, () => Repeat(features, () => Normal.Sample(random, 0, 1)))
        );

        _direct = direct;
        _means = [means, [.. means.Select(m => m + mean)]];
        _factors =
        [
            Factor(mixing[0], deviations, correlation),
            Factor(mixing[correlation < 1 ? 1 : 0], [.. deviations.Select(d => d + Math.Sqrt(spread))], correlation),
        ];
        Columns = Enumerable
            .Range(0, features)
            .Aggregate(new Columns<SyntheticRow>(), (columns, j) => columns.Number($"X{j + 1}", row => row.Features[j]))
            .Sensitive("S", row => row.Group)
            .Target("Y", row => row.Target);
    }

    /// <summary>Describes the rows, as X1, X2, …, S and Y.</summary>
    public Columns<SyntheticRow> Columns { get; }

    /// <summary>The unfairness of the true regression function, which a fit estimates.</summary>
    public UnfairnessParts TrueUnfairness
    {
        get
        {
            double first = Normal.CDF(0, 1, Threshold);
            return UnfairnessParts.Of(
                new Shares([first, 1 - first]),
                [_direct, 2 * _direct],
                [.. _means.Select(means => means.Sum())],
                [
                    .. _factors.Select(factor =>
                        Math.Sqrt(factor[0].Select((_, k) => Math.Pow(factor.Sum(row => row[k]), 2)).Sum())
                    ),
                ]
            );
        }
    }

    /// <summary>Draws rows. The same seed gives the same rows, each time that they are enumerated.</summary>
    /// <param name="rows">How many.</param>
    /// <param name="seed">Chooses the sample.</param>
    /// <param name="noise">Whether the target has N(0, 1) noise, as in the paper's model. Its appendix leaves the noise out.</param>
    public IEnumerable<SyntheticRow> Draw(int rows, int seed = 0, bool noise = true)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(rows);
        return Rows();

        IEnumerable<SyntheticRow> Rows()
        {
            // System.Random's streams for neighbouring seeds are correlated, and the Mersenne Twister's are not.
            var random = new MathNet.Numerics.Random.MersenneTwister(seed, threadSafe: false);
            for (int i = 0; i < rows; i++)
            {
                int s = Normal.Sample(random, 0, 1) > Threshold ? 1 : 0;
                double[] z = Repeat(_factors[s][0].Length, () => Normal.Sample(random, 0, 1));
                ImmutableArray<double> x = [.. _means[s].Zip(_factors[s], (mean, row) => mean + Vectors.Dot(row, z))];
                double error = Normal.Sample(random, 0, 1);
                yield return new SyntheticRow(x, s + 1, x.Sum() + (_direct * (s + 1)) + (noise ? error : 0));
            }
        }
    }

    /// <summary>A root of diag(σ)·(T·C + (1 − T)·I)·diag(σ), where C is the matrix of inner products of the normalised rows of A.</summary>
    private static double[][] Factor(double[][] a, double[] deviations, double correlation) =>
        [
            .. a.Select(
                (row, j) =>
                    (double[])
                        [
                            .. row.Select(value =>
                                deviations[j] * Math.Sqrt(correlation) * value / Math.Sqrt(Vectors.Dot(row, row))
                            ),
                            .. row.Select((_, k) => k == j ? deviations[j] * Math.Sqrt(1 - correlation) : 0),
                        ]
            ),
        ];

    private static TItem[] Repeat<TItem>(int count, Func<TItem> next) =>
        [.. Enumerable.Range(0, count).Select(_ => next())];

    private static void Require(bool condition, double value, string name, string what)
    {
        if (!condition)
            throw new ArgumentOutOfRangeException(name, value, $"It must be {what}.");
    }
}
