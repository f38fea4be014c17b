namespace FairLinear.Tests;

/// <summary>Columns that follow from others, exactly or nearly.</summary>
public class DependenceTests
{
    private static int Sign(int row, int bit) => ((row >> bit) & 1) == 0 ? -1 : 1;

    /// <summary>X3 = X1 + X2 + gap·c, from orthogonal columns of ±1. The scaled matrix's inverse has a trace of about 8 / gap².</summary>
    private static LinearModel FitNearlyDependent(double gap) =>
        LinearModel.Fit(
            FourScorer.Reader.Accumulate(
                Enumerable
                    .Range(0, 32)
                    .Select(i => new Four(
                        Sign(i, 0),
                        Sign(i, 0) + Sign(i, 1),
                        (2 * Sign(i, 0)) + Sign(i, 1) + (gap * Sign(i, 2)),
                        Sign(i, 3),
                        Sign(i, 4),
                        Sign(i, 0) + Sign(i, 3)
                    ))
            )
        );

    [Fact]
    public void Nearly_dependent_columns_are_reported_with_their_condition_number()
    {
        Assert.Empty(FitNearlyDependent(1e-4).Warnings);
        Mentions(Assert.Single(FitNearlyDependent(1e-5).Warnings), "about 8e10", "cannot be trusted");
        Mentions(Assert.Single(FitNearlyDependent(1e-7).Warnings), "follow from earlier columns", "X3");
    }

    [Fact]
    public void A_categorys_last_level_is_dependent_by_design_and_no_other_level_is()
    {
        Applicant[] rows = [.. Applicant.Draw(300).Select(a => a with { Region = a.Region ?? "east" })];
        Assert.Empty(ApplicantScorer.Fit(rows).Model.BaseModel.Warnings);
        string warning = Assert.Single(
            ApplicantScorer.Fit([.. rows.Select(a => a with { Owner = a.Region == "east" })]).Model.BaseModel.Warnings
        );
        Mentions(warning, "Region", "east");
        Assert.DoesNotContain("south", warning, StringComparison.Ordinal);
    }

    [Fact]
    public void A_lasso_converges_silently_and_gives_a_constant_column_nothing()
    {
        Four[] rows = [.. new Population(2, 4, 0, 3).DrawFours().Select(r => r with { X2 = 5, Y = 1e9 * r.Y })];
        LinearModel model = FourScorer.Fit(rows, options: new() { Penalty = Penalty.Lasso(1) }).Model.BaseModel;
        Mentions(Assert.Single(model.Warnings), "constant", "X2");
        Near(FourScorer.Fit(rows).Model.BaseModel.Slopes, model.Slopes, 1e-6);
    }

    [Fact]
    public void A_numeric_effect_of_one_group_is_left_to_the_intercept()
    {
        LinearModel model = LinearModel.Fit(
            PointScorer.Reader.Accumulate([new(0, "7", 1), new(1, "7", 3)]),
            new() { GroupEffect = GroupEffect.Numeric }
        );
        Near([2, 1, 0], [model.Slopes[0], model.Intercept, model.EffectOf(new GroupKey("7"))]);
    }

    [Fact]
    public void A_group_whose_terms_cancel_has_no_spread()
    {
        // In group 0, X2 = X1 / 3 and the score is X1 − 3·X2, so only rounding is left of its variance.
        Assert.All(Enumerable.Range(0, 20), seed =>
        {
            Four[] rows =
            [
                .. new Population(2, 4, 0, seed)
                    .DrawFours()
                    .Select(r => r with { X1 = 1e4 * r.X1, X2 = 1e4 * (r.Group == 0 ? r.X1 / 3 : r.X2) }),
            ];
            Refused(
                () => FourScorer.Fit([.. rows.Select(r => r with { Y = r.X1 - (3 * r.X2) })]),
                "do not vary within the group "
            );
        });
    }

    [Fact]
    public void Flat_groups_are_named_with_the_size_that_pools_them_all()
    {
        Point[] rows = [new(1, "one", 1), .. Enumerable.Repeat(new Point(2, "five", 2), 5), .. Point.Worked];
        Refused(() => PointScorer.Fit(rows), "within the groups ", "five", "one", "PoolGroupsUnder to 6 or more");
    }
}
