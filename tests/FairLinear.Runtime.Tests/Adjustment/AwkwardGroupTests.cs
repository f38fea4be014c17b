namespace FairLinear.Tests;

public class AwkwardGroupTests
{
    private static readonly Point[] WithLoners = [.. Point.Worked, new(2, "c", 1), new(5, "d", 3)];

    [Fact]
    public void A_group_whose_scores_do_not_vary_is_refused_with_the_remedy() =>
        Refused(() => PointScorer.Fit(WithLoners), "'c' and 'd'", "PoolGroupsUnder to 2 or more");

    [Fact]
    public void A_lone_tiny_group_is_told_the_size_that_gives_it_a_partner() =>
        Refused(
            () => PointScorer.Fit(WithLoners[..^1], options: new() { PoolGroupsUnder = 2 }),
            "the group 'c'",
            "PoolGroupsUnder to 3 or more"
        );

    [Fact]
    public void Small_groups_are_pooled_and_still_scored_by_their_own_labels()
    {
        PointScorer pooled = PointScorer.Fit(WithLoners, 0.25, options: new FitOptions().WithPoolGroupsUnder(2));
        Point[] renamed = [.. WithLoners.Select(p => p.Group is "c" or "d" ? p with { Group = "rest" } : p)];

        Near(PointScorer.Fit(renamed, 0.25).ScoreAll(renamed), pooled.ScoreAll(WithLoners));
        Assert.Equal(["a", "b", "(pool of 2)"], pooled.Model.Groups.Select(g => g.Key.ToString()));
        Assert.Equal([new("c"), new GroupKey("d")], pooled.Model.Groups[2].Key.Members.AsEnumerable());
        Assert.False(pooled.TryScore(new Point(1, "e", null), out _));
    }

    [Fact]
    public void When_no_scores_vary_the_means_are_adjusted_and_the_scale_stays_one()
    {
        Point[] rows = [new(1, "a", 2), new(2, "a", 2), new(1, "b", 6), new(3, "b", 6)];
        Near([3, 3, 5, 5], PointScorer.Fit(rows, 0.25).ScoreAll(rows));
    }

    [Theory]
    [InlineData(29, true)]
    [InlineData(30, false)]
    public void A_group_under_thirty_rows_gets_a_warning(int size, bool warned)
    {
        var rows = Enumerable.Range(0, 100 + size).Select(i => new Point(i % 7, i < 100 ? "many" : "few", i % 5));
        Assert.Equal(
            warned ? 1 : 0,
            PointScorer.Fit(rows).Model.Warnings.Count(w => w.Contains($"'few' ({size})", StringComparison.Ordinal))
        );
    }

    [Fact]
    public void A_single_group_is_fitted_with_a_warning()
    {
        FairModel model = PointScorer.Fit(Point.Worked[2..]).Model;
        Mentions(model.Warnings[0], "only one group", "'b'");
        Assert.Equal(0, model.BaseUnfairness.Total);
    }

    [Fact]
    public void Labels_are_compared_as_a_tuple_and_never_as_joined_text()
    {
        Crossed[] rows = [new(0, "a,b", "c", 0), new(1, "a,b", "c", 1), new(0, "a", "b,c", 5), new(2, "a", "b,c", 7)];
        Assert.Equal(
            ["(a, \"b,c\")", "(\"a,b\", c)"],
            CrossedScorer.Fit(rows).Model.Groups.Select(g => g.Key.ToString())
        );
    }

    [Fact]
    public void A_combination_that_was_never_seen_is_refused_by_name()
    {
        CrossedScorer scorer = CrossedScorer.Fit(
            new[] { ("A", "C"), ("A", "D"), ("B", "C") }.SelectMany(g =>
                new Crossed[] { new(0, g.Item1, g.Item2, 0), new(1, g.Item1, g.Item2, 2) }
            )
        );
        Refused(() => scorer.Score(new Crossed(1, "B", "D", 0)), "(B, D)", "First, Second");
        Assert.False(scorer.TryScore(new Crossed(1, "Z", "C", 0), out _));
    }

    [Fact]
    public void A_separate_pool_gives_the_shares_means_and_deviations()
    {
        Applicant[] training = [.. Applicant.Draw(300).Select(a => a with { Rate = a.Rate ?? 0.5f })];
        Applicant[] pool =
        [
            .. Applicant
                .Draw(500, seed: 2, unlabelled: 1)
                .Select(a => a with { Income = a.Income * 2, Region = a.Region == "east" ? "new" : a.Region }),
        ];
        FairModel model = FairModel.From(
            LinearModel.Fit(ApplicantScorer.Reader.Accumulate(training)),
            ApplicantScorer.Reader.Accumulate(pool),
            0.25
        );

        double Unfairness(FairModel m) =>
            Measure.Unfairness(pool, new ApplicantScorer(m).Score, a => a.Group, a => a.Weight);
        Near(Unfairness(model.WithEpsilon(1)), model.BaseUnfairness.Total);
        Near(0.25 * model.BaseUnfairness.Total, Unfairness(model));
    }

    [Fact]
    public void A_pool_must_have_the_base_models_groups_and_no_others()
    {
        LinearModel model = LinearModel.Fit(PointScorer.Reader.Accumulate(Point.Worked));
        Refused(() => FairModel.From(model, PointScorer.Reader.Accumulate(Point.Worked[..2])), "no row of 'b'");
        Refused(() => FairModel.From(model, PointScorer.Reader.Accumulate(WithLoners)), "no effect for the group 'c'");
        Refused(() => FairModel.From(model, PointScorer.Reader.Accumulate([])), "no rows");
        Refused(
            () => FairModel.From(model, ApplicantScorer.Reader.Accumulate(Applicant.Draw(9))),
            "different records",
            "X (number)"
        );
    }
}
