namespace FairLinear;

/// <summary>Looks rows over before they are fitted.</summary>
public static class StatisticsReview
{
    // Hardly any real feature explains more of a target than this.
    private const double DisguisedR2 = 0.999;

    /// <summary>Remarks on missing values and unlabelled rows, and a warning of each feature that may be the target in disguise.</summary>
    public static ImmutableArray<FairLinearNotice> Review(this GroupStatistics statistics)
    {
        ArgumentNullException.ThrowIfNull(statistics);
        return [.. MissingValues(statistics), .. UnlabelledRows(statistics), .. Disguises(statistics)];
    }

    private static IEnumerable<FairLinearNotice> MissingValues(GroupStatistics statistics)
    {
        ModelColumn[] gaps = [.. statistics.Columns.Where(column => column.Kind == ColumnKind.Missing)];
        if (gaps.Length == 0)
            yield break;
        string shares = Wording.List(gaps.Select(gap => $"{gap.Feature} ({Figure.Of(100 * gap.Mean, digits: 2)}%)"));
        string text = $"Missing values take their column's mean, with an indicator: {shares}.";
        yield return new(NoticeCode.MissingValues, gaps.Select(gap => gap.Feature), text) { IsRemark = true };
    }

    private static IEnumerable<FairLinearNotice> UnlabelledRows(GroupStatistics statistics)
    {
        long rows = statistics.Groups.Sum(group => group.Rows - group.LabeledRows);
        if (rows == 0)
            yield break;
        string text =
            $"The fit leaves out {Figure.Count(rows, "row")} without a target. "
            + "The groups' means and spreads use all rows.";
        yield return new(NoticeCode.UnlabeledRows, [], text) { IsRemark = true, Value = rows };
    }

    private static IEnumerable<FairLinearNotice> Disguises(GroupStatistics statistics)
    {
        if (statistics.LabelledMoments is not { TargetVariance: > 0 } rows)
            yield break;
        foreach (var (f, feature) in statistics.Schema.Features.Index())
        {
            double r2 = R2Of([.. statistics.Layout.ColumnsOf(f)], rows);
            if (!(r2 > DisguisedR2))
                continue;
            string cause =
                $"{feature.Name} alone explains {Figure.Percent(r2)} of {statistics.Schema.Target!.ColumnName}, "
                + "so it may be the target in disguise.";
            yield return new(NoticeCode.TargetInDisguise, [feature.Name], cause, "If it is, leave it out.")
            {
                Value = r2,
            };
        }
    }

    /// <summary>The R² of least squares on these columns alone.</summary>
    private static double R2Of(int[] columns, Moments rows)
    {
        double[] CovariancesWith(int k) => [.. columns.Select(j => rows.Covariance(k, j))];
        double[] withTarget = CovariancesWith(rows.Target);
        double[] slopes = SymmetricSolver
            .Factor([.. columns.Select(CovariancesWith)], columns.Length)
            .Solve(withTarget);
        return Vectors.Dot(slopes, withTarget) / rows.TargetVariance;
    }
}
