namespace FairLinear;

/// <summary>
/// Minimises θᵀAθ / 2 − θᵀc when some coefficients may not be negative. The free ones are eliminated once, which leaves
/// a small problem in the bounded ones for each c.
/// </summary>
internal sealed class BoundedSolver
{
    // A bounded coefficient with this share of its scatter left follows from the free ones.
    private const double Cancelled = 1e-12;

    private readonly int[] _free;
    private readonly int[] _bounded;

    // For each bounded coefficient: its products with the free ones, and how far those move when it does.
    private readonly double[][] _withFree;
    private readonly double[][] _moves;
    private readonly double[][] _reduced;

    /// <param name="matrix">A.</param>
    /// <param name="isBounded">For each coefficient, whether it may not be negative.</param>
    public BoundedSolver(double[][] matrix, bool[] isBounded)
    {
        _free = [.. Enumerable.Range(0, isBounded.Length).Where(c => !isBounded[c])];
        _bounded = [.. Enumerable.Range(0, isBounded.Length).Except(_free)];
        FreeFactor = SymmetricSolver.Factor([.. _free.Select(c => matrix[c].At(_free))], _free.Length);
        _withFree = [.. _bounded.Select(c => matrix[c].At(_free))];
        _moves = [.. _withFree.Select(row => FreeFactor.Solve(row))];
        _reduced = [.. _bounded.Select((c, b) => LeftOf(matrix[c], _moves[b]))];
        foreach (
            var (b, c) in _bounded
                .Index()
                .Where(one => _reduced[one.Index][one.Index] <= Cancelled * matrix[one.Item][one.Item])
        )
        {
            _reduced[b][b] = 0;
        }
    }

    public SymmetricSolver FreeFactor { get; }

    /// <summary>The coefficients that are constant, or follow from the free ones.</summary>
    public IEnumerable<int> Dependent =>
        _free
            .Except(FreeFactor.Kept.Select(f => _free[f]))
            .Concat(_bounded.Where((_, b) => _reduced[b][b] == 0))
            .Order();

    /// <param name="right">c.</param>
    /// <param name="near">A solution for a similar c, if there is one.</param>
    public double[] Solve(double[] right, double[]? near = null) =>
        Solve(right, left => NonNegative.Solve(_reduced, left, [.. _bounded.Select(c => near is null || near[c] > 0)]));

    /// <summary>What the solution would be without the bounds.</summary>
    public double[] SolveFreely(double[] right) =>
        Solve(right, left => SymmetricSolver.Factor(_reduced, _bounded.Length).Solve(left));

    private double[] Solve(double[] right, Func<double[], double[]> solveBounded)
    {
        double[] free = FreeFactor.Solve(right.At(_free));
        double[] bounded = solveBounded(LeftOf(right, free));
        foreach (var (value, move) in bounded.Zip(_moves))
            Vectors.AddScaled(free, -value, move);

        var all = new double[_free.Length + _bounded.Length];
        Vectors.AddAt(all, _free, free);
        Vectors.AddAt(all, _bounded, bounded);
        return all;
    }

    /// <summary>What some values of the free coefficients leave of a vector's bounded entries.</summary>
    private double[] LeftOf(double[] vector, double[] free) =>
        [.. _bounded.Select((c, b) => vector[c] - Vectors.DotInLanes(_withFree[b], free))];
}
