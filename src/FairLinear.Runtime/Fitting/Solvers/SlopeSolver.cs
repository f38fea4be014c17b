namespace FairLinear;

/// <summary>Solves the normal equations for β, and says what makes it doubtful.</summary>
internal static class SlopeSolver
{
    // A solve from moments keeps about 16 − log₁₀(condition) digits.
    private const double WorstTrustedCondition = 1e10;

    public static double[] Solve(
        NormalEquations equations,
        ColumnPenalty? penalty,
        ColumnLayout layout,
        List<FairLinearNotice> warnings
    )
    {
        var solver = SymmetricSolver.Factor(equations.Gram, equations.Columns);
        WarnOfDependentColumns(solver, layout, warnings);
        if (penalty is { IsLasso: true })
            return LassoSlopes(equations, penalty, warnings);
        if (penalty is not null)
            solver = RidgeSolver(equations, penalty);

        if (solver.Condition > WorstTrustedCondition)
            warnings.Add(NearlyDependent(solver.Condition));
        return solver.Solve(equations.Moment);
    }

    private static SymmetricSolver RidgeSolver(NormalEquations equations, ColumnPenalty penalty)
    {
        double[][] penalised = [.. equations.Gram.Select(row => row.ToArray())];
        foreach (var (j, strength) in penalty.Strengths.Index())
            penalised[j][j] += strength;
        return SymmetricSolver.Factor(penalised, equations.Columns);
    }

    private static double[] LassoSlopes(
        NormalEquations equations,
        ColumnPenalty penalty,
        List<FairLinearNotice> warnings
    )
    {
        var (slopes, converged) = Lasso.Solve(equations, penalty.Strengths);
        if (!converged)
            warnings.Add(LassoDidNotConverge());
        return slopes;
    }

    private static void WarnOfDependentColumns(
        SymmetricSolver solver,
        ColumnLayout layout,
        List<FairLinearNotice> warnings
    )
    {
        var dropped = Enumerable.Range(0, layout.Count).Except(solver.Kept);
        string[] names = [.. dropped.Where(j => !IsLastOfSeveralLevels(layout, j)).Select(j => layout.Columns[j].Name)];
        if (names.Length == 0)
            return;
        string cause =
            $"These columns are constant, or follow from earlier columns or from the group: {Wording.List(names)}. "
            + "Their own effects cannot be told apart.";
        warnings.Add(new FairLinearNotice(NoticeCode.DependentColumns, names, cause));
    }

    /// <summary>A category's levels always add up to 1, so its last one is dependent by design.</summary>
    private static bool IsLastOfSeveralLevels(ColumnLayout layout, int column)
    {
        ColumnId id = layout.Ids[column];
        int[] siblings = [.. layout.ColumnsOf(id.Feature)];
        return id.Kind == ColumnKind.Level && siblings.Length > 1 && siblings[^1] == column;
    }

    private static FairLinearNotice NearlyDependent(double condition) =>
        new(
            NoticeCode.NearlyDependentColumns,
            [],
            Invariant($"The columns are so nearly dependent (condition number about {condition:0e0}) ")
                + "that the coefficients cannot be trusted.",
            "Remove or combine columns."
        );

    private static FairLinearNotice LassoDidNotConverge() =>
        new(
            NoticeCode.LassoDidNotConverge,
            [],
            $"The lasso did not converge in {Lasso.MostSweeps} sweeps, so the coefficients cannot be trusted.",
            "Raise the penalty, or remove nearly dependent columns."
        );
}
