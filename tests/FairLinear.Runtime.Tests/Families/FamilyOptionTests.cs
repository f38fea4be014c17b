using static FairLinear.Tests.FamilyChecks;

namespace FairLinear.Tests;

/// <summary>Penalties, pools, scorecards, exposures and scoring, in the families.</summary>
public class FamilyOptionTests
{
    [Theory]
    [MemberData(nameof(Policy.Families), MemberType = typeof(Policy))]
    public void A_penalty_is_on_the_deviance_where_least_squares_has_its_sum_of_squares(Family family)
    {
        Policy[] rows = Policy.Draw(family, 600);
        RowSet set = Policy.Describe(family).ToRowSet(rows);
        double weight = rows.Where(row => row.Outcome is not null).Sum(row => row.Mass);

        LinearModel ridge = set.FitBase(new() { Penalty = Penalty.Ridge(40) });
        Near(ridge.Slopes.Select(slope => 40 * slope / weight), Gradient(ridge, family, rows), 1e-8);

        double alpha = family == Family.Tweedie ? 1 : 0.02;
        LinearModel lasso = set.FitBase(new() { Penalty = Penalty.Lasso(alpha), PoolGroupsUnder = 1 });
        Assert.Contains(0, lasso.Slopes);
        Assert.Contains(lasso.Slopes, slope => slope != 0);
        foreach (var (slope, gradient) in lasso.Slopes.Zip(Gradient(lasso, family, rows)))
            Near(slope == 0 ? Math.Clamp(gradient, -alpha, alpha) : Math.Sign(slope) * alpha, gradient, 1e-6);
    }

    [Theory]
    [MemberData(nameof(Policy.Families), MemberType = typeof(Policy))]
    public void Pools_and_models_without_an_intercept_are_at_their_best_too(Family family)
    {
        Policy[] rows =
        [
            .. Policy.Draw(family, 900).Select((row, i) => i < 40 ? row with { Sex = $"small {i % 2}" } : row),
        ];
        RowSet set = Policy.Describe(family).ToRowSet(rows);
        FitOptions[] all =
        [
            new() { PoolGroupsUnder = 30 },
            new() { Intercept = false, GroupEffect = GroupEffect.None },
        ];
        Assert.All(all, options =>
        {
            FairModel model = set.Fit(0.25, options: options);
            Near(model.BaseModel.Columns.Select(_ => 0.0), Gradient(model.BaseModel, family, rows), 1e-8);
            Near(0.25 * model.BaseUnfairness.Total, OutputMetrics.Of(model, set).LinkUnfairness.Total);
        });
    }

    [Fact]
    public void A_large_array_on_threads_gives_the_model_of_a_sequence_in_memory_that_does_not_grow()
    {
        Lapse[] rows = [.. Policy.Draw(Family.Logistic, 140_000).Select(row => new Lapse(row))];
        Near(
            LapseScorer.Fit(rows, 0.25).ScoreAll(rows[..50]),
            LapseScorer.Fit(rows.Select(row => row), 0.25).ScoreAll(rows[..50]),
            1e-9
        );

        long Allocated(int count)
        {
            long before = GC.GetAllocatedBytesForCurrentThread();
            LapseScorer.Reader.ToRowSet(rows.Take(count)).FitBase();
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        long ofFew = Allocated(14_000);
        Assert.InRange(Allocated(140_000), 1, 1.5 * ofFew);
    }

    [Fact]
    public void A_scorecard_from_elsewhere_needs_no_labelled_row()
    {
        Policy[] rows = [.. Policy.Draw(Family.Logistic, 500).Select(row => row with { Outcome = null })];
        RowSet set = Policy.Describe(Family.Logistic).ToRowSet(rows);
        var scorecard = LinearModel.FromCoefficients(
            set.Statistics,
            [new("Age", 0.1), new("Mileage", -0.5), new("Zone=zone 1", 1)],
            -5
        );
        double[] before = BaseScores(scorecard, Family.Logistic, rows);

        Assert.All(Methods, method =>
        {
            double[] Scores(double epsilon) =>
                new Scorer<Policy>(Policy.Describe(Family.Logistic), set.Adjust(scorecard, epsilon, method)).ScoreAll(
                    rows
                );
            Near(before, Scores(1), 1e-9);
            Digits(
                Measure.Dot(before, rows.Select(row => row.Mass)),
                Measure.Dot(Scores(0), rows.Select(row => row.Mass))
            );
        });
        Near(0, set.Adjust(scorecard).Unfairness.Total);
    }

    [Fact]
    public void A_score_is_the_systems_exp_to_two_units_in_the_last_place_and_keeps_the_order()
    {
        var columns = new Columns<double>()
            .Number("x", x => x)
            .Sensitive("s", _ => "a")
            .Target("y", _ => 1, Family.Poisson);
        GroupStatistics statistics = columns.Accumulate([0, 1]);
        var scorer = new Scorer<double>(
            columns,
            Baselines.Unadjusted(LinearModel.FromCoefficients(statistics, [new("x", 1)], 0), statistics)
        );
        var random = new Random(0);
        double[] links =
        [
            .. Enumerable.Range(0, 100_000).Select(i => (random.NextDouble() - 0.5) * (i % 2 == 0 ? 1416 : 3)).Order(),
        ];
        double[] scores = scorer.ScoreAll(links);
        Assert.InRange(
            links
                .Zip(scores, (x, score) =>
                    Math.Abs(BitConverter.DoubleToInt64Bits(Math.Exp(x)) - BitConverter.DoubleToInt64Bits(score))
                )
                .Max(),
            0,
            2
        );
        Assert.Equal(scores.Order(), scores);
    }

    [Fact]
    public void An_explanation_adds_up_to_the_link_and_scoring_allocates_nothing()
    {
        Frequency[] rows = [.. Policy.Draw(Family.Poisson, 400).Select(row => new Frequency(row))];
        Assert.All(Methods, method =>
        {
            FrequencyScorer scorer = FrequencyScorer.Fit(rows, 0.2, method);
            Explanation parts = scorer.Explain(rows[3]);
            Near(Math.Log(scorer.Score(rows[3])), parts.Link);
            Near(
                parts.Link,
                parts.Average + parts.Members.Sum(member => member.Value) + parts.GroupEffect + parts.Adjustment
            );
            Assert.Equal(0, AllocatedBy(() => scorer.Score(rows[3])));
        });
    }

    [Fact]
    public void An_exposure_is_a_target_for_each_unit_and_a_weight_for_least_squares_too()
    {
        Policy[] rows = Policy.Draw(Family.Gamma, 300);
        Policy[] divided =
        [
            .. rows.Select(row => row with { Weight = row.Mass, Years = 1, Outcome = row.Outcome / row.Years }),
        ];
        Columns<Policy> columns = Policy.Describe(Family.LeastSquares);
        Near(columns.Fit(divided).ScoreAll(rows), columns.Fit(rows).ScoreAll(rows));
    }
}
