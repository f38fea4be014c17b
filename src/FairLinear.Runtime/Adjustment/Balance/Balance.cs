using MathNet.Numerics.RootFinding;

namespace FairLinear;

internal sealed partial record Balance
{
    private const int MostCuts = 16;

    // A stretch whose middle is this near its line errs by under twice that once it is cut there.
    // The mean score moves by no larger a share than the shift does, so it stays within 0.1%.
    private const double NearEnough = 2.5e-4;

    // A logistic score is 0 or 1 long before this.
    private const double LargestShift = 1e6;

    // The first stretches of √ε end here. They are short near 0, where a blind model's shift can bend sharply.
    private static readonly double[] FirstEnds =
    [
        .. new[] { 0, 1, 4, 16, 64, 256, 512, 1024, 1536, 2048, 3072, 4096 }.Select(n => n / 4096.0),
    ];

    /// <summary>Cuts the range of √ε in halves until a line serves on each stretch.</summary>
    /// <param name="epsilon">The model's own, whose shift is exact.</param>
    /// <param name="shiftsAt">The exact shifts at several ε, which may take a pass over the rows.</param>
    public static Balance Fit(double epsilon, Func<double[], double[]> shiftsAt)
    {
        var shifts = new SortedList<double, double>();
        Stretch[] open = [.. FirstEnds.Zip(FirstEnds.Skip(1), (start, end) => new Stretch(start, end))];
        for (int cut = 0; cut < MostCuts && open.Length > 0 && shifts.Count + open.Length <= EpsilonGrid.Most; cut++)
        {
            var roots = open.SelectMany(stretch => new[] { stretch.Start, stretch.Middle, stretch.End });
            double[] wanted = [.. roots.Select(t => t * t).Append(epsilon).Except(shifts.Keys)];
            foreach (var (at, shift) in wanted.Zip(shiftsAt(wanted)))
                shifts[at] = shift;
            open =
            [
                .. open.Where(stretch => stretch.Bend(t => shifts[t * t]) > NearEnough)
                    .SelectMany(stretch => stretch.Halves),
            ];
        }

        return new([.. shifts.Keys], [.. shifts.Values]);
    }

    /// <summary>The c for which the mean of h(η + c) over some points is that of h(η) over others.</summary>
    public static double ShiftBetween(WeightedSum[] links, WeightedSum[] baseLinks, Likelihood likelihood)
    {
        if (!likelihood.IsLogistic)
            return LogOfMeanExp(baseLinks) - LogOfMeanExp(links);

        double aim = MeanScore(baseLinks, 0, likelihood);
        double Excess(double shift) => (MeanScore(links, shift, likelihood) / aim) - 1;
        if (likelihood.IsAtAnEnd(aim) || Math.Abs(Excess(0)) < 1e-14)
            return 0;

        double reach = 1;
        while (reach < LargestShift && (Excess(-reach) > 0 || Excess(reach) < 0))
            reach *= 4;
        return Brent.TryFindRoot(Excess, -reach, reach, accuracy: 1e-13, maxIterations: 200, out double root)
            ? root
            : 0;
    }

    public double At(double epsilon) => EpsilonGrid.At(Epsilons, Shifts, epsilon, double.Lerp);

    private static double MeanScore(WeightedSum[] points, double shift, Likelihood likelihood)
    {
        double total = 0;
        double weight = 0;
        foreach (WeightedSum point in points)
        {
            total += point.Weight * likelihood.Score(point.Sum + shift);
            weight += point.Weight;
        }

        return total / weight;
    }

    /// <summary>Measured from the largest η, so that a wild row cannot overflow it.</summary>
    private static double LogOfMeanExp(WeightedSum[] points)
    {
        double largest = points.Max(point => point.Weight > 0 ? point.Sum : double.NegativeInfinity);
        double total = 0;
        double weight = 0;
        foreach (WeightedSum point in points)
        {
            total += point.Weight > 0 ? point.Weight * Math.Exp(point.Sum - largest) : 0;
            weight += point.Weight;
        }

        return largest + Math.Log(total / weight);
    }

    private readonly record struct Stretch(double Start, double End)
    {
        public double Middle => (Start + End) / 2;

        public Stretch[] Halves => [new(Start, Middle), new(Middle, End)];

        public double Bend(Func<double, double> curve) => Math.Abs(((curve(Start) + curve(End)) / 2) - curve(Middle));
    }
}
