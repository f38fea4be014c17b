namespace FairLinear;

/// <summary>An adjustment that spoils the scores at some ε, and so adds its review's warnings to its own.</summary>
internal sealed class ReviewedAdjustment(Adjustment inner, ScoreReview review) : ExtendedAdjustment(inner)
{
    protected override SavedObject OwnPart => review.Save();

    public override IEnumerable<FairLinearNotice> Warnings(BaseScores scores, double epsilon) =>
        [.. base.Warnings(scores, epsilon), .. review.Warnings(scores.Model.Schema, epsilon)];
}
