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

    /// <param name="groups">The rows.</param>
    /// <param name="model">A model in their columns. If it is smoothed, its penalty is added, so that a move from it stays as smooth.</param>
    public static TotalCovariance Of(IReadOnlyList<GroupMoments> groups, LinearModel? model = null)
    {
        var scatter = NormalEquations.Of(groups, new FitOptions { GroupEffect = GroupEffect.None });
        if (model?.Smoothing is { } smoothing)
        {
            var basis = new Basis(model.Layout, smooths: true);
            basis.AddPenaltyOnSlopes(scatter.Gram, basis.StrengthsIn(smoothing));
        }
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
