namespace FairLinear;

/// <summary>One line in a <see cref="SlopeSpace"/>, judged by ‖β − β_u‖² + λ·U(β).</summary>
internal sealed class PenalisedSlopes
{
    private const int MostSteps = 60;
    private const int MostHalvings = 30;

    // A step this short, in deviations of the unaware scores, ends the descent. The next would be about its square.
    private const double Settled = 1e-9;
    private const double RoundingOfTheCost = 1e-13;

    // A deviation has no derivative at 0, so a group whose scores vary this much less than everyone's counts as constant.
    private const double LeastDeviation = 1e-7;

    // U is not convex. Where its curvature would turn a step uphill, less of it is used, down to Gauss and Newton's none.
    private static readonly double[] SharesOfCurvature = [1, 0.5, 0];

    private readonly SlopeSpace _space;
    private readonly double _lambda;
    private readonly GroupScores[] _groups;
    private readonly double[] _excesses;
    private double? _cost;

    private PenalisedSlopes(SlopeSpace space, double lambda, double[] point)
    {
        _space = space;
        _lambda = lambda;
        Point = point;
        _groups = [.. space.Gaps.Zip(space.Covariances, ScoresOf)];

        // σ_s − E[σ]. A large λ would magnify what rounding leaves of their mean, so that is taken off again.
        _excesses = Centred(Centred(Array.ConvertAll(_groups, group => group.Deviation)));
    }

    private double[] Point { get; }

    private double[] FromUnaware => [Point[0] - 1, .. Point[1.._space.Count]];

    private double Cost => _cost ??= ComputeCost();

    /// <summary>The nearest minimum downhill from a start. The space grows until no pull leads out of it.</summary>
    public static double[] Best(SlopeSpace space, double lambda, double[] start)
    {
        PenalisedSlopes best = new PenalisedSlopes(space, lambda, start).Descend();
        while (space.TryFollow(best.Point, best.PullOf, Settled))
            best = new PenalisedSlopes(space, lambda, best.Point).Descend();
        return best.Point;
    }

    private double ComputeCost()
    {
        double[] move = FromUnaware;
        double[] gaps = Array.ConvertAll(_groups, group => group.Gap);
        double unfairness = Unfairness.Of(_space.Shares, gaps, _excesses).Total;
        return Vectors.Dot(move, move) + (_lambda * unfairness);
    }

    private double[] Centred(double[] values)
    {
        double mean = _space.Shares.Mean(values);
        return Array.ConvertAll(values, value => value - mean);
    }

    private GroupScores ScoresOf(double[] gap, List<double[]> covariance)
    {
        double[] withScore = [.. covariance.Select(row => Vectors.Dot(row.AsSpan(0, covariance.Count), Point))];
        double deviation = Math.Sqrt(Math.Max(Vectors.Dot(withScore, Point), 0));
        bool varies = deviation > LeastDeviation * Math.Sqrt(Vectors.Dot(Point, Point));
        double inverse = varies ? 1 / deviation : 0;
        return new(Vectors.Dot(gap, Point), deviation, inverse, Vectors.Scaled(inverse, withScore));
    }

    /// <summary>Half the gradient of λ·U is Σ λ·p_s·((m_s − E[m])·(μ_s − μ) + (σ_s − E[σ])·Σ_s·β / σ_s).</summary>
    private (double OfGap, double OfCovariance) PullOf(int s)
    {
        GroupScores group = _groups[s];
        double weight = _lambda * _space.Shares[s];
        return (weight * group.Gap, weight * _excesses[s] * group.InverseDeviation);
    }

    private PenalisedSlopes Descend()
    {
        PenalisedSlopes at = this;
        for (int step = 0; step < MostSteps; step++)
        {
            PenalisedSlopes next = at.Downhill(at.NewtonStep());
            if (Vectors.Distance(next.Point, at.Point) <= Settled)
                return next;
            at = next;
        }

        return at;
    }

    private PenalisedSlopes Downhill(double[] step)
    {
        double highest = Cost + RoundingOfTheCost;
        double share = 1;
        for (int halving = 0; halving < MostHalvings; halving++, share /= 2)
        {
            double[] point = [.. Point];
            Vectors.AddScaled(point.AsSpan(0, step.Length), -share, step);
            var tried = new PenalisedSlopes(_space, _lambda, point);
            if (tried.Cost <= highest)
                return tried;
        }

        return this;
    }

    private double[] NewtonStep()
    {
        int size = _space.Count;
        var solvers = SharesOfCurvature.Select(share => (share, Solver: SymmetricSolver.Factor(Hessian(share), size)));
        return solvers.First(tried => tried.Solver.Kept.Length == size || tried.share == 0).Solver.Solve(Gradient());
    }

    private double[] Gradient()
    {
        double[] gradient = FromUnaware;
        foreach (var (s, group) in _groups.Index())
        {
            var (ofGap, ofCovariance) = PullOf(s);
            Vectors.AddScaled(gradient, ofGap, _space.Gaps[s]);
            Vectors.AddScaled(gradient, ofCovariance * group.Deviation, group.SlopeOfDeviation);
        }

        return gradient;
    }

    /// <summary>With v_s = ∇σ_s, that is I + λ·(Cov(μ_S) + Cov(v_S) + E[(σ_S − E[σ])·(Σ_S − v_S·v_Sᵀ) / σ_S]). Only the lower triangle is made.</summary>
    private double[][] Hessian(double shareOfCurvature)
    {
        int size = _space.Count;
        var meanSlope = new double[size];
        foreach (var (s, group) in _groups.Index())
            Vectors.AddScaled(meanSlope, _space.Shares[s], group.SlopeOfDeviation);

        double[][] lower = [.. Enumerable.Range(0, size).Select(k => (double[])[.. new double[k], 1])];
        foreach (var (s, group) in _groups.Index())
        {
            double weight = _lambda * _space.Shares[s];
            double curvature = shareOfCurvature * PullOf(s).OfCovariance;
            double[] gap = _space.Gaps[s];
            double[] slope = group.SlopeOfDeviation;
            double[] centred = [.. slope];
            Vectors.AddScaled(centred, -1, meanSlope);
            for (int k = 0; k < size; k++)
            {
                Vectors.AddScaled(lower[k], weight * gap[k], gap);
                Vectors.AddScaled(lower[k], weight * centred[k], centred);
                Vectors.AddScaled(lower[k], curvature, _space.Covariances[s][k]);
                Vectors.AddScaled(lower[k], -curvature * slope[k], slope);
            }
        }

        return lower;
    }

    /// <summary>m_s − E[m], σ_s, 1 / σ_s and ∇σ_s. The last two are 0 for scores that do not vary.</summary>
    private sealed record GroupScores(double Gap, double Deviation, double InverseDeviation, double[] SlopeOfDeviation);
}
