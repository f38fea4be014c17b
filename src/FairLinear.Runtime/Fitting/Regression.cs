namespace FairLinear;

/// <summary>Fits the base model to the labelled rows' statistics.</summary>
internal static class Regression
{
    // A solve from moments keeps about 16 − log₁₀(condition) digits.
    private const double WorstTrustedCondition = 1e10;

    public static LinearModel Fit(GroupStatistics statistics, FitOptions options)
    {
        GroupStatistics labelled = statistics.LabelledOnly();
        if (labelled.Groups.IsEmpty)
        {
            throw new FairLinearException(
                statistics.Groups.IsEmpty
                    ? "There are no rows to fit. Add rows whose weight is above 0."
                    : $"No row has a value for {statistics.Schema.Target?.Name ?? "the target"}. Add labelled rows, or bring coefficients with LinearModel.FromCoefficients."
            );
        }

        var keys = statistics.KeysPooledUnder(options.PoolGroupsUnder);
        var groups = labelled.Recode(labelled.Layout, keys).Groups;
        List<string> warnings = [];

        // Moving missing values from the mean of all the rows to that of the labelled ones rounds at the scale of the move.
        double[] noise =
        [
            .. labelled.Columns.Select(
                (column, j) =>
                    column.Kind == ColumnKind.Value
                        ? 1e-12
                            * Math.Abs(
                                column.Mean - statistics.Columns[statistics.Layout.Find(labelled.Layout.Ids[j])].Mean
                            )
                        : 0
            ),
        ];
        double[] slopes = Slopes(groups, options, labelled.Layout, warnings, noise);

        double[] residuals = [.. groups.Select(group => group.All.Mean[^1] - group.All.MeanOf(slopes))];
        var (intercept, gamma) = new GroupTerms(groups, options).Fit(residuals);
        var free = groups.Zip(residuals, (group, residual) => (group.Key, residual - intercept)).ToDictionary();
        return new LinearModel(
            labelled.Layout,
            [.. slopes],
            intercept,
            options.GroupEffect,
            [.. keys.Select(key => (key, EffectOf(key)))],
            [.. warnings]
        );

        double EffectOf(GroupKey key) =>
            options.GroupEffect switch
            {
                GroupEffect.None => 0,
                GroupEffect.Numeric => gamma * GroupTerms.NumberOf(key),
                _ => free.TryGetValue(key, out double effect)
                    ? effect
                    : throw new FairLinearException(
                        $"The group '{key}' has no labelled row, so its effect cannot be fitted. Label some of its rows, pool it with FitOptions.PoolGroupsUnder, or use GroupEffect.None."
                    ),
            };
    }

    /// <summary>β alone, for groups whose rows are all labelled.</summary>
    public static double[] Slopes(
        IReadOnlyList<GroupMoments> groups,
        FitOptions options,
        ColumnLayout layout,
        List<string> warnings,
        double[]? noise = null
    )
    {
        var equations = new NormalEquations(groups, new GroupTerms(groups, options), noise);
        var solver = new SymmetricSolver(equations.Gram, equations.Columns);

        // A category's levels always add up to 1, so its last one is dependent by design.
        string[] dependent =
        [
            .. Enumerable
                .Range(0, layout.Count)
                .Except(solver.Kept)
                .Where(j => !IsLastOfSeveralLevels(layout, j))
                .Select(j => layout.Columns[j].Name),
        ];
        if (dependent.Length > 0)
            warnings.Add(
                $"These columns are constant, or follow from earlier columns or from the group: {Wording.List(dependent)}. Their own effects cannot be told apart."
            );

        if (options.Penalty is { Alpha: > 0 } penalty)
        {
            Moments? all = penalty.Standardize ? Moments.Merge(groups.Select(group => group.All)) : null;
            double[] variances =
            [
                .. Enumerable
                    .Range(0, layout.Count)
                    .Select(j => all?.Covariance(j, j) is > 0 and double variance ? variance : 1),
            ];
            if (penalty.IsLasso)
            {
                var (slopes, converged) = Lasso.Solve(
                    equations,
                    [.. variances.Select(variance => penalty.Alpha * Math.Sqrt(variance))]
                );
                if (!converged)
                    warnings.Add(
                        $"The lasso did not converge in {Lasso.MostSweeps} sweeps, so the coefficients cannot be trusted. Raise the penalty, or remove nearly dependent columns."
                    );
                return slopes;
            }

            solver = new SymmetricSolver(
                [
                    .. variances.Select(
                        (variance, j) =>
                            equations
                                .Gram[j]
                                .Select((value, k) => k == j ? value + (penalty.Alpha * variance) : value)
                                .ToArray()
                    ),
                ],
                layout.Count
            );
        }

        if (solver.Condition > WorstTrustedCondition)
            warnings.Add(
                Invariant(
                    $"The columns are so nearly dependent (condition number about {solver.Condition:0e0}) that the coefficients cannot be trusted. Remove or combine columns."
                )
            );
        return solver.Solve(equations.Moment);
    }

    private static bool IsLastOfSeveralLevels(ColumnLayout layout, int column) =>
        layout.Ids[column].Kind == ColumnKind.Level
        && layout.ColumnsOf(layout.Ids[column].Feature).ToList() is [_, .., int last]
        && last == column;
}
