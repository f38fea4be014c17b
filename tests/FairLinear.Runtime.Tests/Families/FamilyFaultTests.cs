namespace FairLinear.Tests;

public class FamilyFaultTests
{
    [Theory]
    [InlineData(Family.Logistic, 4)]
    [InlineData(Family.Logistic, -1)]
    [InlineData(Family.Poisson, -1)]
    [InlineData(Family.Gamma, 0)]
    [InlineData(Family.Tweedie, -0.5)]
    public void A_target_outside_the_range_is_refused_with_its_row(Family family, double outcome)
    {
        Policy[] rows = Policy.Draw(family, 50);
        rows[20] = rows[20] with { Outcome = outcome };
        Mentions(
            RefusedAs(NoticeCode.TargetOutOfRange, () => Policy.Describe(family).Fit(rows), "Outcome").Cause,
            "row 21",
            "Years"
        );
    }

    [Theory]
    [InlineData(-1)]
    [InlineData(double.NaN)]
    [InlineData(double.PositiveInfinity)]
    public void A_bad_exposure_is_refused_in_a_fit_and_not_read_by_a_scorer(double years)
    {
        Policy[] rows = Policy.Draw(Family.Poisson, 200);
        var scorer = Policy.Describe(Family.Poisson).Fit(rows);
        Assert.Equal(scorer.Score(rows[7]), scorer.Score(rows[7] with { Years = years }));
        rows[7] = rows[7] with { Years = years };
        Mentions(
            RefusedAs(NoticeCode.InvalidExposure, () => Policy.Describe(Family.Poisson).Fit(rows), "Years").Cause,
            "row 8"
        );
    }

    [Fact]
    public void Rows_without_exposure_are_left_out_and_counted_and_their_claims_bring_a_warning()
    {
        Columns<Policy> columns = Policy.Describe(Family.Poisson);
        Policy[] rows = Policy.Draw(Family.Poisson, 300);
        Policy idle = rows[1] with { Years = 0, Outcome = 0 };

        RowSet quiet = columns.ToRowSet([.. rows, idle, idle]);
        Assert.Equal(
            2,
            quiet.Statistics.Review().Single(notice => notice.Code == NoticeCode.RowsWithoutExposure).Value
        );
        Assert.Empty(quiet.FitBase().Notices);

        LinearModel warned = columns.ToRowSet([.. rows, idle, idle with { Outcome = 2 }]).FitBase();
        Assert.Equal((NoticeCode.TargetsWithoutExposure, 1), (warned.Notices.Single().Code, warned.Notices[0].Value));
        Near(columns.ToRowSet(rows).FitBase().Slopes, warned.Slopes);
    }

    [Theory]
    [InlineData(Family.Logistic, 0)]
    [InlineData(Family.Logistic, 1)]
    [InlineData(Family.Poisson, 0)]
    [InlineData(Family.Tweedie, 0)]
    public void One_outcome_is_refused_overall_and_restrained_in_a_group_or_a_level(Family family, double rate)
    {
        Policy[] Spoiled(Func<Policy, bool> which) =>
            [.. Policy.Draw(family, 900).Select(row => which(row) ? row with { Outcome = rate * row.Years } : row)];
        RefusedAs(NoticeCode.OneOutcome, () => Policy.Describe(family).Fit(Spoiled(_ => true)), "Outcome");
        Restrained(family, Spoiled(row => row.Sex == "b"), NoticeCode.OneOutcomeInGroup, "b");
        Restrained(family, Spoiled(row => row.Zone == "zone 1"), NoticeCode.OneOutcomeInLevel, "Zone=zone 1");
        Restrained(family, Spoiled(row => row.Zone == "zone 3"), NoticeCode.OneOutcomeInLevel, "Zone=zone 3");
        Restrained(family, Spoiled(row => row.Mileage is null), NoticeCode.OneOutcomeInLevel, "Mileage (missing)");
    }

    [Theory]
    [InlineData(Family.Logistic)]
    [InlineData(Family.Poisson)]
    [InlineData(Family.Tweedie)]
    public void A_restrained_level_has_the_same_slope_from_weights_as_from_repeated_rows(Family family)
    {
        Policy[] rows = WithoutClaimsInOneZone(family);
        var plain = new Columns<Policy>()
            .Category("Zone", p => p.Zone)
            .Sensitive("Sex", p => p.Sex)
            .OptionalTarget("Outcome", p => p.Outcome / p.Years, family, family == Family.Tweedie ? 1.5 : null);

        LinearModel repeated = plain.ToRowSet(rows.SelectMany(row => Enumerable.Repeat(row, 20))).FitBase();

        Near(repeated.Slopes, plain.Weight("Weight", _ => 20).ToRowSet(rows).FitBase().Slopes, 1e-7);
        Assert.InRange(plain.Weight("Weight", _ => 1e-6).ToRowSet(rows).FitBase().Slopes.Max(Math.Abs), 2, 15);
    }

    [Theory]
    [InlineData(1e-6, true)]
    [InlineData(5, false)]
    public void A_level_with_one_outcome_brings_a_warning_unless_the_users_penalty_holds_it(double alpha, bool warns)
    {
        RowSet rows = Policy.Describe(Family.Logistic).ToRowSet(WithoutClaimsInOneZone(Family.Logistic));

        LinearModel model = rows.FitBase(new FitOptions { Penalty = Penalty.Ridge(alpha) });

        Assert.Equal(warns, model.Notices.Any(notice => notice.Code == NoticeCode.OneOutcomeInLevel));
    }

    [Theory]
    [InlineData(Family.Logistic)]
    [InlineData(Family.Poisson)]
    public void A_wild_value_that_makes_the_adjusted_scores_less_fair_is_named(Family family)
    {
        Policy[] rows = Policy.Draw(family, 3000);
        string[] Named(FairMethod method) =>
            [
                .. Policy
                    .Describe(family)
                    .Fit(rows, 0, method)
                    .Model.Notices.Where(n => n.Code == NoticeCode.ScoresLessFair)
                    .SelectMany(n => n.Names),
            ];
        Assert.Empty(Named(FairMethod.Gaussian));

        rows[1] = rows[1] with { Age = -9999, Outcome = 0 };

        Assert.Equal(["Age"], Named(FairMethod.Gaussian));
        Assert.Empty(Named(FairMethod.Quantile));
    }

    [Theory]
    [InlineData(Family.Logistic, 99_999, true)]
    [InlineData(Family.Logistic, 9_999_999, true)]
    [InlineData(Family.Logistic, 999_999_999, false)]
    [InlineData(Family.Logistic, 1e12, false)]
    [InlineData(Family.Poisson, -1e10, false)]
    public void A_wild_value_that_fits_changes_no_slope_wherever_it_stands(Family family, double wild, bool hasGaps)
    {
        var random = new Random(1);
        (double? X, double Y) Draw(int i)
        {
            double x = (4 * random.NextDouble()) - 2;
            return (hasGaps && i % 10 == 0 ? null : x, random.NextDouble() < 1 / (1 + Math.Exp(-x)) ? 1 : 0);
        }

        var columns = new Columns<(double? X, double Y)>()
            .OptionalNumber("X", row => row.X)
            .Sensitive("Group", _ => 0)
            .Target("Y", row => row.Y, family);
        (double?, double)[] rows = [.. Enumerable.Range(0, 2000).Select(Draw)];
        (double?, double) wildRow = (wild, wild > 0 ? 1 : 0);
        double slope = columns.ToRowSet(rows).FitBase().Slopes[0];

        Assert.All<(double?, double)[]>(
            [
                [wildRow, .. rows],
                [.. rows, wildRow],
            ],
            all =>
            {
                LinearModel model = columns.ToRowSet(all).FitBase();
                Near(slope, model.Slopes[0], 1e-6);
                Assert.Empty(model.Notices);
            }
        );
    }

    [Theory]
    [InlineData(0.05, -2.2, true, null)]
    [InlineData(4, 600, true, "average 1")]
    [InlineData(4, 600, false, "probability of 1")]
    [InlineData(-0.05, 2.2, true, "fall as Outcome rises")]
    public void Coefficients_on_another_scale_or_of_the_other_outcome_bring_a_warning(
        double slope,
        double intercept,
        bool labelled,
        string? cause
    )
    {
        var policies = Policy.Draw(Family.Logistic, 3000).Select(row => labelled ? row : row with { Outcome = null });
        RowSet rows = Policy.Describe(Family.Logistic).ToRowSet(policies);
        var brought = LinearModel.FromCoefficients(rows.Statistics, [new("Age", slope), new("Mileage", 0)], intercept);

        var warnings = rows.Adjust(brought).Notices.Where(notice => notice.Code == NoticeCode.ImplausibleScores);

        Assert.Equal(cause is null ? 0 : 1, warnings.Count());
        Assert.All(warnings, warning => Mentions(warning.Cause, cause!));
    }

    [Fact]
    public void Coefficients_whose_scores_overflow_on_the_rows_are_refused()
    {
        RowSet rows = Policy.Describe(Family.Poisson).ToRowSet(Policy.Draw(Family.Poisson, 300));
        var brought = LinearModel.FromCoefficients(rows.Statistics, [new("Age", 1), new("Mileage", 0)], intercept: 800);

        RefusedAs(NoticeCode.ScoreOverflow, () => rows.Adjust(brought));
    }

    [Fact]
    public void A_number_that_separates_the_outcomes_is_named_and_restrained()
    {
        Policy[] rows = Policy.Draw(Family.Logistic, 900);
        Restrained(
            Family.Logistic,
            [.. rows.Select(row => row with { Outcome = row.Age > 45 ? row.Years : 0 })],
            NoticeCode.SeparatedOutcomes,
            "Age"
        );

        Policy[] flagged =
        [
            .. Policy
                .Draw(Family.Poisson, 900)
                .Select((row, i) => i % 20 == 1 ? row with { Mileage = 1, Outcome = 0 } : row with { Mileage = 0 }),
        ];
        Restrained(Family.Poisson, flagged, NoticeCode.SeparatedOutcomes, "Mileage");
    }

    [Fact]
    public void A_fit_that_does_not_converge_says_so()
    {
        // A round moves a row that lies this far from its score by 1, and 100 rounds do not cover the distance.
        Policy[] rows =
        [
            .. Policy
                .Draw(Family.Gamma, 300)
                .Select(row => row with { Outcome = row.Outcome * (row.Zone is null ? 1e80 : 1e-80) }),
        ];
        var scorer = Policy.Describe(Family.Gamma).Fit(rows, epsilon: 1);
        Assert.Contains(scorer.Model.Notices, notice => notice.Code == NoticeCode.FitDidNotConverge);
        Assert.All(scorer.ScoreAll(rows), score => Assert.True(double.IsFinite(score)));
    }

    [Fact]
    public void A_sequence_that_cannot_be_read_twice_or_that_changes_is_refused()
    {
        Policy[] rows = Policy.Draw(Family.Poisson, 300);
        void Refuses(string cause, Func<IEnumerable<Policy>> later)
        {
            int passes = 0;
            var sequence = Enumerable.Range(0, 1).SelectMany(_ => passes++ == 0 ? rows : later());
            Mentions(
                RefusedAs(NoticeCode.RowsChanged, () => Policy.Describe(Family.Poisson).Fit(sequence)).Cause,
                cause
            );
        }

        Refuses("none the second time", () => []);
        Refuses("cannot be read twice", () => throw new ObjectDisposedException("reader"));
        Refuses("their number", () => rows[1..]);
        Refuses("their values", () => [rows[0] with { Age = rows[0].Age + 0.1 }, .. rows[1..]]);
        Refuses("their values", () => [.. rows[..^1], rows[^1] with { Outcome = 9 }]);
        Refuses("came only later", () => [.. rows[..^1], rows[^1] with { Sex = "new" }]);

        var shuffled = Enumerable.Range(0, 1).SelectMany(_ => rows.Shuffled(Random.Shared));
        Near(
            Policy.Describe(Family.Poisson).Fit(rows).ScoreAll(rows),
            Policy.Describe(Family.Poisson).Fit(shuffled).ScoreAll(rows),
            1e-9
        );
    }

    [Fact]
    public void Statistics_cannot_fit_or_adjust_a_family_and_say_so()
    {
        RowSet rows = Policy.Describe(Family.Poisson).ToRowSet(Policy.Draw(Family.Poisson, 200));
        RefusedAs(NoticeCode.RowsNeeded, () => FairModel.Fit(rows.Statistics), "Outcome");
        RefusedAs(NoticeCode.RowsNeeded, () => Baselines.Cs22(rows.Statistics), "Outcome");
        RefusedAs(NoticeCode.RowsNeeded, () => FairModel.From(rows.FitBase(), rows.Statistics));
        Assert.Throws<ArgumentException>(() => Frontier.Of(rows.Fit(), rows.Statistics));
        Assert.Null(rows.Fit().Evaluate(rows.Statistics).Mse);
    }

    [Theory]
    [InlineData(Family.Poisson, Family.Tweedie)]
    [InlineData(Family.Poisson, Family.LeastSquares)]
    [InlineData(Family.LeastSquares, Family.Poisson)]
    public void A_model_of_another_family_is_refused(Family fitted, Family declared)
    {
        Policy[] rows = Policy.Draw(Family.Poisson, 200);
        FairModel model = Policy.Describe(fitted).Fit(rows).Model;
        Mentions(
            RefusedAs(
                NoticeCode.ModelDoesNotFit,
                () => _ = new Scorer<Policy>(Policy.Describe(declared), model),
                "Outcome"
            ).Cause,
            "Poisson"
        );
        RefusedAs(
            NoticeCode.DifferentRecords,
            () => Policy.Describe(declared).ToRowSet(rows).Adjust(model.BaseModel),
            "Outcome"
        );
    }

    [Fact]
    public void A_wild_row_is_refused_or_scored_and_never_NaN()
    {
        Frequency[] counts = [.. Policy.Draw(Family.Poisson, 300).Select(row => new Frequency(row))];
        FrequencyScorer rates = FrequencyScorer.Fit(counts);
        RefusedAs(NoticeCode.ScoreOverflow, () => rates.Score(counts[0] with { Age = 1e6 }));
        Assert.False(rates.TryScore(counts[0] with { Age = 1e6 }, out _));
        RefusedAs(NoticeCode.InvalidNumber, () => rates.Score(counts[0] with { Age = double.NegativeInfinity }), "Age");

        Lapse[] lapses = [.. Policy.Draw(Family.Logistic, 300).Select(row => new Lapse(row))];
        LapseScorer chances = LapseScorer.Fit(lapses);
        Assert.Equal([0, 1], chances.ScoreAll([lapses[0] with { Age = -1e6 }, lapses[0] with { Age = 1e6 }]));
        RefusedAs(
            NoticeCode.InvalidNumber,
            () => chances.Score(lapses[0] with { Age = double.PositiveInfinity }),
            "Age"
        );

        counts[5] = counts[5] with { Age = 1e7, Outcome = 3 };
        Assert.All(FrequencyScorer.Fit(counts, 1).ScoreAll(counts), score => Assert.InRange(score, 0, 100));
    }

    [Theory]
    [InlineData(Family.Tweedie, null)]
    [InlineData(Family.Tweedie, 2.0)]
    [InlineData(Family.Poisson, 1.5)]
    [InlineData((Family)9, null)]
    public void Only_Tweedie_has_a_power_and_it_must(Family family, double? power) =>
        RefusedAs(
            NoticeCode.InvalidSchema,
            () =>
                new Columns<int>()
                    .Number("x", i => i)
                    .Sensitive("s", i => i)
                    .Target("y", i => i, family, power)
                    .Accumulate([]),
            "y"
        );

    [Theory]
    [InlineData(0, 1, "Logistic")]
    [InlineData(0, 3, "Poisson Tweedie")]
    [InlineData(0.001, 3, "Poisson Gamma")]
    [InlineData(-1, 3, null)]
    [InlineData(5, 6, null)]
    public void Least_squares_warns_when_its_scores_leave_the_targets_range(double low, double high, string? families)
    {
        var columns = new Columns<int>()
            .Number("x", i => i)
            .Sensitive("s", i => i % 2)
            .Target("y", i => i < 40_000 ? low : high);
        var warning = columns
            .Fit(Enumerable.Range(0, 50_000), 1)
            .Model.Notices.SingleOrDefault(notice => notice.Code == NoticeCode.ScoresOutOfRange);
        Assert.Equal(families, warning is null ? null : string.Join(' ', warning.Names.Skip(1)));
    }

    [Fact]
    public void The_range_is_judged_on_the_scores_themselves_before_and_after_adjustment()
    {
        // The targets are skewed, so their mean is under one deviation from 0, and the line fits them exactly.
        double X(int i) => i % 2 == 0 ? Math.Exp(i % 23 / 4.0) : 30 - Math.Exp(i % 23 / 7.0);
        var columns = new Columns<int>().Number("x", X).Sensitive("s", i => i % 2).Target("y", X);
        bool Warns(double epsilon) =>
            columns
                .Fit(Enumerable.Range(0, 500), epsilon)
                .Model.Notices.Any(notice => notice.Code == NoticeCode.ScoresOutOfRange);
        Assert.Equal((false, true), (Warns(1), Warns(0)));
    }

    private static Policy[] WithoutClaimsInOneZone(Family family) =>
        [.. Policy.Draw(family, 600).Select(row => row.Zone == "zone 1" ? row with { Outcome = 0 } : row)];

    private static void Restrained(Family family, Policy[] rows, NoticeCode code, string name)
    {
        var scorer = Policy.Describe(family).Fit(rows, 0.25);
        FairLinearNotice warning = Assert.Single(scorer.Model.BaseModel.Notices);
        Assert.Equal((code, name), (warning.Code, Assert.Single(warning.Names)));
        Assert.All(scorer.ScoreAll(rows), score => Assert.True(double.IsFinite(score)));

        // Without the restraint, each would pass 20.
        Assert.All(scorer.Model.BaseModel.Slopes, slope => Assert.InRange(slope, -15, 15));
        Assert.All(scorer.Model.BaseModel.Groups, group =>
            Assert.InRange(scorer.Model.BaseModel.EffectOf(group), -15, 15)
        );
    }
}
