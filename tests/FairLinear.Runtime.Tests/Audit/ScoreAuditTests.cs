namespace FairLinear.Tests;

public class ScoreAuditTests
{
    private static ScoreAudit Audit(double[] a, double[] b, ScoreAuditOptions? options = null) =>
        ScoreAudit.Of(
            [
                .. a.Select(x => new ScoredRow(x, new GroupKey("A"))),
                .. b.Select(x => new ScoredRow(x, new GroupKey("B"))),
            ],
            options
        );

    [Fact]
    public void Equal_means_with_unequal_spread_are_structural() =>
        Assert.Equal(new Unfairness(0, 20.25), Audit([-1, 1], [-10, 10]).Metrics.Unfairness);

    [Theory]
    [InlineData(null, false, 4.5, 0.25, 0.75)]
    [InlineData(null, true, 4.5, 0.75, 0.25)]
    [InlineData(2.0, false, 2, 0.5, 1)]
    [InlineData(5.0, true, 5, 0.75, 0.25)]
    public void Rates_are_strictly_beyond_the_cutoff_on_the_favourable_side(
        double? given,
        bool low,
        double cutoff,
        double rateA,
        double rateB
    )
    {
        ScoreAudit audit = Audit([1, 2, 3, 6], [4, 5, 7, 8], new() { Cutoff = given, LowIsFavorable = low });
        var groups = Assert.Single(audit.Tables).Groups;
        double top = Math.Max(rateA, rateB);
        Near(
            [cutoff, rateA, rateB, rateA / top, rateB / top],
            [audit.Cutoff, .. groups.Select(g => g.Rate), .. groups.Select(g => g.ImpactRatio!.Value)]
        );
        Assert.Equal([rateA < rateB, rateB < rateA], groups.Select(g => g.BelowFourFifths));
    }

    [Fact]
    public void Equal_moments_do_not_hide_a_gap_in_shape()
    {
        ScoreAudit audit = Audit([-1, -1, -1, 3], [1, 1, 1, -3]);
        Near(
            [0, 0.5, 1, 1 / 3.0],
            [
                audit.Unfairness.Value,
                audit.Metrics.KolmogorovSmirnov!.Value,
                audit.Metrics.WassersteinUnfairness,
                audit.Tables[0].Groups[0].ImpactRatio!.Value,
            ]
        );
    }

    [Theory]
    [InlineData(null)]
    [InlineData(0.0)]
    public void Equal_scores_leave_the_impact_ratio_undefined(double? cutoff) =>
        Assert.All(Audit([2, 2], [2, 2, 2], new() { Cutoff = cutoff }).Tables[0].Groups, g =>
            Assert.Equal((null, null, null), (g.ImpactRatio, g.BelowFourFifths, g.StandardizedDifference))
        );

    [Fact]
    public void A_tiny_group_finishes_and_says_how_many_resamples_were_usable()
    {
        ScoreAudit audit = Audit([.. Enumerable.Range(0, 98).Select(i => i / 10.0)], [3, 8]);
        GroupFigures tiny = audit.Tables[0].Groups[1];

        // A resample misses both rows with a chance of about e⁻².
        Assert.InRange(audit.Unfairness.Resamples / (double)audit.Resamples, 0.8, 0.92);
        Assert.Equal(
            (audit.Unfairness.Resamples, 0, 1, true),
            (tiny.ImpactRatio!.Resamples, tiny.ImpactRatio.Low, tiny.ImpactRatio.High, tiny.IsSmall)
        );
    }

    [Fact]
    public void An_impact_ratios_interval_is_that_of_the_delta_method()
    {
        double[] Group(int favoured) => [.. Enumerable.Range(0, 4000).Select(i => i < favoured ? 1.0 : 0)];
        ScoreAudit audit = Audit(Group(1200), Group(2000), new() { Cutoff = 0.5, Resamples = 2000 });
        Estimate ratio = audit.Tables[0].Groups[0].ImpactRatio!;
        double error = 1.96 * 0.6 * Math.Sqrt((0.7 / 1200) + (0.5 / 2000));
        Near([0.6 - error, 0.6 + error], [ratio.Low!.Value, ratio.High!.Value], 0.006);
        Assert.Equal((true, true), (ratio.BeyondNoise, audit.Unfairness.BeyondNoise));
        Assert.False(Audit(Group(1990), Group(2000)).Unfairness.BeyondNoise);
        Assert.Null(Audit(Group(1990), Group(2000), new() { Resamples = 0 }).Unfairness.Low);
    }

    [Fact]
    public void Each_attribute_has_a_table_of_its_own_and_so_have_their_combinations()
    {
        var random = new Random(3);
        ScoredRow[] rows =
        [
            .. Enumerable
                .Range(0, 601)
                .Select(i => new ScoredRow(
                    random.Gaussian() + (i % 3),
                    new GroupKey($"r{i % 3}", $"s{i % 2}"),
                    Weight: 1 + (i % 5)
                )),
        ];
        ScoreAudit audit = ScoreAudit.Of(
            [.. rows, new(9, null)],
            new() { Attributes = ["race", "sex"], Reference = new GroupKey("r2", "s0") }
        );
        Assert.Equal(
            ["race: r2", "sex: s0", "race sex: (r2, s0)"],
            audit.Tables.Select(t => $"{string.Join(' ', t.Attributes)}: {t.Reference}")
        );
        Assert.Equal((1, 6), (audit.Metrics.RowsWithoutGroup, audit.Tables[2].Groups.Length));

        ScoredRow[] own = [.. rows.Where(r => r.Group!.Labels[0] == "r0")],
            reference = [.. rows.Where(r => r.Group!.Labels[0] == "r2")];
        double Mean(ScoredRow[] some) => Measure.Mean(some, r => r.Score, r => r.Weight);
        double Variance(ScoredRow[] some) => Measure.Variance(some, r => r.Score, r => r.Weight);
        double[] repeated = [.. rows.SelectMany(r => Enumerable.Repeat(r.Score, (int)r.Weight)).Order()];
        GroupFigures g = audit.Tables[0].Groups[0];
        Near(repeated[repeated.Length / 2], audit.Cutoff);
        Near(
            [
                own.Length,
                own.Sum(r => r.Weight) / repeated.Length,
                Mean(own),
                Math.Sqrt(Variance(own)),
                Measure.Mean(own, r => r.Score > audit.Cutoff ? 1 : 0, r => r.Weight),
                (Mean(own) - Mean(reference))
                    / Math.Sqrt(Measure.Mean([own, reference], Variance, some => some.Sum(r => r.Weight))),
            ],
            [g.Rows, g.Share, g.Mean, g.Deviation, g.Rate, g.StandardizedDifference!.Value]
        );
    }

    [Theory]
    [InlineData(false, 0.9, 0.3)]
    [InlineData(true, 0.1, 0.7)]
    public void Decisions_of_zero_and_one_are_cut_between_them(bool low, double rateA, double rateB)
    {
        double[] Decisions(int ones, int rows) => [.. Enumerable.Range(0, rows).Select(i => i < ones ? 1.0 : 0)];
        ScoreAudit audit = low
            ? Audit(Decisions(9, 10), Decisions(30, 100), new() { LowIsFavorable = true })
            : Audit(Decisions(9, 10), Decisions(3, 10));
        Near([0.5, rateA, rateB], [audit.Cutoff, .. audit.Tables[0].Groups.Select(g => g.Rate)]);
    }

    [Fact]
    public void A_rate_of_zero_in_a_tiny_group_proves_little()
    {
        Estimate ratio = Audit([.. Enumerable.Range(0, 98).Select(i => i / 10.0)], [1, 2])
            .Tables[0]
            .Groups[1]
            .ImpactRatio!;
        Assert.Equal((0, 0, 1, false), (ratio.Value, ratio.Low, ratio.High, ratio.BeyondNoise));
    }

    [Theory]
    [InlineData(4)]
    [InlineData(30)]
    public void The_interval_covers_the_truth_also_for_many_groups(int groups) =>
        Assert.InRange(
            Draws([.. Enumerable.Repeat(100, groups)], 0.2)
                .Count(audit => audit.Unfairness.Low <= 0.04 && 0.04 <= audit.Unfairness.High),
            88,
            100
        );

    [Theory]
    [InlineData(98, 1)]
    [InlineData(98, 2)]
    [InlineData(200, 10)]
    [InlineData(60, 60, 60, 60, 60, 60, 60, 60, 60, 60)]
    public void Identical_groups_are_seldom_beyond_noise(params int[] sizes)
    {
        var audits = Draws(sizes, 0).ToList();
        Assert.InRange(audits.Count(audit => audit.Unfairness.BeyondNoise == true), 0, 11);
        Assert.InRange(audits.Count(audit => audit.Tables[0].Groups[1].ImpactRatio?.BeyondNoise == true), 0, 11);
    }

    /// <summary>A hundred draws of standard normal scores, with the groups' means at plus and minus a shift.</summary>
    private static IEnumerable<ScoreAudit> Draws(int[] sizes, double shift)
    {
        var random = new Random(1);
        return Enumerable
            .Range(0, 100)
            .Select(seed =>
                ScoreAudit.Of(
                    sizes.SelectMany(
                        (size, s) =>
                            Enumerable
                                .Repeat(new GroupKey($"{s}"), size)
                                .Select(key => new ScoredRow(random.Gaussian() + (s % 2 == 0 ? shift : -shift), key))
                    ),
                    new() { Resamples = 120, Seed = seed }
                )
            );
    }

    [Fact]
    public void Bad_options_are_named()
    {
        Refused(() => Audit([1], [2], new() { Reference = new GroupKey("C") }), "reference group 'C'", "'A' and 'B'");
        Refused(() => Audit([1], [2], new() { Attributes = ["x", "y"] }), "1 labels", "2 sensitive");
        Assert.Throws<ArgumentOutOfRangeException>(() => new ScoreAuditOptions { Cutoff = double.NaN });
    }
}
