using static FairLinear.Tests.Candidate;

namespace FairLinear.Tests;

public class ImpactRatioTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    public void One_person_in_a_third_group_hides_nothing(int hired)
    {
        GroupTable table = TableOf([.. Hired("a", 200, 1000), .. Hired("b", 100, 1000), .. Hired("c", hired, 1)]);
        Estimate ratio = table.Groups[1].ImpactRatio!;

        Assert.Equal(new GroupKey("a"), table.Highest);
        Near(0.5, ratio.Value);
        Assert.True(ratio.BeyondNoise);
        Assert.InRange(ratio.High!.Value, 0.55, 0.7);
        Assert.False(table.Groups[2].ImpactRatio!.BeyondNoise);
    }

    [Fact]
    public void Nor_do_thirty_people_who_happen_to_have_the_highest_rate()
    {
        Estimate ratio = TableOf([.. Hired("a", 200, 1000), .. Hired("b", 100, 1000), .. Hired("c", 7, 30)])
            .Groups[1]
            .ImpactRatio!;
        Near(0.1 / (7 / 30.0), ratio.Value);
        Assert.True(ratio is { BeyondNoise: true, High: < 0.7 });
    }

    [Fact]
    public void A_small_group_sets_the_highest_rate_when_no_larger_one_is_favoured() =>
        Assert.Equal(new GroupKey("b"), TableOf([.. Hired("a", 0, 100), .. Hired("b", 5, 10)]).Highest);

    [Fact]
    public void A_difference_that_counts_between_two_groups_may_not_among_twelve()
    {
        // The two rates are 2.3 standard errors apart.
        Candidate[] two = [.. Hired("a", 58, 100), .. Hired("b", 42, 100)];
        var tenMore = Enumerable.Range(0, 10).SelectMany(g => Hired($"c{g}", 50, 100));

        Assert.True(TableOf(two).Groups[1].ImpactRatio!.BeyondNoise);
        Assert.False(TableOf([.. two, .. tenMore]).Groups[1].ImpactRatio!.BeyondNoise);
    }

    [Fact]
    public void The_ratio_to_the_reference_may_be_above_one()
    {
        GroupTable table = TableOf(
            [.. Hired("a", 200, 1000), .. Hired("b", 100, 1000)],
            new() { Reference = new("b") }
        );
        Near([2, 1], table.Groups.Select(group => group.RatioToReference!.Value));
        Assert.True(table.Groups[0].RatioToReference!.Low > 1);
    }

    [Fact]
    public void The_noise_of_a_weak_fit_is_no_finding()
    {
        var random = new Random(4);
        Candidate[] rows = [.. Draw("a", 1400, random, slope: 0.1), .. Draw("b", 600, random, slope: 0.1)];
        var shards = Outcomes.AccumulateShards(rows);
        var statistics = GroupStatistics.MergeAll(shards);
        var scorer = new Scorer<Candidate>(Outcomes, Baselines.Unadjusted(LinearModel.Fit(statistics), statistics));
        static Estimate Lowest(ScoreAudit audit) =>
            audit.Tables[0].Groups.Select(group => group.ImpactRatio!).MinBy(ratio => ratio.Value)!;

        Estimate asGiven = Lowest(ScoreAudit.OfScorer(scorer, rows));
        Estimate asFitted = Lowest(ScoreAudit.OfFitted(scorer, rows, UnfairnessIntervals.Of(shards)));
        Assert.Equal(asGiven.Value, asFitted.Value);
        Assert.Equal((true, false), (asGiven.BeyondNoise, asFitted.BeyondNoise));
    }

    [Fact]
    public void A_row_that_lacks_one_label_counts_in_the_other_attributes_table()
    {
        Candidate[] rows =
        [
            new("f", 1, Unit: "x"),
            new("f", 0, Unit: null),
            new("f", 0, Unit: null),
            new("m", 1, Unit: "y"),
            new(null, 0, Unit: "y"),
            new(null, 1, Unit: null),
        ];
        var tables = ScoreAudit.OfColumn(Scores.Sensitive("race", a => a.Unit), rows, new() { Cutoff = 0.5 }).Tables;

        Assert.Equal([2, 3, 4], tables.Select(table => table.UnknownRows));
        Near([1 / 3.0, 1], tables[0].Groups.Select(group => group.Rate));
        Near([1, 0.5], tables[1].Groups.Select(group => group.Rate));
        Assert.Equal(2, tables[2].Groups.Sum(group => group.Rows));
    }

    [Theory]
    [InlineData(false, false, 0.25)]
    [InlineData(true, false, 0.75)]
    [InlineData(false, true, 0.25)]
    [InlineData(true, true, 0.75)]
    public void Ties_at_the_cutoff_are_noted_and_favoured_only_when_inclusive(bool inclusive, bool low, double rate)
    {
        var rows = new double[] { 60, 70, 70, 80 }.Select(mark => new Candidate("a", mark));
        var audit = ScoreAudit.OfColumn(
            Scores,
            rows,
            new()
            {
                Cutoff = 70,
                Inclusive = inclusive,
                LowIsFavorable = low,
            }
        );

        Near(rate, audit.Tables[0].Groups[0].Rate);
        FairLinearNotice ties = Assert.Single(audit.Notices);
        Assert.Equal((NoticeCode.TiesAtCutoff, 2), (ties.Code, ties.Value));
    }

    [Fact]
    public void Outcomes_of_0_and_1_bring_a_question_until_a_side_is_given()
    {
        Candidate[] rows = [.. Hired("a", 20, 100), .. Hired("b", 10, 100)];
        Assert.Equal(NoticeCode.FavorableSideUnknown, Assert.Single(ScoreAudit.OfColumn(Scores, rows).Notices).Code);
        Assert.Empty(ScoreAudit.OfColumn(Scores, rows, new() { LowIsFavorable = false }).Notices);
    }

    private static GroupTable TableOf(Candidate[] rows, ScoreAuditOptions? options = null) =>
        ScoreAudit.OfColumn(Scores, rows, options).Tables[0];
}
