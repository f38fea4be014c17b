namespace FairLinear;

/// <summary>
/// The few directions in which the slopes have had to move, which keeps Newton's equations small however many columns
/// there are. They are orthonormal under T, and the first is the unaware slope's. So in these coordinates that slope is
/// (1, 0, …), and the extra loss of any other is its squared distance from there.
/// </summary>
internal sealed class SlopeSpace
{
    // Each group can take up two. Beyond this, a step would cost seconds.
    private const int MostDirections = 200;

    // What is left of a vector after its known directions is rounding if it is this much shorter.
    private const double Rounding = 1e-9;

    private readonly UnawareLine _unaware;
    private readonly ImmutableArray<GroupMoments> _groups;
    private readonly double[][] _weightedGaps;
    private readonly List<(double[] Slopes, double[] TimesT)> _directions = [];
    private readonly double _unit;

    /// <param name="unaware">The start, and T.</param>
    /// <param name="groups">The groups, under their own weights.</param>
    /// <param name="weightedGaps">√p_s·(μ_s − μ).</param>
    public SlopeSpace(UnawareLine unaware, ImmutableArray<GroupMoments> groups, double[][] weightedGaps)
    {
        _unaware = unaware;
        _groups = groups;
        _weightedGaps = weightedGaps;
        _unit = LengthOf(unaware.Slopes);
        Room = Math.Clamp(unaware.Total.Rank, 1, MostDirections);
        Shares = new Shares(groups.Select(group => group.Weight));
        Gaps = [.. groups.Select(_ => new double[Room])];
        Covariances = [.. groups.Select(_ => new List<double[]>())];
        TryAdd(unaware.Slopes, shortest: 0);
    }

    /// <summary>The length of a vector of coordinates. Those past <see cref="Count"/> are 0.</summary>
    public int Room { get; }

    /// <summary>0 if the unaware model gives everyone one score.</summary>
    public int Count => _directions.Count;

    public Shares Shares { get; }

    /// <summary>Each group's μ_s − μ.</summary>
    public double[][] Gaps { get; }

    /// <summary>The rows of each group's Σ_s.</summary>
    public List<double[]>[] Covariances { get; }

    public double[] UnawareSlopes => _unaware.Slopes;

    /// <summary>The slopes on the model's columns.</summary>
    public double[] SlopesOf(double[] point) => Vectors.Scaled(_unit, InColumns(point));

    /// <summary>Adds the direction in which a pull on the groups' means and deviations leaves this space, if it does.</summary>
    /// <param name="point">Where the pull acts.</param>
    /// <param name="pull">For each group, the factors of μ_s − μ and of Σ_s·β.</param>
    /// <param name="shortest">The least pull that matters.</param>
    public bool TryFollow(double[] point, Func<int, (double OfGap, double OfCovariance)> pull, double shortest)
    {
        if (Count == Room)
            return false;
        double[] slopes = InColumns(point);
        var gradient = new double[slopes.Length];
        foreach (var (s, group) in _groups.Index())
        {
            var (ofGap, ofCovariance) = pull(s);
            Vectors.AddScaled(gradient, ofGap / Math.Sqrt(Shares[s]), _weightedGaps[s]);
            Vectors.AddScaled(gradient, ofCovariance, group.All.CovarianceWith(slopes));
        }

        return TryAdd(_unaware.Total.Solve(gradient), shortest);
    }

    private double LengthOf(double[] slopes) => Math.Sqrt(Vectors.Dot(slopes, _unaware.Total.Times(slopes)));

    private double[] InColumns(double[] point)
    {
        var slopes = new double[UnawareSlopes.Length];
        foreach (var (k, direction) in _directions.Index())
            Vectors.AddScaled(slopes, point[k], direction.Slopes);
        return slopes;
    }

    private bool TryAdd(double[] vector, double shortest)
    {
        // The known directions are taken off twice, because rounding leaves a little of them after the first time.
        double[] rest = [.. vector];
        foreach (var (slopes, timesT) in _directions.Concat(_directions))
            Vectors.AddScaled(rest, -Vectors.Dot(rest, timesT), slopes);

        double length = LengthOf(rest);
        if (!(length > shortest && length > Rounding * LengthOf(vector)))
            return false;
        double[] direction = Vectors.Scaled(1 / length, rest);
        _directions.Add((direction, _unaware.Total.Times(direction)));
        for (int s = 0; s < _groups.Length; s++)
            Project(s, direction);
        return true;
    }

    private void Project(int s, double[] direction)
    {
        int last = Count - 1;
        double[] withColumns = _groups[s].All.CovarianceWith(direction);
        List<double[]> covariance = Covariances[s];
        covariance.Add(new double[Room]);
        Gaps[s][last] = Vectors.Dot(direction, _weightedGaps[s]) / Math.Sqrt(Shares[s]);
        foreach (var (k, other) in _directions.Index())
            covariance[last][k] = covariance[k][last] = Vectors.Dot(other.Slopes, withColumns);
    }
}
