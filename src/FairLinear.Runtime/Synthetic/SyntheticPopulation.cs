using MathNet.Numerics.Distributions;

namespace FairLinear;

/// <summary>One person drawn from a <see cref="SyntheticPopulation"/>.</summary>
/// <param name="Features">X.</param>
/// <param name="Group">S, which is 1 or 2.</param>
/// <param name="Target">Y = Σ X_j + T_y·S, plus noise.</param>
public sealed record SyntheticRow(ImmutableArray<double> Features, int Group, double Target)
{
    /// <summary>X, S and Y.</summary>
    public override string ToString() =>
        Invariant(
            $"X = ({string.Join(", ", Features.Select(x => Figure.Score(x)))}), S = {Group}, Y = {Figure.Score(Target)}"
        );
}

/// <summary>The paper's synthetic data: two Gaussian groups, with one control for each source of unfairness.</summary>
public sealed class SyntheticPopulation
{
    private const double Threshold = 0.6;

    private readonly double _direct;
    private readonly GaussianGroup[] _groups;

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

        _direct = direct;
        _groups = DrawGroups(new Random(seed), features, mean, spread, correlation);
        Columns = Describe(features);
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
                [.. _groups.Select(group => group.Means.Sum())],
                [.. _groups.Select(group => group.DeviationOfSum)]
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
                ImmutableArray<double> x = _groups[s].Draw(random);
                double error = Normal.Sample(random, 0, 1);
                yield return new SyntheticRow(x, s + 1, x.Sum() + (_direct * (s + 1)) + (noise ? error : 0));
            }
        }
    }

    /// <summary>The number of features, and the true unfairness.</summary>
    public override string ToString() =>
        $"Two Gaussian groups with {Figure.Count(_groups[0].Means.Length, "feature")}, "
        + $"and a true unfairness of {Figure.Of(TrueUnfairness.Total)}";

    private static GaussianGroup[] DrawGroups(
        Random random,
        int features,
        double meanGap,
        double spread,
        double correlation
    )
    {
        double p = random.NextDouble();
        double[] means = Repeat<double>(features, () => Binomial.Sample(random, p, 3));
        double[] deviations = Repeat(features, () => 2 * random.NextDouble());
        double[][] firstMixing = Repeat(features, () => StandardNormals(random, features));
        double[][] secondMixing = Repeat(features, () => StandardNormals(random, features));

        double[] higherMeans = [.. means.Select(mean => mean + meanGap)];
        double[] widerDeviations = [.. deviations.Select(deviation => deviation + Math.Sqrt(spread))];
        return
        [
            new(means, Factor(firstMixing, deviations, correlation)),
            new(higherMeans, Factor(correlation < 1 ? secondMixing : firstMixing, widerDeviations, correlation)),
        ];
    }

    private static Columns<SyntheticRow> Describe(int features)
    {
        var columns = new Columns<SyntheticRow>();
        foreach (int j in Enumerable.Range(0, features))
            columns = columns.Number($"X{j + 1}", row => row.Features[j]);
        return columns.Sensitive("S", row => row.Group).Target("Y", row => row.Target);
    }

    /// <summary>A root of diag(σ)·(T·C + (1 − T)·I)·diag(σ), where C is the matrix of inner products of the normalised rows of A.</summary>
    private static double[][] Factor(double[][] a, double[] deviations, double correlation)
    {
        double[] RowOfFactor(double[] row, int j)
        {
            double length = Math.Sqrt(Vectors.Dot(row, row));
            var shared = row.Select(value => deviations[j] * Math.Sqrt(correlation) * value / length);
            var own = row.Select((_, k) => k == j ? deviations[j] * Math.Sqrt(1 - correlation) : 0);
            return [.. shared, .. own];
        }

        return [.. a.Select(RowOfFactor)];
    }

    private static double[] StandardNormals(Random random, int count) =>
        Repeat(count, () => Normal.Sample(random, 0, 1));

    private static TItem[] Repeat<TItem>(int count, Func<TItem> next) =>
        [.. Enumerable.Range(0, count).Select(_ => next())];

    private static void Require(bool condition, double value, string name, string what)
    {
        if (!condition)
            throw new ArgumentOutOfRangeException(name, value, $"It must be {what}.");
    }

    /// <summary>X = μ + F·z for a standard normal z, so Σ = F·Fᵀ.</summary>
    private sealed record GaussianGroup(double[] Means, double[][] Factor)
    {
        /// <summary>The deviation of Σ X_j, which is the length of the sum of F's rows.</summary>
        public double DeviationOfSum =>
            Math.Sqrt(Factor[0].Select((_, k) => Math.Pow(Factor.Sum(row => row[k]), 2)).Sum());

        public ImmutableArray<double> Draw(Random random)
        {
            double[] z = StandardNormals(random, Factor[0].Length);
            return [.. Means.Zip(Factor, (mean, row) => mean + Vectors.Dot(row, z))];
        }
    }
}
