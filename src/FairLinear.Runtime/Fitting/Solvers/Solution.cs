namespace FairLinear;

/// <summary>The slopes β that solve some normal equations, with the factorisation that gave them.</summary>
/// <param name="Slopes">β. A column that follows from earlier ones has 0, unless a penalty shares the slope out.</param>
/// <param name="Factor">The factor of XᵀWX with any ridge penalty added. It is null for the lasso, which needs none, and for a smoothed fit.</param>
/// <param name="Dependent">The positions of the columns that are constant, or follow from earlier ones.</param>
/// <param name="Converged">False only if the lasso ran out of sweeps.</param>
internal sealed record Solution(double[] Slopes, SymmetricSolver? Factor, int[] Dependent, bool Converged)
{
    // A solve from moments keeps about 16 − log₁₀(condition) digits.
    private const double WorstTrustedCondition = 1e10;

    /// <summary>Set for a fit with shapes, whose slopes come from other coefficients.</summary>
    public ShapedSolution? Shaped { get; init; }

    public static Solution Of(NormalEquations equations, ColumnPenalty? penalty)
    {
        var factor = SymmetricSolver.Factor(equations.Gram, equations.Columns);
        int[] dependent = [.. Enumerable.Range(0, equations.Columns).Except(factor.Kept)];
        if (penalty is { IsLasso: true })
        {
            var (slopes, converged) = Lasso.Solve(equations, penalty.Strengths);
            return new(slopes, Factor: null, dependent, converged);
        }

        if (penalty is not null)
            factor = SymmetricSolver.Factor(equations.WithRidge(penalty).Gram, equations.Columns);
        return new(factor.Solve(equations.Moment), factor, dependent, Converged: true);
    }

    /// <summary>Says what makes the slopes doubtful.</summary>
    public IEnumerable<FairLinearNotice> Warnings(ColumnLayout layout)
    {
        var unexpected = Dependent.Where(j => !layout.TermOf(j).IsRedundant(layout, j));
        string[] names = [.. unexpected.Select(j => layout.Columns[j].Name)];
        if (names.Length > 0)
        {
            string cause =
                $"These columns are constant, or follow from earlier columns or from the group: {Wording.List(names)}. "
                + "Their own effects cannot be told apart.";
            yield return new(NoticeCode.DependentColumns, names, cause);
        }

        foreach (FairLinearNotice warning in Shaped?.Warnings() ?? [])
            yield return warning;

        if (Factor?.Condition > WorstTrustedCondition)
        {
            string cause =
                Invariant($"The columns are so nearly dependent (condition number about {Factor.Condition:0e0}) ")
                + "that the coefficients cannot be trusted.";
            yield return new(NoticeCode.NearlyDependentColumns, [], cause, "Remove or combine columns.");
        }

        if (!Converged)
        {
            string cause =
                $"The lasso did not converge in {Lasso.MostSweeps} sweeps, so the coefficients cannot be trusted.";
            string advice = "Raise the penalty, or remove nearly dependent columns.";
            yield return new(NoticeCode.LassoDidNotConverge, [], cause, advice);
        }
    }
}
