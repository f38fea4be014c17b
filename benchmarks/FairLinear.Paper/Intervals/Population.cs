using MathNet.Numerics.Distributions;
using MathNet.Numerics.RootFinding;

namespace FairLinear.Paper;

internal sealed record Person(string Group, double X, double Y = 0, int Cluster = 0, double Count = 1)
{
    public double Z { get; init; }
}

/// <summary>
/// Groups with one standard normal feature. The first group's target is not shifted, and the others' is. Least squares
/// on all of it scores group s as N(m_s, β²), from which the true figures follow.
/// </summary>
/// <param name="Shares">The groups' shares.</param>
/// <param name="Slope">What the feature adds to the target, or to its log-odds.</param>
/// <param name="Shift">What being in a later group adds.</param>
internal sealed record Population(double[] Shares, double Slope, double Shift)
{
    // The rows of a cluster share this much of the variance of the feature, and of the target's noise.
    private const double Correlation = 0.5;
    private const int QuadraturePoints = 20_000;

    public static Columns<Person> Scores { get; } =
        new Columns<Person>().Number("x", p => p.X).Sensitive("group", p => p.Group);

    public static Columns<Person> Outcomes { get; } = Scores.Target("y", p => p.Y);

    /// <summary>If given, the target is 0 or 1, with these log-odds at x = 0 in the first group.</summary>
    public double? LogOdds { get; init; }

    public int ClusterSize { get; init; } = 1;

    public double TrueUnfairness => Shares[0] * (1 - Shares[0]) * Math.Pow(TrueGap, 2);

    public double TrueGap => MeanOf(1) - MeanOf(0);

    /// <summary>The later groups' rate above the median over the first's.</summary>
    public double TrueRatio
    {
        get
        {
            double beta = Shares.Select((share, s) => share * Expectation(x => x * TargetAt(x, s))).Sum();
            double[] means = [MeanOf(0), MeanOf(1)];
            double Rate(int s, double cutoff) => 1 - Normal.CDF(means[s], beta, cutoff);
            double median = Brent.FindRoot(
                cutoff => (Shares[0] * Rate(0, cutoff)) + ((1 - Shares[0]) * Rate(1, cutoff)) - 0.5,
                -10,
                10
            );
            return Rate(1, median) / Rate(0, median);
        }
    }

    public static double[] Equal(int groups) => [.. Enumerable.Repeat(1.0 / groups, groups)];

    public Person[] Draw(int rows, int seed)
    {
        var random = new Random(seed);
        return [.. Enumerable.Range(0, rows / ClusterSize).SelectMany(cluster => DrawCluster(cluster, random))];
    }

    private static double Expectation(Func<double, double> of) =>
        Enumerable.Range(0, QuadraturePoints).Average(i => of(Normal.InvCDF(0, 1, (i + 0.5) / QuadraturePoints)));

    private double MeanOf(int group) => Expectation(x => TargetAt(x, group));

    private double TargetAt(double x, int group)
    {
        double linear = (Slope * x) + (group > 0 ? Shift : 0);
        return LogOdds is { } logOdds ? 1 / (1 + Math.Exp(-logOdds - linear)) : linear;
    }

    private IEnumerable<Person> DrawCluster(int cluster, Random random)
    {
        int group = Categorical.Sample(random, Shares);
        double Gaussian(double variance) => Normal.Sample(random, 0, Math.Sqrt(variance));
        double commonX = Gaussian(Correlation);
        double commonNoise = Gaussian(Correlation);
        for (int i = 0; i < ClusterSize; i++)
        {
            double x = commonX + Gaussian(1 - Correlation);
            double expected = TargetAt(x, group);
            double y = LogOdds is null
                ? expected + commonNoise + Gaussian(1 - Correlation)
                : Bernoulli.Sample(random, expected);
            yield return new Person($"{group:00}", x, y, cluster);
        }
    }
}
