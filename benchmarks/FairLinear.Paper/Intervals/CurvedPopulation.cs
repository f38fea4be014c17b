using MathNet.Numerics.Distributions;

namespace FairLinear.Paper;

/// <summary>
/// Two groups whose link is a wave in x, plus the second group's own effect. That group's x is higher, and so is its z, which
/// has no effect and so can only stand in for the group.
/// </summary>
/// <param name="Family">Least squares or logistic.</param>
/// <param name="Distance">How far apart the groups are. At 0 they are identical.</param>
internal sealed record CurvedPopulation(Family Family, double Distance)
{
    private const int QuadraturePoints = 20_000;

    private static readonly double[] Shares = [0.7, 0.3];

    public Columns<Person> Columns =>
        new Columns<Person>()
            .Number("x", p => p.X)
            .AsCurve()
            .Number("z", p => p.Z)
            .AsCurve()
            .Sensitive("group", p => p.Group)
            .Target("y", p => p.Y, Family);

    public double TrueEffect => 0.5 * Distance;

    public double TrueGap => LinksOf(1).Average() - LinksOf(0).Average();

    public double TrueUnfairness =>
        Unfairness.Of(Shares.Select((share, s) => (share, LinksOf(s).Average(), Deviation(LinksOf(s))))).Total;

    /// <summary>The second group's rate above the median over the first's.</summary>
    public double TrueRatio
    {
        get
        {
            double[][] links = [LinksOf(0), LinksOf(1)];
            double Rate(int s, double cutoff) => links[s].Average(link => link > cutoff ? 1 : 0);
            double median = MathNet.Numerics.RootFinding.Bisection.FindRoot(
                cutoff => (Shares[0] * Rate(0, cutoff)) + (Shares[1] * Rate(1, cutoff)) - 0.5,
                -10,
                10,
                accuracy: 1e-4
            );
            return Rate(1, median) / Rate(0, median);
        }
    }

    public Person[] Draw(int rows, int seed)
    {
        var random = new Random(seed);
        Person One(int _)
        {
            int s = Categorical.Sample(random, Shares);
            double x = Normal.Sample(random, MeanOf(s), 1);
            double link = Link(x, s);
            double y =
                Family == Family.Logistic
                    ? Bernoulli.Sample(random, 1 / (1 + Math.Exp(-link)))
                    : Normal.Sample(random, link, 1);
            return new($"{s:00}", x, y) { Z = Normal.Sample(random, 2 * MeanOf(s), 1) };
        }
        return [.. Enumerable.Range(0, rows).Select(One)];
    }

    private static double Deviation(double[] values) =>
        MathNet.Numerics.Statistics.Statistics.PopulationStandardDeviation(values);

    private double MeanOf(int group) => 0.5 * Distance * group;

    private double Link(double x, int group) => (0.6 * Math.Sin(2 * x)) + (0.7 * x) + (TrueEffect * group);

    private double[] LinksOf(int group) =>
        [
            .. Enumerable
                .Range(0, QuadraturePoints)
                .Select(i => Link(Normal.InvCDF(MeanOf(group), 1, (i + 0.5) / QuadraturePoints), group)),
        ];
}
