namespace FairLinear.Tests;

public class FrontierTests
{
    [Law]
    public void The_closed_form_is_the_error_of_the_scores_on_held_out_rows(Population population)
    {
        Applicant[] heldOut = Applicant.Draw(150, population.Seed + 1);
        ApplicantScorer scorer = ApplicantScorer.Fit(Applicant.Draw(200, population.Seed), population.Epsilon);
        Frontier frontier = Frontier.Of(scorer.Model, ApplicantScorer.Reader.Accumulate(heldOut));
        Near(scorer.Evaluate(heldOut).Mse!.Value, frontier.MseAt(population.Epsilon));
        Near(scorer.Model.Unfairness.Total, frontier.UnfairnessAt(population.Epsilon));
    }

    [Law]
    public void The_inverses_meet_their_ceiling_and_their_budget(Population population)
    {
        Observation[] rows = population.Draw();
        FairModel model = population.Columns.Fit(rows).Model;
        Frontier frontier = Frontier.Of(model, population.Columns.Accumulate(rows));
        double ceiling = population.Epsilon * model.BaseUnfairness.Total,
            budget = population.Epsilon * Math.Max(frontier.MseAt(0) - frontier.MseAt(1), 0);

        Near(ceiling, model.WithEpsilon(frontier.EpsilonFor(ceiling)).Unfairness.Total);
        FairModel fairest = frontier.FairestWithin(budget);
        Near(frontier.MseAt(1) + budget, new Scorer<Observation>(population.Columns, fairest).Evaluate(rows).Mse, 1e-8);
        Assert.True(fairest.Epsilon < 1e-9 || frontier.MseAt(0.99 * fairest.Epsilon) > frontier.MseAt(1) + budget);
        Assert.Equal(
            (1, 0),
            (
                frontier.EpsilonFor(2 * model.BaseUnfairness.Total),
                frontier.FairestWithin(double.PositiveInfinity).Epsilon
            )
        );
    }

    [Law]
    public void No_baseline_beats_the_frontier_on_the_papers_model(Population draw)
    {
        var random = new Random(draw.Seed);
        var population = new SyntheticPopulation(
            10 * random.NextDouble(),
            3 * random.NextDouble(),
            3 * random.NextDouble(),
            draw.Epsilon,
            draw.Seed
        );
        GroupStatistics training = population.Columns.Accumulate(population.Draw(4000, seed: 1));
        SyntheticRow[] test = [.. population.Draw(4000, seed: 2)];
        GroupStatistics tested = population.Columns.Accumulate(test);
        Frontier frontier = Frontier.Of(FairModel.From(LinearModel.Fit(training), tested), tested);

        Assert.All([Baselines.Unaware(training), Baselines.Cs22(training), Baselines.Fs23(training)], baseline =>
        {
            // 3% allows for the noise of 4,000 test rows, whose mean squared error is known to about 2%.
            Metrics metrics = new Scorer<SyntheticRow>(population.Columns, baseline).Evaluate(test);
            Assert.InRange(
                metrics.Mse!.Value,
                0.97 * frontier.MseAt(frontier.EpsilonFor(metrics.Unfairness.Total)),
                double.MaxValue
            );
        });
    }

    [Fact]
    public void Bad_input_gets_a_named_error()
    {
        GroupStatistics statistics = PointScorer.Reader.Accumulate(Point.Worked);
        FairModel model = PointScorer.Fit(Point.Worked).Model;
        Assert.Throws<ArgumentOutOfRangeException>(() => Frontier.Of(model, statistics).FairestWithin(-1));
        Assert.Throws<ArgumentOutOfRangeException>(() => Frontier.Of(model, statistics).EpsilonFor(double.NaN));
        Assert.Throws<ArgumentException>(() => Frontier.Of(Baselines.Unaware(statistics), statistics));
        Refused(() => Frontier.Of(model, PointScorer.Reader.Accumulate([new Point(1, "a", null)])), "no labelled row");
    }

    [Fact]
    public void A_ceiling_of_zero_is_parity_and_a_budget_of_zero_is_the_base_model()
    {
        Frontier frontier = Frontier.Of(
            PointScorer.Fit(Point.Worked).Model,
            PointScorer.Reader.Accumulate(Point.Worked)
        );
        Near([0, 1], [frontier.EpsilonFor(0), frontier.FairestWithin(0).Epsilon]);

        Point[] alike = [new(0, "a", 0), new(1, "a", 1), new(0, "b", 0), new(1, "b", 1)];
        frontier = Frontier.Of(PointScorer.Fit(alike).Model, PointScorer.Reader.Accumulate(alike));
        Near([1, 0], [frontier.EpsilonFor(0), frontier.FairestWithin(0).Epsilon]);
    }

    [Fact]
    public void Where_some_fairness_lowers_the_held_out_error_it_is_free()
    {
        // These targets are the scores at √ε = 0.75, so the error is back at the base model's when √ε = 0.5.
        PointScorer scorer = PointScorer.Fit(Point.Worked, 0.75 * 0.75);
        GroupStatistics heldOut = PointScorer.Reader.Accumulate(
            Point.Worked.Select(p => p with { Y = scorer.Score(p) })
        );
        Near(0.25, Frontier.Of(scorer.Model, heldOut).FairestWithin(0).Epsilon);
    }
}
