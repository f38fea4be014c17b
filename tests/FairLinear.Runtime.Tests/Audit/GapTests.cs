using static FairLinear.Tests.Candidate;

namespace FairLinear.Tests;

public class GapTests
{
    [Fact]
    public void A_gap_splits_into_what_the_features_explain_and_the_rest()
    {
        GroupStatistics statistics = PointScorer.Reader.Accumulate(Point.Worked);
        var attribution = Attribution.Of(LinearModel.Fit(statistics), statistics);
        static double[] Parts(GroupGap gap) => [gap.Total.Value, gap.Explained!.Value, gap.Unexplained!.Value];

        Near([5, 3, 2], Parts(Assert.Single(attribution.Gaps(new GroupKey("a")))));
        Near([-5, -3, -2], Parts(Assert.Single(attribution.Gaps(new GroupKey("b")))));
        RefusedAs(NoticeCode.AbsentGroups, () => attribution.Gaps(new GroupKey("c")), "c");
    }

    [Fact]
    public void A_penalty_that_the_features_hide_is_beyond_noise_though_the_total_is_not()
    {
        var random = new Random(3);
        Candidate[] rows = [.. Draw("a", 500, random), .. Draw("b", 500, random, centre: 1, effect: -1)];
        GroupGap gap = Assert.Single(UnfairnessIntervals.Of(Outcomes.AccumulateShards(rows)).Gaps());

        // The error of the effect is √(2 / 500), times √1.25 for the feature that differs by one deviation.
        Assert.Equal((false, true), (gap.Total.BeyondNoise, gap.Unexplained!.BeyondNoise));
        Near(2 * 1.96 * 0.0707, gap.Unexplained.High - gap.Unexplained.Low, 0.04);
        Assert.InRange(-1, gap.Unexplained.Low!.Value, gap.Unexplained.High!.Value);
    }

    [Theory]
    [InlineData(100, -10.0)]
    [InlineData(0.001, null)]
    [InlineData(-100, null)]
    public void A_percentage_needs_a_mean_that_is_clearly_above_zero(double mean, double? percent)
    {
        Candidate[] rows = [new("a", mean - 1), new("a", mean + 1), new("b", mean - 10)];
        GroupGap gap = Assert.Single(ScoreAudit.OfColumn(Scores, rows).Gaps);
        Assert.Equal(percent, gap.Percent(gap.Total.Value));
    }

    [Fact]
    public void Groups_that_happen_to_be_equal_do_not_rule_out_a_gap_as_large_as_their_noise()
    {
        Candidate[] rows = Draw("a", 200, new Random(7));
        Estimate total = ScoreAudit.OfColumn(Scores, [.. rows, .. rows.Select(a => a with { Group = "b" })]).Unfairness;

        // A gap's error is √(2 / 200), and a gap of 1.96 such errors is an unfairness of 0.0096.
        Near(0, total.Value);
        Assert.InRange(total.High!.Value, 0.005, 0.015);
    }

    [Fact]
    public void A_small_group_can_be_far_off_while_the_unfairness_is_small()
    {
        var rows = Enumerable
            .Range(0, 10_000)
            .Select(i => new Candidate(i < 100 ? "few" : "many", (i % 2) - (i < 100 ? 2 : 0)));
        var audit = ScoreAudit.OfColumn(Scores, rows);

        Near([1.98, 0.02], audit.Distances.Select(group => group.Distance.Value));
        Near(0.01 * 0.99 * 4, audit.Unfairness.Value);
        Assert.True(audit.Distances[0].Distance.BeyondNoise);
    }

    [Fact]
    public void Groups_that_differ_inside_a_pool_bring_a_warning_and_keep_their_distance()
    {
        var random = new Random(5);
        Candidate[] rows =
        [
            .. Draw("a", 500, random),
            .. Draw("p", 50, random, centre: 2),
            .. Draw("q", 50, random, centre: -2),
        ];
        GroupStatistics statistics = Outcomes.Accumulate(rows);
        var model = FairModel.Fit(statistics, options: new() { PoolGroupsUnder = 60 });
        MomentMetrics measured = model.Evaluate(statistics);

        Near(0, measured.Unfairness.Total);
        Assert.All(measured.Distances[1..], group => Assert.True(group.Distance.Value > 0.9));
        Assert.Equal(
            ["p", "q"],
            model.Review(statistics).Single(n => n.Code == NoticeCode.PooledGroupsDiffer).Names.AsEnumerable()
        );
    }
}
