using MathNet.Numerics.RootFinding;

namespace FairLinear;

internal sealed partial record Balance
{
    private const int FirstStretches = 8;

    // A blind model may give up a direction only at a tiny ε, so the stretch next to 0 can need many cuts.
    private const double ShortestStretch = 1.0 / (1 << 24);

    // A stretch whose middle is this near its line errs by under twice that once it is cut there.
    // The mean score moves by no larger a share than the shift does, so it stays within 0.1%.
    private const double NearEnough = 2.5e-4;

    // A logistic score is 0 or 1 long before this.
    private const double LargestShift = 1e6;

    /// <summary>Cuts the range of √ε in halves until a line serves on each stretch.</summary>
    /// <param name="epsilon">The model's own, whose shift is exact.</param>
    /// <param name="shiftsAt">The exact shifts at several ε, which may take a pass over the rows.</param>
    public static Balance Fit(double epsilon, Func<double[], double[]> shiftsAt)
    {
        var shifts = new SortedList<double, double>();
        double length = 1.0 / FirstStretches;
        double[] starts = [.. Enumerable.Range(0, FirstStretches).Select(k => k * length)];
        for (; starts.Length > 0 && length > ShortestStretch && shifts.Count + starts.Length <= MostShifts; length /= 2)
        {
            var roots = starts.SelectMany(start => new[] { start, start + (length / 2), start + length });
            double[] wanted = [.. roots.Select(t => t * t).Append(epsilon).Except(shifts.Keys)];
            foreach (var (at, shift) in wanted.Zip(shiftsAt(wanted)))
                shifts[at] = shift;

            double At(double t) => shifts[t * t];
            bool Bends(double start) =>
                Math.Abs(((At(start) + At(start + length)) / 2) - At(start + (length / 2))) > NearEnough;
            starts = [.. starts.Where(Bends).SelectMany(start => new[] { start, start + (length / 2) })];
        }

        return new([.. shifts.Keys], [.. shifts.Values]);
    }

    /// <summary>The c for which the mean of h(η + c) over some points is that of h(η) over others.</summary>
    public static double ShiftBetween(WeightedSum[] links, WeightedSum[] baseLinks, Likelihood likelihood)
    {
        if (!likelihood.IsLogistic)
            return LogOfMeanExp(baseLinks) - LogOfMeanExp(links);

        double MeanScore(WeightedSum[] points, double shift) =>
            points.Sum(point => point.Weight * likelihood.Score(point.Sum + shift)) / points.Sum(point => point.Weight);
        double aim = MeanScore(baseLinks, 0);
        double Excess(double shift) => (MeanScore(links, shift) / aim) - 1;
        if (likelihood.IsAtAnEnd(aim) || Math.Abs(Excess(0)) < 1e-14)
            return 0;

        double reach = 1;
        while (reach < LargestShift && (Excess(-reach) > 0 || Excess(reach) < 0))
            reach *= 4;
        return Brent.TryFindRoot(Excess, -reach, reach, accuracy: 1e-13, maxIterations: 200, out double root)
            ? root
            : 0;
    }

    public double At(double epsilon)
    {
        int found = Array.BinarySearch(Epsilons, epsilon);
        if (found >= 0)
            return Shifts[found];
        int next = ~found;
        double start = Math.Sqrt(Epsilons[next - 1]);
        double length = Math.Sqrt(Epsilons[next]) - start;
        return double.Lerp(Shifts[next - 1], Shifts[next], length > 0 ? (Math.Sqrt(epsilon) - start) / length : 0);
    }

    /// <summary>Measured from the largest η, so that a wild row cannot overflow it.</summary>
    private static double LogOfMeanExp(WeightedSum[] points)
    {
        double largest = points.Where(point => point.Weight > 0).Max(point => point.Sum);
        double total = points
            .Where(point => point.Weight > 0)
            .Sum(point => point.Weight * Math.Exp(point.Sum - largest));
        return largest + Math.Log(total / points.Sum(point => point.Weight));
    }
}
