namespace FairLinear;

/// <summary>Fits the base model to the labelled rows' statistics.</summary>
internal static class Regression
{
    // A solve from moments keeps about 16 − log₁₀(condition) digits.
    private const double WorstTrustedCondition = 1e10;

    // Moving missing values from the mean of all rows to that of the labelled ones rounds at this share of the move.
    private const double RoundingOfAMove = 1e-12;

    public static LinearModel Fit(GroupStatistics statistics, FitOptions options)
    {
        GroupStatistics labelled = statistics.LabelledOnly();
        if (labelled.Groups.IsEmpty)
            throw NothingToFit(statistics);

        var keys = statistics.KeysPooledUnder(options.PoolGroupsUnder);
        var groups = labelled.Recode(labelled.Layout, keys).Groups;
        List<FairLinearNotice> warnings = [];
        double[] slopes = Slopes(groups, options, labelled.Layout, warnings, NoiseInMeans(labelled, statistics));

        // The intercept and the group effects fit what the slopes leave of each group's mean target.
        double[] residuals = [.. groups.Select(group => group.All.Mean[^1] - group.All.MeanOf(slopes))];
        var (intercept, gamma) = new GroupTerms(groups, options).Fit(residuals);
        var free = groups.Zip(residuals, (group, residual) => (group.Key, residual - intercept)).ToDictionary();
        ImmutableArray<(GroupKey, double)> effects = [.. keys.Select(key => (key, EffectOf(key)))];
        return new LinearModel(labelled.Layout, [.. slopes], intercept, options.GroupEffect, effects, [.. warnings]);

        double EffectOf(GroupKey key) =>
            options.GroupEffect switch
            {
                GroupEffect.None => 0,
                GroupEffect.Numeric => gamma * GroupTerms.NumberOf(key),
                _ => free.TryGetValue(key, out double effect) ? effect : throw UnlabelledGroup(key),
            };
    }

    /// <summary>β alone, for groups whose rows are all labelled.</summary>
    public static double[] Slopes(
        IReadOnlyList<GroupMoments> groups,
        FitOptions options,
        ColumnLayout layout,
        List<FairLinearNotice> warnings,
        double[]? noise = null
    )
    {
        var equations = NormalEquations.Of(groups, options, noise);
        var solver = SymmetricSolver.Factor(equations.Gram, equations.Columns);
        WarnOfDependentColumns(solver, layout, warnings);

        if (options.Penalty is { Alpha: > 0 } penalty)
        {
            double[] variances = UnitsOfPenalty(penalty, groups, layout.Count);
            if (penalty.IsLasso)
                return LassoSlopes(equations, penalty.Alpha, variances, warnings);
            solver = RidgeSolver(equations, penalty.Alpha, variances);
        }

        if (solver.Condition > WorstTrustedCondition)
            warnings.Add(NearlyDependent(solver.Condition));
        return solver.Solve(equations.Moment);
    }

    private static double[] NoiseInMeans(GroupStatistics labelled, GroupStatistics all)
    {
        double NoiseIn(ModelColumn column, ColumnId id) =>
            id.Kind == ColumnKind.Value
                ? RoundingOfAMove * Math.Abs(column.Mean - all.Columns[all.Layout.Find(id)].Mean)
                : 0;
        return [.. labelled.Columns.Zip(labelled.Layout.Ids, NoiseIn)];
    }

    /// <summary>Each column's variance if the penalty is on standardised slopes, and otherwise 1.</summary>
    private static double[] UnitsOfPenalty(Penalty penalty, IReadOnlyList<GroupMoments> groups, int columns)
    {
        if (!penalty.Standardize)
            return [.. Enumerable.Repeat(1.0, columns)];
        Moments all = Moments.Merge(groups.Select(group => group.All))!;
        return [.. Enumerable.Range(0, columns).Select(j => all.Covariance(j, j) > 0 ? all.Covariance(j, j) : 1)];
    }

    private static SymmetricSolver RidgeSolver(NormalEquations equations, double alpha, double[] variances)
    {
        double[][] penalised = [.. equations.Gram.Select(row => row.ToArray())];
        foreach (var (j, variance) in variances.Index())
            penalised[j][j] += alpha * variance;
        return SymmetricSolver.Factor(penalised, equations.Columns);
    }

    private static double[] LassoSlopes(
        NormalEquations equations,
        double alpha,
        double[] variances,
        List<FairLinearNotice> warnings
    )
    {
        var (slopes, converged) = Lasso.Solve(
            equations,
            [.. variances.Select(variance => alpha * Math.Sqrt(variance))]
        );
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

    private static FairLinearException NothingToFit(GroupStatistics statistics)
    {
        if (statistics.Groups.IsEmpty)
            return new(NoticeCode.NoRows, [], "There are no rows to fit.", "Add rows whose weight is above 0.");
        string? target = statistics.Schema.Target?.Name;
        return new(
            NoticeCode.NoLabeledRows,
            target is null ? [] : [target],
            $"No row has a value for {target ?? "the target"}.",
            "Add labelled rows, or bring coefficients with LinearModel.FromCoefficients."
        );
    }

    private static FairLinearException UnlabelledGroup(GroupKey key) =>
        new(
            NoticeCode.UnlabeledGroup,
            [$"{key}"],
            $"The group '{key}' has no labelled row, so its effect cannot be fitted.",
            "Label some of its rows, pool it with FitOptions.PoolGroupsUnder, or use GroupEffect.None."
        );
}
