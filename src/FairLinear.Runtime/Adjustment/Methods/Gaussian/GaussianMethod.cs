namespace FairLinear;

/// <summary>The paper's method. It has nothing to fit, and needs only that each group's scores vary, or that none do.</summary>
internal sealed partial class GaussianMethod
{
    // Scaling up a deviation this much smaller than the others would only magnify rounding.
    private const double Negligible = 1e-10;

    public override Adjustment Fit(BaseScores scores, GroupStatistics aligned, RowSet rows)
    {
        double floor = Negligible * scores.Shares.Mean(scores.Deviations);
        BaseGroup[] flat = [.. scores.Groups.Where(group => floor > 0 && group.Deviation <= floor)];
        return flat.Length == 0 ? new GaussianAdjustment() : throw new FairLinearException(DoNotVary(flat, scores));
    }

    public override Adjustment Restore(SavedAdjustment saved) => new GaussianAdjustment();

    private static FairLinearNotice DoNotVary(BaseGroup[] flat, BaseScores scores)
    {
        // A group needs at least one other to be pooled with.
        long secondSmallest = scores.Groups.Select(group => group.Rows).Order().ElementAt(1);
        long sizeThatPools = 1 + Math.Max(flat.Max(group => group.Rows), secondSmallest);

        GroupKey[] keys = [.. flat.Select(group => group.Key)];
        string which = $"{(keys.Length == 1 ? "the group" : "the groups")} {Wording.List(keys)}";
        string cause = $"The scores do not vary within {which}, so no scaling can give them the others' spread.";
        string advice =
            $"Set FitOptions.PoolGroupsUnder to {sizeThatPools} or more, "
            + "which pools the groups under that size into one, or leave those rows out.";
        return new FairLinearNotice(NoticeCode.GroupDoesNotVary, Wording.Names(keys), cause, advice)
        {
            Value = sizeThatPools,
        };
    }
}
