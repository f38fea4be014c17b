namespace FairLinear.Tests;

public class IntervalTests
{
    private static UnfairnessIntervals Draw(SyntheticPopulation population, int seed) =>
        UnfairnessIntervals.Of(
            population.Columns.AccumulateShards(population.Draw(600, seed), shards: 60, seed),
            resamples: 100,
            seed: seed
        );

    /// <summary>The small form of the coverage command. With 80 draws, the bounds are three standard errors wide.</summary>
    [Fact]
    public void The_interval_covers_the_truth_and_identical_groups_are_within_noise()
    {
        SyntheticPopulation unfair = new(3, 2, 3, 0, features: 2),
            fair = new(0, 0, 0, 1, features: 2);
        double[] truth = unfair.TrueUnfairness.Parts();
        Estimate[][] Parts(SyntheticPopulation population) =>
            [
                .. Enumerable
                    .Range(0, 80)
                    .Select(seed => Draw(population, seed))
                    .Select(i =>
                        new[] { i.Total, i.Direct, i.IndirectMean, i.Interaction, i.Structural, i.Features["X1"] }
                    ),
            ];
        Estimate[][] real = Parts(unfair),
            none = Parts(fair);

        Assert.All(Enumerable.Range(0, 5), part =>
            Assert.InRange(real.Count(e => e[part].Low <= truth[part] && truth[part] <= e[part].High), 70, 80)
        );
        Assert.All(Enumerable.Range(0, 6), part => Assert.InRange(none.Count(e => e[part].BeyondNoise == true), 0, 10));
        Assert.All(real.SelectMany(e => e), estimate => Assert.True(estimate.BeyondNoise));

        // An interval that covers by being wide would be of no use.
        Near(
            2 * 1.96,
            real.Average(e => e[0].High - e[0].Low)!.Value / Math.Sqrt(Measure.Variance(real, e => e[0].Value, _ => 1)),
            0.25
        );
    }

    [Fact]
    public void The_values_are_those_of_all_the_rows_and_the_seed_fixes_the_intervals()
    {
        Applicant[] rows = Applicant.Draw(900);
        var shards = ApplicantScorer.Reader.AccumulateShards(rows, shards: 50);
        GroupStatistics statistics = ApplicantScorer.Reader.Accumulate(rows);
        Attribution exact = Attribution.Of(LinearModel.Fit(statistics), statistics);
        UnfairnessIntervals intervals = UnfairnessIntervals.Of(shards, resamples: 50);

        Near(
            [exact.Unfairness.Total, .. exact.Features.Select(f => f.Total)],
            [intervals.Total.Value, .. exact.Features.Select(f => intervals.Features[f.Name].Value)]
        );
        Assert.Equal(intervals.Total, UnfairnessIntervals.Of(shards, resamples: 50).Total);
        Assert.NotEqual(intervals.Total, UnfairnessIntervals.Of(shards, resamples: 50, seed: 1).Total);

        // A model that is not fitted again has no noise in its group effects.
        Estimate direct = UnfairnessIntervals.OfFixed(shards, LinearModel.Fit(statistics), resamples: 50).Direct;
        Assert.True(direct.High - direct.Low < intervals.Direct.High - intervals.Direct.Low);
    }

    [Fact]
    public void Resamples_that_lose_a_tiny_group_are_counted_out()
    {
        var rows = Enumerable.Range(0, 100).Select(i => new Point(i % 7, i < 98 ? "a" : "b", i % 5));
        UnfairnessIntervals intervals = UnfairnessIntervals.Of(PointScorer.Reader.AccumulateShards(rows));
        Assert.InRange(intervals.Total.Resamples / (double)intervals.Resamples, 0.8, 0.92);
    }

    [Fact]
    public void A_bad_row_is_named_by_its_place_among_all_the_rows() =>
        Refused(() => PointScorer.Reader.AccumulateShards([.. Point.Worked, new(double.NaN, "a", 1)]), "index 4");
}
