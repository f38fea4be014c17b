namespace FairLinear;

/// <summary>The rows of a search, in its three parts.</summary>
/// <param name="Reader">Reads the held rows.</param>
/// <param name="All">The statistics of all three, and of any rows that none had room for.</param>
/// <param name="Fitting">The statistics of the rows to fit.</param>
/// <param name="HeldForFitting">For a family, or if shapes are to be chosen, those rows themselves.</param>
/// <param name="Choosing">The rows on which the fairest candidate is chosen.</param>
/// <param name="Reported">The rows of every figure.</param>
internal sealed record SearchSplit(
    HeldRowReader Reader,
    GroupStatistics All,
    GroupStatistics Fitting,
    HeldRow[] HeldForFitting,
    HeldRow[] Choosing,
    HeldRow[] Reported
)
{
    public required long WithoutGroup { get; init; }

    public required bool HasClusters { get; init; }

    public IEnumerable<FairLinearNotice> Remarks()
    {
        if (WithoutGroup > 0)
        {
            string text = $"Left out {Figure.Count(WithoutGroup, "row")} without a group.";
            yield return new(NoticeCode.MissingGroup, [], text) { IsRemark = true, Value = WithoutGroup };
        }

        long used = Fitting.Rows + Choosing.Concat(Reported).Sum(row => row.People);
        if (used < All.Rows)
        {
            string text = $"The search uses a random sample of {Figure.Count(used, "row")}.";
            yield return new(NoticeCode.SampledRows, [], text) { IsRemark = true, Value = used };
        }
    }
}
