namespace FairLinear.Tests;

public class TheoremTests
{
    [Theory]
    [InlineData(0, new double[] { 0, 5, 0, 5 })]
    [InlineData(0.25, new[] { -0.5, 3, 0.5, 7 })]
    [InlineData(1, new double[] { -1, 1, 1, 9 })]
    public void The_worked_example_has_its_parts_and_scores(double epsilon, double[] scores)
    {
        PointScorer scorer = PointScorer.Fit(Point.Worked, epsilon);
        Near([8.5, 1, 2.25, 3, 2.25], scorer.Model.BaseUnfairness.Parts());
        Near(scores, Point.Worked.Select(scorer.Score));
        Near([6.25 * epsilon, 2.25 * epsilon], [scorer.Model.Unfairness.Mean, scorer.Model.Unfairness.Structural]);
        Near(
            [0, 5, 1, 4],
            [.. scorer.Model.Groups.Select(g => g.BaseMean), .. scorer.Model.Groups.Select(g => g.BaseDeviation)]
        );
    }

    [Law]
    public void The_fair_coefficients_leave_epsilon_of_the_unfairness(Population population)
    {
        GroupStatistics statistics = population.Columns.Accumulate(population.Draw());
        FairModel model = FairModel.From(LinearModel.Fit(statistics), statistics, population.Epsilon);

        var columns = Enumerable.Range(0, population.Features);
        var groups = model
            .Groups.Zip(statistics.Groups, (fair, g) =>
                (
                    g.Weight,
                    Mean: fair.Intercept + columns.Sum(j => fair.Slopes[j] * g.Mean(j)),
                    Deviation: Math.Sqrt(
                        columns.Sum(j => columns.Sum(k => fair.Slopes[j] * fair.Slopes[k] * g.Covariance(j, k)))
                    )
                )
            )
            .ToList();
        double unfairness =
            Measure.Variance(groups, g => g.Mean, g => g.Weight)
            + Measure.Variance(groups, g => g.Deviation, g => g.Weight);

        Near(population.Epsilon * model.BaseUnfairness.Total, unfairness);
        Near(unfairness, model.Unfairness.Total);
    }

    [Law]
    public void A_generated_scorer_leaves_epsilon_of_the_unfairness(Population population)
    {
        Four[] rows = population.DrawFours();
        FourScorer fair = FourScorer.Fit(rows, population.Epsilon),
            unadjusted = FourScorer.Fit(rows, 1);
        double before = Measure.Unfairness(rows, unadjusted.Score, r => r.Group, _ => 1);
        Near(before, fair.Model.BaseUnfairness.Total);
        Near(population.Epsilon * before, Measure.Unfairness(rows, fair.Score, r => r.Group, _ => 1));
    }

    [Law]
    public void The_theorem_holds_with_gaps_levels_weights_and_unlabelled_rows(Population population)
    {
        Applicant[] rows = Applicant.Draw(300, population.Seed, unlabelled: 0.4);
        ApplicantScorer scorer = ApplicantScorer.Fit(rows, population.Epsilon);
        Near(
            population.Epsilon * scorer.Model.BaseUnfairness.Total,
            Measure.Unfairness(rows, scorer.Score, r => r.Group, r => r.Weight)
        );
    }

    [Law]
    public void Epsilon_one_is_the_base_model(Population population)
    {
        Observation[] rows = population.Draw();
        Scorer<Observation> scorer = population.Columns.Fit(rows, 1);
        LinearModel f = scorer.Model.BaseModel;
        Near(
            rows.Select(r => Measure.Dot(f.Slopes, r.X) + f.EffectOf(new GroupKey($"{r.S}")) + f.Intercept),
            scorer.ScoreAll(rows)
        );
    }

    [Law]
    public void The_order_within_a_group_is_kept(Population population)
    {
        Four[] rows = population.DrawFours();
        FourScorer fair = FourScorer.Fit(rows, population.Epsilon),
            unadjusted = new(fair.Model.WithEpsilon(1));
        Assert.All(rows.GroupBy(r => r.Group), group =>
            Assert.Equal(group.OrderBy(unadjusted.Score), group.OrderBy(fair.Score))
        );
    }

    [Law]
    public void The_four_parts_sum_to_the_total(Population population)
    {
        UnfairnessParts parts = population.Columns.Fit(population.Draw()).Model.BaseUnfairness;
        Near(parts.Total, parts.Direct + parts.IndirectMean + parts.Interaction + parts.Structural);
    }

    [Law]
    public void The_risk_identity_holds(Population population)
    {
        Observation[] rows = population.Draw();
        Scorer<Observation> fair = population.Columns.Fit(rows, population.Epsilon),
            f = population.Columns.Fit(rows, 1);
        double Error(Scorer<Observation> scorer) =>
            Measure.Mean(rows, r => Math.Pow(r.Y - scorer.Score(r), 2), r => r.Weight);

        double t = Math.Sqrt(population.Epsilon),
            deviation = f.Model.Groups.Sum(g => g.Share * g.BaseDeviation);
        double misfit = f
            .Model.Groups.Zip(rows.GroupBy(r => r.S).OrderBy(g => g.Key), (g, members) =>
                g.Share
                * (1 - (deviation / g.BaseDeviation))
                * Measure.Covariance(members, r => r.Y - f.Score(r), f.Score, r => r.Weight)
            )
            .Sum();
        Near(Error(f) + ((1 - t) * (1 - t) * f.Model.BaseUnfairness.Total) + (2 * (1 - t) * misfit), Error(fair), 1e-9);
    }

    [Law]
    public void Shifting_or_rescaling_a_column_changes_no_score(Population population)
    {
        Four[] rows = population.DrawFours(),
            moved = [.. rows.Select(r => r with { X1 = r.X1 + 1e5, X2 = r.X2 * 1e9, X3 = r.X3 * -1e-9 })];
        FourScorer before = FourScorer.Fit(rows, population.Epsilon),
            after = FourScorer.Fit(moved, population.Epsilon);
        Near(before.ScoreAll(rows), after.ScoreAll(moved), 1e-8);
        Near(before.Model.BaseUnfairness.Parts(), after.Model.BaseUnfairness.Parts(), 1e-8);
    }

    [Law]
    public void The_generated_and_the_described_routes_give_the_same_bits(Population population)
    {
        Applicant[] rows = Applicant.Draw(200, population.Seed),
            fresh = [.. rows.Select(r => r with { Region = r.Region == "east" ? "west" : r.Region })];
        Assert.Equal(Applicant.Described.Accumulate(rows).Numbers(), ApplicantScorer.Reader.Accumulate(rows).Numbers());
        Assert.Equal(
            Applicant.Described.Fit(rows, population.Epsilon).ScoreAll(fresh),
            ApplicantScorer.Fit(rows, population.Epsilon).ScoreAll(fresh)
        );
    }

    [Theory]
    [InlineData(-0.01)]
    [InlineData(1.01)]
    [InlineData(double.NaN)]
    public void Epsilon_outside_its_range_is_a_wrong_argument(double epsilon)
    {
        Assert.Throws<ArgumentOutOfRangeException>(() => PointScorer.Fit(Point.Worked, epsilon));
        Assert.Throws<ArgumentOutOfRangeException>(() => PointScorer.Fit(Point.Worked).Model.WithEpsilon(epsilon));
    }
}
