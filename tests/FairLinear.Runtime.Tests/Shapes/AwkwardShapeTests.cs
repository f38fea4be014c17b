namespace FairLinear.Tests;

public class AwkwardShapeTests
{
    private static readonly int[] Rows = [.. Enumerable.Range(0, 2000)];

    [Fact]
    public void A_constant_curve_adds_nothing_and_is_named()
    {
        Scorer<int> scorer = Fit(One(_ => 7).AsCurve(), Noise);

        Assert.Equal([7], Knots(scorer));
        Assert.Single(scorer.ScoreAll(Rows).Distinct());
        Assert.Equal(
            ["x at 7"],
            scorer.Model.Notices.Single(notice => notice.Code == NoticeCode.DependentColumns).Names.AsEnumerable()
        );
    }

    [Fact]
    public void A_number_that_is_always_missing_adds_nothing() =>
        Near(Rows.Average(Noise), Assert.Single(Fit(One(_ => null).AsCurve(), Noise).ScoreAll(Rows).Distinct()));

    [Fact]
    public void Two_values_give_a_line_between_them_that_is_flat_beyond()
    {
        FairModel model = Fit(One(i => i % 3 == 0 ? 10 : 20).AsCurve(), i => (i % 3 == 0 ? 0 : 4) + Noise(i)).Model;

        Near([0, 0, 2, 4, 4], new[] { -1e9, 10, 15, 20, 1e9 }.Select(x => At(model, x)), 0.05);
    }

    [Fact]
    public void A_number_that_is_nearly_always_0_keeps_its_knots_for_the_rest()
    {
        static double? X(int i) => i % 10 == 0 ? i : 0;

        Scorer<int> scorer = Fit(One(X).AsCurve(), i => Math.Sin(X(i)!.Value / 200) + (0.1 * Noise(i)));

        Assert.InRange(Knots(scorer).Count, 30, 33);
        Near(Rows.Select(i => Math.Sin(X(i)!.Value / 200)), scorer.ScoreAll(Rows), 0.1);
    }

    [Theory]
    [InlineData(1e7)]
    [InlineData(-1e90)]
    public void A_wild_value_does_no_harm(double wild)
    {
        Scorer<int> scorer = Fit(One(i => i == 5 ? wild : i).AsCurve(), i => (i / 500.0) + Noise(i));

        Assert.InRange(Knots(scorer).Count, 30, 33);
        Near(Rows[6..].Select(i => i / 500.0), scorer.ScoreAll(Rows[6..]), 0.08);
    }

    [Theory]
    [MemberData(nameof(Borrower.Families), MemberType = typeof(Borrower))]
    public void Forty_rows_are_not_followed_into_their_noise(Family family)
    {
        Borrower[] heldOut = Borrower.Draw(2000, seed: 99, family);
        double Loss(int seed, FitOptions options)
        {
            Metrics metrics = Borrower
                .Plain(family)
                .Fit(Borrower.Draw(40, seed, family), 1, options: options)
                .Evaluate(heldOut);
            return metrics.Deviance ?? metrics.Mse!.Value;
        }

        double shaped = Enumerable.Range(0, 10).Sum(seed => Loss(seed, new() { Curves = true, Pairs = 8 }));

        Assert.InRange(shaped, 0, Enumerable.Range(0, 10).Sum(seed => Loss(seed, new())));
    }

    [Fact]
    public void A_value_that_the_sample_misses_is_still_a_knot()
    {
        int[] rows = [.. Enumerable.Range(0, 1_000_000)];
        static double X(int i) => i == 999_999 ? 1 : 0;
        var columns = One(i => X(i)).AsCurve().Sensitive("g", _ => 0).Target("y", i => (50 * X(i)) + (i % 2));

        Scorer<int> scorer = columns.Fit(rows);

        Near([0.5, 51], scorer.ScoreAll([0, 999_999]), 0.01);
    }

    [Fact]
    public void A_direction_leaves_a_straight_line_straight()
    {
        static double X(int i) => new Random(~i).Gaussian();
        var columns = One(i => X(i)).AsCurve(Monotone.Increasing).Sensitive("g", _ => 0);

        FairModel model = columns.Target("y", i => X(i) + (3 * Noise(i))).Fit(Rows[..300]).Model;

        Assert.InRange(At(model, 2) - At(model, 1.5) + At(model, -1.5) - At(model, -2), 0.8, 1.2);
    }

    [Fact]
    public void One_claim_on_a_tiny_exposure_or_one_vast_weight_does_not_flatten_a_curve()
    {
        static double Rate(int i) => Math.Exp(Math.Sin(i / 300.0));
        static double Claims(int i) =>
            i == 7 ? 1 : MathNet.Numerics.Distributions.Poisson.Sample(new Random(i * 7919), Rate(i));
        var curve = One(i => i).AsCurve().Sensitive("g", _ => 0);

        Scorer<int> exposed = curve.Exposure("e", i => i == 7 ? 1e-9 : 1).Target("y", Claims, Family.Poisson).Fit(Rows);
        Scorer<int> weighted = curve
            .Weight("w", i => i == 7 ? 1e4 : 1)
            .Target("y", i => Rate(i) + (i == 7 ? 0 : Noise(i)))
            .Fit(Rows);

        Near([Rate(470), Rate(1400)], exposed.ScoreAll([470, 1400]), 0.15);
        Near([Rate(470), Rate(1400)], weighted.ScoreAll([470, 1400]), 0.15);
    }

    [Fact]
    public void A_direction_that_the_rows_contradict_is_flat_with_a_warning()
    {
        Columns<int> x = One(i => i);
        Columns<int>[] shapes =
        [
            x.AsLine(Monotone.Decreasing),
            x.AsCurve(Monotone.Decreasing),
            x.AsBands(new(500, 1000), Monotone.Decreasing),
        ];

        Assert.All(shapes, shape =>
        {
            Scorer<int> scorer = Fit(shape, i => (i / 100.0) + Noise(i));
            Assert.Single(scorer.ScoreAll(Rows).Distinct());
            Assert.Equal(
                ["x"],
                scorer
                    .Model.Notices.Single(notice => notice.Code == NoticeCode.DirectionContradicted)
                    .Names.AsEnumerable()
            );
            Assert.DoesNotContain(Fit(shape, i => (-i / 100.0) + Noise(i)).Model.Notices, notice =>
                notice.Code == NoticeCode.DirectionContradicted
            );
        });
    }

    [Fact]
    public void Bands_score_their_own_means_and_an_empty_one_scores_as_a_neighbour()
    {
        FairModel model = Fit(One(i => i % 4 * 10).AsBands(new(-5, 10, 12, 15, 30, 99)), i => i % 4 * (i % 4)).Model;

        Near([0, 0, 1, 1, 4, 4, 9, 9], new[] { -9, 9.99, 10, 13, 15, 29, 30, 100 }.Select(x => At(model, x)));
        Assert.Equal(
            ["x=(-∞, -5)", "x=[12, 15)", "x=[99, ∞)"],
            model.Notices.Single(notice => notice.Code == NoticeCode.EmptyBands).Names.AsEnumerable()
        );
    }

    [Fact]
    public void A_curve_that_separates_the_outcomes_stays_finite_and_is_named()
    {
        var columns = One(i => i)
            .AsCurve()
            .Sensitive("g", i => i % 2)
            .Target("y", i => i > 700 ? 1 : 0, Family.Logistic);

        Scorer<int> scorer = columns.Fit(Rows, 1);

        Near([0, 1], scorer.ScoreAll([100, 1500]), 1e-3);
        Assert.Equal(
            ["x"],
            scorer.Model.Notices.Single(notice => notice.Code == NoticeCode.SeparatedOutcomes).Names.AsEnumerable()
        );
    }

    [Fact]
    public void A_level_is_shrunk_by_how_few_rows_it_has()
    {
        static int Level(int i) => i < 2 ? 99 : i % 20;
        static double Y(int i) => (Level(i) == 99 ? 3 : 0.1 * (Level(i) % 5)) + (3 * Noise(i));
        var columns = new Columns<int>().Category("level", Level).Sensitive("g", _ => 0).Target("y", Y);

        Scorer<int> scorer = columns.Fit(Rows, options: new() { Curves = true });

        double Kept(int row) =>
            (scorer.Score(row) - Rows.Average(Y))
            / (Rows.Where(i => Level(i) == Level(row)).Average(Y) - Rows.Average(Y));
        Assert.InRange(Kept(0), 0.001, 0.15);
        Assert.InRange(Kept(20), 0.4, 1);
    }

    [Fact]
    public void A_group_whose_rows_are_all_alike_is_still_refused()
    {
        var columns = One(i => i < 50 ? 123.456 : Math.Sqrt(i) * 5)
            .AsCurve()
            .Sensitive("g", i => i < 50)
            .Weight("w", i => 0.1 + (i % 7))
            .Target("y", i => i);

        RefusedAs(NoticeCode.GroupDoesNotVary, () => columns.Fit(Rows), "True");
    }

    [Fact]
    public void Requests_that_cannot_be_met_are_refused_by_name()
    {
        RecordField group = new("g", FieldRole.Sensitive);
        Columns<int> curve = One(i => i).AsCurve().Sensitive("g", i => i % 2).Target("y", Noise);

        RefusedAs(
            NoticeCode.InvalidSchema,
            () => _ = new RecordSchema([new("c", FieldRole.Category) { Monotone = Monotone.Increasing }, group]),
            "c"
        );
        RefusedAs(
            NoticeCode.InvalidSchema,
            () => _ = One(i => i).AsCurve().AsBands(new(1)).Sensitive("g", i => i).Schema,
            "x"
        );
        RefusedAs(NoticeCode.OptionsDoNotSuitShapes, () =>
            curve.Fit(Rows, options: new() { Penalty = Penalty.Lasso(1) })
        );
        RefusedAs(NoticeCode.OptionsDoNotSuitShapes, () =>
            curve.Fit(Rows, 0, FairMethod.Blind, new() { Intercept = false })
        );
        RefusedAs(NoticeCode.NoRows, () => curve.Fit([]));
        Assert.Throws<InvalidOperationException>(() => new Columns<int>().Category("c", i => i).AsCurve());
        Assert.Throws<ArgumentOutOfRangeException>(() => new FitOptions { Pairs = -1 });
    }

    [Fact]
    public void More_columns_than_the_limit_are_refused_with_the_way_out()
    {
        var wide = Enumerable
            .Range(0, 700)
            .Aggregate(new Columns<int>(), (columns, j) => columns.Number($"x{j}", i => Noise(i + j)));

        Refused(
            () => wide.Sensitive("g", i => i % 2).Target("y", Noise).Fit(Rows[..100], options: new() { Curves = true }),
            "4000 columns",
            "fewer curves"
        );
    }

    private static double Noise(int i) => new Random(i * 7919).NextDouble() - 0.5;

    private static Columns<int> One(Func<int, double?> x) => new Columns<int>().OptionalNumber("x", x);

    private static IReadOnlyList<double> Knots(Scorer<int> scorer) => scorer.Model.BaseModel.Schema.Features[0].Knots;

    private static Scorer<int> Fit(Columns<int> feature, Func<int, double> target) =>
        feature.Sensitive("g", _ => 0).Target("y", target).Fit(Rows);

    private static double At(FairModel model, double x) =>
        new Scorer<int>(One(_ => x).Sensitive("g", _ => 0), model).Score(0);
}
