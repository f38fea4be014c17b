namespace FairLinear;

/// <summary>Looks over rows before they are fitted, and a model after.</summary>
public static class StatisticsReview
{
    // Hardly any real feature explains more of a target than this.
    private const double DisguisedR2 = 0.999;

    /// <summary>Remarks on missing values and on rows without a target or an exposure, and a warning of each feature that may be the target in disguise.</summary>
    public static ImmutableArray<FairLinearNotice> Review(this GroupStatistics statistics)
    {
        ArgumentNullException.ThrowIfNull(statistics);
        return
        [
            .. MissingValues(statistics),
            .. UnlabelledRows(statistics),
            .. statistics.Unexposed.Remarks(statistics.Schema),
            .. Disguises(statistics),
        ];
    }

    /// <summary>How well the features predict each sensitive attribute: first all together, and then each alone.</summary>
    public static ImmutableArray<Proxy> FindProxies(this GroupStatistics statistics)
    {
        ArgumentNullException.ThrowIfNull(statistics);
        return [.. Proxies.Of(statistics)];
    }

    /// <summary>
    /// A remark if the model reads the protected attribute. Warnings if these rows show that groups in its pool differ, or
    /// that a feature stands in for an attribute that it does not read.
    /// </summary>
    /// <exception cref="FairLinearException">The statistics are of another record.</exception>
    public static ImmutableArray<FairLinearNotice> Review(this FairModel model, GroupStatistics statistics)
    {
        ArgumentNullException.ThrowIfNull(model);
        return
        [
            .. ReadsGroup(model),
            .. ModelWarnings.OfProxies(model, statistics),
            .. UnlikeGroupsInAPool(model.BaseModel, statistics),
        ];
    }

    private static IEnumerable<FairLinearNotice> ReadsGroup(FairModel model)
    {
        if (!model.ReadsGroup)
            yield break;
        var sensitive = model.BaseModel.Schema.Sensitive;
        string text =
            $"The model reads {Wording.List(sensitive.Select(field => field.ColumnName))} to score a person. "
            + "The law of hiring, credit and insurance forbids that in many places. The blind methods do not read it.";
        yield return new(NoticeCode.ReadsGroup, sensitive.Select(field => field.Name), text) { IsRemark = true };
    }

    /// <summary>A pool is moved as one, so the gaps among its members stay whatever ε is.</summary>
    private static IEnumerable<FairLinearNotice> UnlikeGroupsInAPool(LinearModel model, GroupStatistics statistics)
    {
        if (model.Groups.FirstOrDefault(group => group.IsPooled) is not { } pool)
            yield break;
        GroupMoments[] members =
        [
            .. model.Align(statistics, pool: false).Groups.Where(group => pool.Members.Contains(group.Key)),
        ];
        if (members.Length < 2)
            yield break;

        double[] beta = [.. model.Slopes];
        Moments all = Moments.Merge(members.Select(member => member.All))!;
        double reach = Estimate.ReachAmong(members.Length) * all.DeviationOf(beta);
        bool StandsOut(GroupMoments member)
        {
            double errorForEachDeviation = Math.Sqrt((1 - (member.Weight / all.Weight)) / member.All.EffectiveRows);
            return Math.Abs(member.All.MeanOf(beta) - all.MeanOf(beta)) > reach * errorForEachDeviation;
        }

        GroupKey[] unlike = [.. members.Where(StandsOut).Select(member => member.Key)];
        if (reach == 0 || unlike.Length == 0)
            yield break;
        string cause =
            $"The pool is adjusted as one group, but the scores of {Wording.List(unlike)} "
            + "differ from the rest of it beyond noise. That gap stays, and the model's unfairness does not count it.";
        yield return new(NoticeCode.PooledGroupsDiffer, Wording.Names(unlike), cause, "Pool fewer groups.");
    }

    private static IEnumerable<FairLinearNotice> MissingValues(GroupStatistics statistics)
    {
        ModelColumn[] gaps = [.. statistics.Columns.Where(column => column.MarksGaps)];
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
            // A curve with a knot for every other row can follow any target.
            int[] columns = statistics.Layout.ColumnsOf(f);
            double r2 = R2Of(columns, rows);
            if (!(r2 > DisguisedR2) || (feature.IsOnAGrid && rows.Rows < 2 * columns.Length))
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
