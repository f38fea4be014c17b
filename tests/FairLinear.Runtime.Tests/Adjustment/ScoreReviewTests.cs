namespace FairLinear.Tests;

/// <summary>A model's warnings are compared with what its scores on the rows are in fact like.</summary>
public class ScoreReviewTests
{
    private static readonly double[] Epsilons = [0, 0.04, 0.25, 0.5625, 0.9, 1];

    [Theory]
    [InlineData(Family.Poisson, FairMethod.BlindGaussian)]
    [InlineData(Family.Poisson, FairMethod.Blind)]
    [InlineData(Family.Tweedie, FairMethod.Blind)]
    public void A_model_warns_at_just_those_epsilons_where_its_scores_are_less_fair_even_after_loading(
        Family family,
        FairMethod method
    )
    {
        Claim[] rows = SkewedClaims();
        Columns<Claim> columns = ColumnsOf(family);
        FairModel model = Reloaded(columns.Fit(rows, epsilon: 1, method).Model);
        double UnfairnessAt(double epsilon) =>
            UnfairnessOf(rows, new Scorer<Claim>(columns, model.WithEpsilon(epsilon)).ScoreAll(rows));

        Assert.InRange(UnfairnessAt(0) / UnfairnessAt(1), 3, double.MaxValue);
        foreach (double epsilon in Epsilons)
        {
            var warnings = model.WithEpsilon(epsilon).Notices.Where(notice => notice.Code == NoticeCode.ScoresLessFair);
            string[] blamed = [.. warnings.SelectMany(notice => notice.Names)];
            if (UnfairnessAt(epsilon) > 2 * UnfairnessAt(1))
                Assert.Equal(["debt"], blamed);
            if (UnfairnessAt(epsilon) <= UnfairnessAt(1))
                Assert.Empty(blamed);
        }
    }

    [Fact]
    public void A_blind_least_squares_model_that_widens_the_gap_in_spreads_names_the_feature()
    {
        var random = new Random(2);

        // The groups' means differ in income. Debt can cancel that, but runs with income in one group and against it in the other.
        Claim Draw(int i)
        {
            double income = (i % 2 * 0.3) + Normal(random);
            double debt = (i % 2 * 0.3) + ((i % 2 == 0 ? -0.4 : 0.4) * income) + (0.2 * Normal(random));
            return new(i % 2, income, debt, income);
        }

        Claim[] rows = [.. Enumerable.Range(0, 20_000).Select(Draw)];
        Columns<Claim> columns = ColumnsOf(Family.LeastSquares);

        FairModel model = columns.Fit(rows, 0, FairMethod.Blind).Model;

        Assert.True(model.Unfairness.Total > model.BaseUnfairness.Total, $"{model}");
        Assert.Equal("debt", model.Notices.Single(notice => notice.Code == NoticeCode.ScoresLessFair).Names[0]);
    }

    [Theory]
    [InlineData(1000, "Gamma")]
    [InlineData(1, "Logistic")]
    public void Given_scores_bring_a_warning_at_just_those_epsilons_where_one_leaves_their_range(
        double most,
        string family
    )
    {
        // One group is narrow but for one low score, which the adjustment stretches far out.
        double Premium(int i) =>
            most
            * (
                i % 2 == 0 ? 0.01 + (i % 97 / 100.0)
                : i == 1 ? 0.3
                : 0.5 + (i % 7 / 200.0)
            );
        Claim[] rows = [.. Enumerable.Range(0, 6000).Select(i => new Claim(i % 2, Premium(i), 0, 0))];
        var columns = new Columns<Claim>().Number("premium", row => row.Income).Sensitive("s", row => row.S);
        FairModel model = Reloaded(columns.ToRowSet(rows).AdjustScores(epsilon: 1, family: Family.LeastSquares));

        foreach (FairModel used in Epsilons.Select(model.WithEpsilon))
        {
            double lowest = new Scorer<Claim>(columns, used).ScoreAll(rows).Min();
            var warnings = used.Notices.Where(notice => notice.Code == NoticeCode.ScoresOutOfRange);
            Assert.Equal(
                lowest < 0 ? ["premium", family, "Quantile"] : [],
                warnings.SelectMany(notice => notice.Names)
            );
        }

        Assert.NotEmpty(model.WithEpsilon(0).Warnings);
        Assert.DoesNotContain(
            columns.ToRowSet(rows).AdjustScores(0, FairMethod.Quantile, Family.LeastSquares).Notices,
            notice => notice.Code == NoticeCode.ScoresOutOfRange
        );
    }

    [Fact]
    public void A_target_that_is_never_negative_brings_the_warning_only_where_adjusting_makes_a_score_so()
    {
        double Income(int i) =>
            i % 2 == 0 ? 1 + (i % 97)
            : i % 200 == 1 ? 30
            : 50 + (i % 3);
        Claim[] rows = [.. Enumerable.Range(0, 1000).Select(i => new Claim(i % 2, Income(i), i % 5, Income(i)))];
        Columns<Claim> columns = ColumnsOf(Family.LeastSquares);
        FairModel model = Reloaded(columns.Fit(rows, epsilon: 1).Model);

        bool[] areNegative =
        [
            .. Epsilons.Select(e => new Scorer<Claim>(columns, model.WithEpsilon(e)).ScoreAll(rows).Min() < 0),
        ];
        var areWarnedOf = Epsilons.Select(e =>
            model.WithEpsilon(e).Notices.Any(n => n.Code == NoticeCode.ScoresOutOfRange)
        );

        Assert.True(areNegative[0] && !areNegative[^1]);
        Assert.Equal(areNegative, areWarnedOf);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void The_range_is_judged_on_every_group_where_groups_take_turns(int narrow)
    {
        double Income(int i) =>
            i % 2 != narrow ? 1 + (i % 97)
            : i % 50 == narrow ? 30
            : 50 + (i % 3);
        Claim[] rows = [.. Enumerable.Range(0, 16_384).Select(i => new Claim(i % 2, Income(i), i % 5, Income(i)))];

        Scorer<Claim> scorer = ColumnsOf(Family.LeastSquares).Fit(rows);

        Assert.True(scorer.ScoreAll(rows).Min() < 0);
        Assert.Contains(scorer.Model.Notices, notice => notice.Code == NoticeCode.ScoresOutOfRange);
    }

    [Fact]
    public void One_stray_probability_moves_the_others_no_more_than_a_0_would()
    {
        var columns = new Columns<Claim>().Number("p", row => row.Income).Sensitive("s", row => row.S);
        Claim[] usual = [.. Enumerable.Range(1, 999).Select(i => new Claim(i % 2, i / 1000.0 / (1 + (i % 2)), 0, 0))];
        double[] ScoresWith(double stray) =>
            new Scorer<Claim>(columns, columns.ToRowSet([.. usual, new Claim(0, stray, 0, 0)]).AdjustScores()).ScoreAll(
                usual
            );

        Near(ScoresWith(0), ScoresWith(1e-45), 1e-3);
    }

    [Fact]
    public void A_fitted_model_whose_scores_explode_blames_the_skewed_feature_and_no_coefficients()
    {
        var random = new Random(5);
        double[] sums = [.. Enumerable.Range(0, 1000).Select(_ => Math.Exp(10 + (1.5 * Normal(random))))];
        Claim[] rows =
        [
            .. sums.Select((sum, i) => new Claim(i % 2, Normal(random), sum, sum * (0.5 + random.NextDouble()))),
        ];

        var warning = ColumnsOf(Family.Gamma)
            .Fit(rows, 1)
            .Model.Notices.Single(n => n.Code == NoticeCode.ImplausibleScores);

        Assert.Equal(["debt"], warning.Names.ToArray());
        Mentions(warning.Advice, "logarithm");
        Assert.DoesNotContain("oefficients", warning.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Tiny_probabilities_are_adjusted_by_their_own_log_odds()
    {
        Claim[] rows =
        [
            .. Enumerable
                .Range(0, 400)
                .Select(i => new Claim(i % 2, Math.Pow(10, -0.05 * (1 + i) * (1 + (i % 2))), 0, 0)),
        ];
        var columns = new Columns<Claim>().Number("p", row => row.Income).Sensitive("s", row => row.S);
        Claim[] logOdds = [.. rows.Select(row => row with { Income = Math.Log(row.Income / (1 - row.Income)) })];

        FairModel model = Reloaded(columns.ToRowSet(rows).AdjustScores(0.25));
        double[] links = [.. new Scorer<Claim>(columns, model).ScoreAll(rows).Select(model.LinkOf)];

        // The two differ by the one shift that keeps the mean probability.
        double[] byHand = new Scorer<Claim>(columns, columns.ToRowSet(logOdds).AdjustScores(0.25)).ScoreAll(logOdds);
        Near([.. byHand.Select(link => link - byHand[0])], [.. links.Select(link => link - links[0])], 1e-9);
        Assert.DoesNotContain(model.Notices, notice => notice.Code == NoticeCode.CertainScores);
    }

    [Theory]
    [InlineData(FairMethod.Gaussian, 0.01)]
    [InlineData(FairMethod.Gaussian, 1e-30)]
    [InlineData(FairMethod.Quantile, 0.01)]
    public void Probabilities_beyond_all_that_were_fitted_keep_their_order(FairMethod method, double least)
    {
        Claim[] rows =
        [
            .. Enumerable.Range(0, 200).Select(i => new Claim(i % 2, Math.Pow(least, (1 + i) / 200.0), 0, 0)),
        ];
        var columns = new Columns<Claim>().Number("p", row => row.Income).Sensitive("s", row => row.S);
        double[] rising = [0, 1e-300, 1e-40, 1e-12, 1e-10, 1e-9, 1e-8, 0.5, 1 - 1e-8, 1 - 1e-10, 1 - 1e-14, 1];

        var scorer = new Scorer<Claim>(columns, columns.ToRowSet(rows).AdjustScores(0.9, method));
        double[] scores = [.. rising.Select(p => scorer.Score(new Claim(0, p, 0, 0)))];

        Assert.All(scores.Zip(scores.Skip(1)), pair => Assert.True(pair.First < pair.Second, $"{pair}"));
    }

    private static Columns<Claim> ColumnsOf(Family family) =>
        new Columns<Claim>()
            .Number("income", row => row.Income)
            .Number("debt", row => row.Debt)
            .Number("age", row => row.Age)
            .Sensitive("s", row => row.S)
            .Target("y", row => row.Y, family, family == Family.Tweedie ? 1.2 : null);

    /// <summary>Debt has no effect, but differs between the groups, so a blind model leans on it and on its long tail.</summary>
    private static Claim[] SkewedClaims()
    {
        var random = new Random(11);
        Claim Draw(int i)
        {
            double income = Normal(random) + (0.5 * (i % 2));
            double debt = Math.Exp((1.3 * Normal(random)) - (0.9 * (i % 2)));
            double age = Normal(random) * (i % 2 == 0 ? 0.5 : 3);
            int claims = MathNet.Numerics.Distributions.Poisson.Sample(random, Math.Exp((0.4 * income) + (0.15 * age)));
            return new(i % 2, income, debt, claims, age);
        }

        return [.. Enumerable.Range(0, 6000).Select(Draw)];
    }

    private static double Normal(Random random) => MathNet.Numerics.Distributions.Normal.Sample(random, 0, 1);

    private static double UnfairnessOf(Claim[] rows, double[] scores)
    {
        static (double, double, double) Moments(double[] own) =>
            (own.Length, own.Average(), MathNet.Numerics.Statistics.Statistics.PopulationStandardDeviation(own));
        return Unfairness
            .Of(rows.Zip(scores).GroupBy(row => row.First.S, row => row.Second).Select(own => Moments([.. own])))
            .Total;
    }

    private static FairModel Reloaded(FairModel model)
    {
        using var file = new MemoryStream();
        model.Save(file);
        file.Position = 0;
        return FairModel.Load(file);
    }

    private sealed record Claim(int S, double Income, double Debt, double Y, double Age = 0);
}
