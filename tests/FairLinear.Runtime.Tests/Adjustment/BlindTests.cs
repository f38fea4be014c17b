using MathNet.Numerics.LinearAlgebra;

namespace FairLinear.Tests;

public class BlindTests
{
    [DataTheory(PublicData.Crime)]
    [InlineData(0, 0.2648074612, 0.2096647965)]
    [InlineData(0.25, 0.2250679724, 0.1631617127)]
    public void Crime_matches_the_reference(double epsilon, double first, double rmse)
    {
        CommunityScorer scorer = CommunityScorer.Fit(RealRows.C, epsilon, FairMethod.Blind);
        Digits(first, scorer.Score(RealRows.C[0]));
        Digits(rmse, scorer.Evaluate(RealRows.C).Rmse!.Value);
    }

    [Law]
    public void Changing_only_a_rows_group_never_changes_its_score(Population population)
    {
        Applicant[] rows = Applicant.Draw(200, population.Seed);
        ApplicantScorer scorer = ApplicantScorer.Fit(rows, population.Epsilon, FairMethod.Blind);
        Assert.All(["group 0", "group 2", "stranger", null], group =>
            Assert.Equal(scorer.ScoreAll(rows), scorer.ScoreAll(rows.Select(r => r with { Group = group! })))
        );
    }

    [Fact]
    public void The_sensitive_member_is_not_even_read()
    {
        FairModel model = PointScorer.Fit(Point.Worked, 1, FairMethod.Blind).Model;
        var columns = new Columns<double>()
            .Number("X", x => x)
            .Sensitive<string>("Group", _ => throw new InvalidOperationException());
        Near(model.BaseModel.Intercept + model.BaseModel.Slopes[0], new Scorer<double>(columns, model).Score(1));
        Near(model.BaseModel.Intercept + model.BaseModel.Slopes[0], new GuardedScorer(model).Score(new Guarded(1, 0)));
    }

    [Law]
    public void It_leaves_epsilon_of_the_unaware_gap_in_means_and_reports_what_remains(Population population)
    {
        Observation[] rows = population.Draw();
        Scorer<Observation> blind = population.Columns.Fit(rows, population.Epsilon, FairMethod.Blind);
        Unfairness measured = blind.Evaluate(rows).Unfairness,
            unaware =
                population
                    .Columns.Fit(rows, 1, options: new() { GroupEffect = GroupEffect.None })
                    .Evaluate(rows)
                    .Unfairness;
        Near(population.Epsilon * unaware.Mean, measured.Mean, 1e-8);
        Near(
            [measured.Mean, measured.Structural],
            [blind.Model.Unfairness.Mean, blind.Model.Unfairness.Structural],
            1e-8
        );
    }

    [Law]
    public void The_slope_solves_the_penalised_normal_equations_from_either_base_model(Population population)
    {
        Observation[] rows = population.Draw();
        GroupStatistics statistics = population.Columns.Accumulate(rows);
        double epsilon = 0.05 + (0.9 * population.Epsilon);
        FairModel model = FairModel.From(LinearModel.Fit(statistics), statistics, epsilon, FairMethod.Blind);
        var beta = Vector<double>.Build.DenseOfEnumerable(model.Groups[0].Slopes);
        int d = population.Features;

        // c − Tβ must be λ·Bβ for one λ above 0.
        var residual = Vector<double>.Build.Dense(d, j =>
            Measure.Covariance(rows, r => r.X[j], r => r.Y - Measure.Dot(beta, r.X), r => r.Weight)
        );
        var pull =
            Matrix<double>.Build.Dense(d, d, (j, k) =>
                Measure.Covariance(statistics.Groups, g => g.Mean(j), g => g.Mean(k), g => g.Weight)
            ) * beta;
        Near(pull.Normalize(2), residual.Normalize(2), 1e-6);
        Near(
            population.Columns.Fit(rows, epsilon, FairMethod.Blind).ScoreAll(rows),
            new Scorer<Observation>(population.Columns, model).ScoreAll(rows),
            1e-7
        );
    }

    [Fact]
    public void When_only_a_constant_is_left_it_says_so()
    {
        PointScorer scorer = PointScorer.Fit(Point.Worked, 0, FairMethod.Blind);
        Near([2.5, 2.5, 2.5, 2.5], scorer.ScoreAll(Point.Worked));
        Mentions(scorer.Model.Warnings[^1], "nothing but a constant");
        Assert.DoesNotContain(scorer.Model.WithEpsilon(0.5).Warnings, w =>
            w.Contains("constant", StringComparison.Ordinal)
        );
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1e5)]
    [InlineData(1.7e9)]
    public void Groups_with_equal_means_cost_nothing(double offset)
    {
        Point[] rows =
        [
            .. new[] { 0.1, 0.2, 0.9, 0.3, 0.3, 0.6 }.Select((x, i) => new Point(offset + x, i < 3 ? "a" : "b", 2 * x)),
        ];
        Near(rows.Select(r => r.Y!.Value), PointScorer.Fit(rows, 0, FairMethod.Blind).ScoreAll(rows), 1e-5);
    }

    [Theory]
    [InlineData(1e-12)]
    [InlineData(1e12)]
    public void The_constant_is_exact_when_the_groups_use_up_every_column(double scale)
    {
        Four[] rows = [.. new Population(6, 4, 0, 5).DrawFours().Select(r => r with { Y = scale * r.Y })];
        FourScorer scorer = FourScorer.Fit(rows, 0, FairMethod.Blind);
        Assert.Single(scorer.ScoreAll(rows).Distinct());
        Mentions(scorer.Model.Warnings[^1], "nothing but a constant");
    }

    [Fact]
    public void A_group_at_the_overall_mean_does_not_free_the_others()
    {
        Point[] rows = [.. Enumerable.Range(0, 6).Select(i => new Point(i, $"{i / 2}", i))];
        Near(Enumerable.Repeat(2.5, 6), PointScorer.Fit(rows, 0, FairMethod.Blind).ScoreAll(rows));
    }

    [Fact]
    public void One_flat_group_is_not_a_constant_model()
    {
        PointScorer scorer = PointScorer.Fit([new(0, "a", 0), new(-1, "b", -1), new(1, "b", 1)], 0, FairMethod.Blind);
        Near(1, scorer.Score(new Point(1, "a", null)));
        Assert.DoesNotContain(scorer.Model.Warnings, w =>
            w.Contains("nothing but a constant", StringComparison.Ordinal)
        );
    }
}

public sealed record Guarded(double X, [Target] double Y)
{
    [Sensitive]
    public string Group => throw new InvalidOperationException($"The group of {X} was read.");
}
