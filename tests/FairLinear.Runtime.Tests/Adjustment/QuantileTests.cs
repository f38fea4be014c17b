namespace FairLinear.Tests;

public class QuantileTests
{
    /// <summary>Log-normal features, each group with its own skew, and enough rows that the summaries are compressed.</summary>
    private static Point[] Skewed(Population population, int rows = 20_000)
    {
        var random = new Random(population.Seed);
        (double Mean, double Spread)[] shapes =
        [
            .. Enumerable
                .Range(0, population.Groups)
                .Select(s => (random.Gaussian() / 2, 0.3 + (0.7 * s / population.Groups))),
        ];
        return
        [
            .. Enumerable
                .Range(0, rows)
                .Select(i =>
                {
                    int s = i % (population.Groups + 1) % population.Groups;
                    double x = Math.Exp(shapes[s].Mean + (shapes[s].Spread * random.Gaussian()));
                    return new Point(x, $"{s}", x + (0.3 * s) + random.Gaussian());
                }),
        ];
    }

    [Law]
    public void The_Wasserstein_unfairness_of_skewed_scores_is_epsilon_times_the_base_models(Population population)
    {
        Point[] rows = Skewed(population);
        PointScorer fair = PointScorer.Fit(rows, population.Epsilon, FairMethod.Quantile);
        Metrics before = PointScorer.Fit(rows, 1).Evaluate(rows),
            after = fair.Evaluate(rows);

        // The map's resolution: 257 knots leave an error of well under 1% of the base unfairness.
        Near(population.Epsilon, after.WassersteinUnfairness / before.WassersteinUnfairness, 0.005);
        Near(
            after.Groups.SelectMany(g => new[] { g.Mean, g.Deviation }),
            fair.Model.Groups.SelectMany(g => new[] { g.Mean, g.Deviation }),
            1e-3
        );
    }

    [Fact]
    public void It_closes_the_gap_that_equal_moments_leave()
    {
        Point[] rows = Skewed(new Population(3, 1, 0, 1));
        Assert.InRange(PointScorer.Fit(rows).Evaluate(rows).KolmogorovSmirnov!.Value, 0.05, 1);
        Assert.InRange(PointScorer.Fit(rows, 0, FairMethod.Quantile).Evaluate(rows).KolmogorovSmirnov!.Value, 0, 0.005);
    }

    [Law]
    public void Scores_increase_within_a_group_also_far_beyond_the_fitted_range(Population population)
    {
        Point[] rows = Skewed(population, 100 * population.Features * population.Groups);
        PointScorer scorer = PointScorer.Fit(rows, population.Epsilon, FairMethod.Quantile);
        double[] xs = [.. rows.Select(r => r.X).Concat([-1e9, -5, 1e4, 1e9]).Distinct().Order()],
            scores = scorer.ScoreAll(xs.Select(x => new Point(x, "1", null)));
        Assert.All(scores.Zip(scores[1..]), pair => Assert.True(pair.First < pair.Second));
        Near(PointScorer.Fit(rows, 1).ScoreAll(rows), new PointScorer(scorer.Model.WithEpsilon(1)).ScoreAll(rows));
    }

    [Fact]
    public void A_small_case_has_its_scores_between_and_beyond_the_knots()
    {
        // The base scores are 0, 1, 5 in a and 2, 6, 7 in b, so the barycentre is 1, 3.5, 6.
        Point[] rows = [new(0, "a", 0), new(1, "a", 1), new(5, "a", 5), new(2, "b", 2), new(6, "b", 6), new(7, "b", 7)];
        PointScorer scorer = PointScorer.Fit(rows, 0, FairMethod.Quantile);
        Near(
            [1, 3.5, 6, 1, 3.5, 6, 4.75, 0, 8],
            scorer.ScoreAll([.. rows, new(3, "a", null), new(-1, "a", null), new(9, "b", null)])
        );
        Near(2.25, new PointScorer(scorer.Model.WithEpsilon(0.25)).Score(rows[1]));
        Refused(() => scorer.Score(new Point(double.PositiveInfinity, "a", null)), "X is Infinity");
    }

    [Fact]
    public void Ties_stay_tied_at_the_barycentres_mean_with_a_warning()
    {
        // Group a is 0 for three quarters of its rows; b is 0, 1, 2, 3; c is one row.
        Point[] rows =
        [
            .. Enumerable
                .Range(0, 40_000)
                .Select(i =>
                    i % 2 == 0
                        ? new Point(i % 8 == 0 ? 4 : 0, "a", i % 8 == 0 ? 4 : 0)
                        : new Point(i / 2 % 4, "b", i / 2 % 4)
                ),
        ];
        PointScorer scorer = PointScorer.Fit(rows, 0, FairMethod.Quantile);
        Near([0.5, 3.5], scorer.ScoreAll([new(0, "a", null), new(4, "a", null)]));
        Mentions(Assert.Single(scorer.Model.Warnings), "Parity cannot be reached", "'a' (75%)");

        PointScorer withLoner = PointScorer.Fit([.. rows, new(9, "c", 9)], 0, FairMethod.Quantile);
        Near([1.25, 2.25], withLoner.ScoreAll([new(9, "c", null), new(10, "c", null)]), 1e-3);
        Mentions(withLoner.Model.Warnings[^1], "'c' (100%)");
    }

    [Fact]
    public void Merged_summaries_give_the_map_of_one_pass()
    {
        Applicant[] rows = Applicant.Draw(60_000);
        GroupStatistics statistics = ApplicantScorer.Reader.Accumulate(rows);
        LinearModel model = LinearModel.Fit(statistics);
        ScoreSummary merged = rows.OrderBy(r => r.Income)
            .Chunk(9000)
            .Select(part => ApplicantScorer.Reader.Summarize(model, part))
            .Aggregate((a, b) => a.Merge(b));
        var scorer = new ApplicantScorer(FairModel.From(model, statistics, 0, merged));
        Near(ApplicantScorer.Fit(rows, 0, FairMethod.Quantile).ScoreAll(rows), scorer.ScoreAll(rows), 0.02);
        Assert.InRange(scorer.Evaluate(rows).KolmogorovSmirnov!.Value, 0, 0.005);
    }

    [Fact]
    public void The_second_pass_allocates_no_more_for_more_rows()
    {
        Point[] rows = Skewed(new Population(2, 1, 0, 1));
        LinearModel model = PointScorer.Fit(rows).Model.BaseModel;
        long Allocated(int times) =>
            AllocatedBy(() =>
                PointScorer.Reader.Summarize(model, Enumerable.Repeat(rows, times).SelectMany(all => all))
            );
        Assert.InRange(Allocated(20), 0, Allocated(2) + 300_000);
    }

    [Fact]
    public void A_summary_of_other_rows_or_another_model_is_refused()
    {
        GroupStatistics statistics = PointScorer.Reader.Accumulate(Point.Worked);
        LinearModel model = LinearModel.Fit(statistics),
            other = LinearModel.Fit(statistics, new() { GroupEffect = GroupEffect.None });
        Refused(
            () => FairModel.From(model, statistics, 0, PointScorer.Reader.Summarize(model, Point.Worked[1..])),
            "'a' has 2 rows in the statistics and 1 in the summary"
        );
        Refused(
            () => FairModel.From(model, statistics, 0, PointScorer.Reader.Summarize(other, Point.Worked)),
            "another base model"
        );
        Refused(
            () => PointScorer.Reader.Summarize(model, []).Merge(PointScorer.Reader.Summarize(other, [])),
            "another base model"
        );
        Mentions(
            Assert.Throws<ArgumentException>(() => FairModel.From(model, statistics, 0, FairMethod.Quantile)).Message,
            "Summarize"
        );
    }

    [Theory]
    [InlineData(1e-6)]
    [InlineData(1e6)]
    public void A_summary_with_other_groups_or_other_values_is_refused_at_any_scale(double scale)
    {
        Point[] rows = [.. Point.Worked.Select(p => p with { Y = scale * p.Y })],
            more = [.. rows, new(0, "c", 0), new(1, "c", scale)];
        GroupStatistics statistics = PointScorer.Reader.Accumulate(rows),
            wider = PointScorer.Reader.Accumulate(more);
        LinearModel model = LinearModel.Fit(wider, new() { GroupEffect = GroupEffect.None });
        Refused(
            () => FairModel.From(model, wider, 0, PointScorer.Reader.Summarize(model, rows)),
            "'c' has 2 rows in the statistics and 0 in the summary"
        );
        Refused(() => FairModel.From(model, statistics, 0, PointScorer.Reader.Summarize(model, more)), "no row of 'c'");
        Refused(
            () =>
                FairModel.From(
                    model,
                    wider,
                    0,
                    PointScorer.Reader.Summarize(model, more.Select(p => p with { X = p.X + 0.01 }))
                ),
            "another mean score"
        );
    }

    [Fact]
    public void With_few_distinct_scores_the_transport_is_exact_and_silent()
    {
        // Both groups have 257 scores, as many as the map has knots, so the barycentre is the mean of the two of each rank.
        double[] xs = [.. Enumerable.Range(0, 257).Select(i => i / 100.0)];
        Point[] rows = [.. xs.Select(x => new Point(x, "a", x)), .. xs.Select(x => new Point(x * x, "b", x * x))];
        PointScorer scorer = PointScorer.Fit(rows, 0, FairMethod.Quantile);
        Near(xs.Concat(xs).Select(x => (x + (x * x)) / 2), scorer.ScoreAll(rows));
        Assert.Empty(scorer.Model.Warnings);
    }

    [Fact]
    public void A_group_of_one_row_has_a_deviation_of_zero()
    {
        FairModel model = PointScorer.Fit([.. Point.Worked, new(9, "c", 9)], 0.25, FairMethod.Quantile).Model;
        Assert.Equal(0, model.Groups[^1].Deviation);
    }
}
