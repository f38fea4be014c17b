namespace FairLinear.Tests;

public class BaselineTests
{
    // Slope 1 and intercept 0 in a, which has a third of the rows; slope 4 and intercept 0 in b.
    private static readonly Point[] Rows =
    [
        new(0, "a", 0),
        new(2, "a", 2),
        new(1, "b", 4),
        new(3, "b", 12),
        new(1, "b", 4),
        new(3, "b", 12),
    ];

    private static GroupStatistics Statistics => PointScorer.Reader.Accumulate(Rows);

    [Fact]
    public void The_unaware_model_is_least_squares_without_the_group()
    {
        var scorer = new PointScorer(Baselines.Unaware(Statistics));
        Near(
            PointScorer.Fit(Rows, 1, options: new() { GroupEffect = GroupEffect.None }).ScoreAll(Rows),
            scorer.ScoreAll(Rows.Select(r => r with { Group = null! }))
        );
    }

    [Fact]
    public void CS22_weights_the_scatter_by_the_shares_and_averages_the_intercepts()
    {
        // The scatters are 2 and 4, so the slope is (2·1 + 2·4·4) / (2 + 2·4) = 3.4. The means are x = 5/3 and y = 17/3.
        var scorer = new PointScorer(Baselines.Cs22(Statistics));
        Near(Rows.Select(r => (17 / 3.0) + (3.4 * (r.X - (5 / 3.0)))), scorer.ScoreAll(Rows));
        Assert.False(scorer.Model.ReadsGroup);
    }

    [Fact]
    public void FS23_gives_each_group_the_common_norm_and_mean()
    {
        var scorer = new PointScorer(Baselines.Fs23(Statistics));
        Near(Rows.Select(r => (17 / 3.0) + (3 * (r.X - (r.Group == "a" ? 1 : 2)))), scorer.ScoreAll(Rows));
        Near(0, scorer.Model.Unfairness.Total);
    }

    [Theory]
    [InlineData(1, 0, 0)]
    [InlineData(2, 0, 4.8)]
    [InlineData(3, 8 / 3.0, 16 / 3.0)]
    public void FS23_from_sixths_leaves_small_groups_without_a_slope(int kind, double slope, double constant)
    {
        // Group a has 12 rows, never enough. Group b has 12, 18 or 24.
        Point[] a = Rows[..2],
            b = kind switch
            {
                1 => Rows[2..4],
                2 => [.. Rows[2..4], new(2, "b", 8)],
                _ => Rows[2..],
            };
        FairModel model = Baselines.Fs23([.. Enumerable.Repeat(PointScorer.Reader.Accumulate([.. a, .. b]), 6)]);
        Near([0, slope, constant], [model.Groups[0].Slopes[0], model.Groups[1].Slopes[0], model.Groups[0].Intercept]);
    }

    [Fact]
    public void A_baseline_is_saved_and_loaded_and_has_no_epsilon()
    {
        using var folder = new TemporaryFolder();
        Applicant[] rows = Applicant.Draw(300);
        var scorer = new ApplicantScorer(Baselines.Fs23(ApplicantScorer.Reader.Accumulate(rows)));
        scorer.Model.Save(folder["m.json"]);
        Assert.Equal(scorer.ScoreAll(rows), new ApplicantScorer(FairModel.Load(folder["m.json"])).ScoreAll(rows));
        Near(Measure.Unfairness(rows, scorer.Score, r => r.Group, r => r.Weight), scorer.Model.Unfairness.Total);
        Assert.Throws<ArgumentOutOfRangeException>(() => scorer.Model.WithEpsilon(0.5));
    }
}
