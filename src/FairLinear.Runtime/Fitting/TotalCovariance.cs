namespace FairLinear;

/// <summary>T, the covariance of some columns over all groups together.</summary>
internal sealed class TotalCovariance
{
    private readonly double[][] _scatter;
    private readonly double _weight;
    private readonly SymmetricSolver _solver;

    private TotalCovariance(double[][] scatter, int size, double weight)
    {
        _scatter = scatter;
        _weight = weight;
        _solver = SymmetricSolver.Factor(scatter, size);
    }

    /// <summary>How many of the columns do not follow from others.</summary>
    public int Rank => _solver.Kept.Length;

    public static TotalCovariance Of(IReadOnlyList<GroupMoments> groups)
    {
        var scatter = NormalEquations.Of(groups, new FitOptions { GroupEffect = GroupEffect.None });
        return new(scatter.Gram, scatter.Columns, groups.Sum(group => group.Weight));
    }

    /// <summary>That of some of the columns.</summary>
    public TotalCovariance Among(int[] columns) =>
        new([.. columns.Select(j => _scatter[j].At(columns))], columns.Length, _weight);

    /// <summary>T·v.</summary>
    public double[] Times(double[] v) => [.. _scatter.Take(v.Length).Select(row => Vectors.Dot(v, row) / _weight)];

    /// <summary>T⁻¹·v.</summary>
    public double[] Solve(double[] v) => [.. _solver.Solve(v).Select(value => value * _weight)];
}
