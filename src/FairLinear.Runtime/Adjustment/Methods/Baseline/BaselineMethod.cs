namespace FairLinear;

/// <summary>Coefficients that are kept as they are. <see cref="Baselines"/> fits them, each in its own way.</summary>
internal sealed partial class BaselineMethod
{
    public override Adjustment Fit(BaseScores scores, GroupStatistics aligned, RowSet rows) =>
        throw NotToAskFor(Choice);

    public override Adjustment Restore(SavedAdjustment saved) =>
        new FixedAdjustment([.. saved.Groups.Select(FixedLine.Restore)]);
}
