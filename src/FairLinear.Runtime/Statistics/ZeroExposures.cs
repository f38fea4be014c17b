namespace FairLinear;

/// <summary>The rows that were left out because their exposure is 0.</summary>
/// <param name="Rows">Their number.</param>
/// <param name="WithTarget">How many of them have a target other than 0, which is lost.</param>
internal readonly record struct ZeroExposures(long Rows, long WithTarget)
{
    public static ZeroExposures Total(IEnumerable<ZeroExposures> parts) =>
        parts.Aggregate(default(ZeroExposures), (sum, part) => sum.And(part.Rows, part.WithTarget));

    public ZeroExposures And(long rows, long withTarget) => new(Rows + rows, WithTarget + withTarget);

    public IEnumerable<FairLinearNotice> Remarks(RecordSchema schema)
    {
        if (Rows == 0 || schema.Exposure is not { } exposure)
            yield break;
        string text = $"Left out {Figure.Count(Rows, "row")} whose {exposure.Name} is 0.";
        yield return new(NoticeCode.RowsWithoutExposure, [exposure.Name], text) { IsRemark = true, Value = Rows };
    }

    public IEnumerable<FairLinearNotice> Warnings(RecordSchema schema)
    {
        if (WithTarget == 0 || schema is not { Exposure: { } exposure, Target: { } target })
            yield break;
        string cause =
            $"{target.Name} is not 0 in {Figure.Count(WithTarget)} of the {Figure.Count(Rows, "row")} "
            + $"whose {exposure.Name} is 0. They were left out, so the scores may be too low.";
        yield return new(NoticeCode.TargetsWithoutExposure, [exposure.Name], cause, "Give those rows their exposure.")
        {
            Value = WithTarget,
        };
    }
}
