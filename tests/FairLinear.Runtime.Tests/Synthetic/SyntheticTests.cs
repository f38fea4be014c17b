namespace FairLinear.Tests;

public class SyntheticTests
{
    [Fact]
    public void A_seed_fixes_the_rows()
    {
        double[] Targets(int population, int sample) =>
            [.. new SyntheticPopulation(3, 2, 3, 0.7, population).Draw(5, sample).Select(row => row.Target)];
        Assert.Equal(Targets(1, 1), Targets(1, 1));
        Assert.NotEqual(Targets(1, 1), Targets(1, 2));
        Assert.NotEqual(Targets(1, 1), Targets(2, 1));
    }

    [Fact]
    public void Without_noise_the_target_is_the_sum_plus_the_groups_term() =>
        Assert.All(new SyntheticPopulation(3, 2, 3, 0.7).Draw(50, noise: false), row =>
            Near(row.Features.Sum() + (3 * row.Group), row.Target)
        );

    [Theory]
    [InlineData(3, 0, 0, 0, "direct")]
    [InlineData(0, 2, 0, 1, "mean")]
    [InlineData(0, 0, 3, 0, "structural")]
    [InlineData(0, 0, 0, 0.7, "structural")]
    public void Each_control_drives_its_own_part(
        double direct,
        double mean,
        double spread,
        double correlation,
        string part
    )
    {
        UnfairnessParts parts = new SyntheticPopulation(direct, mean, spread, correlation).TrueUnfairness;
        Assert.True(parts.Total > 0);
        Near(
            parts.Total,
            part switch
            {
                "direct" => parts.Direct,
                "mean" => parts.IndirectMean,
                _ => parts.Structural,
            }
        );
    }

    [Fact]
    public void A_large_sample_shows_the_controls_and_the_true_unfairness()
    {
        var population = new SyntheticPopulation(3, 2, 3, 0.7, seed: 4);
        GroupStatistics statistics = population.Columns.Accumulate(population.Draw(100_000));
        var (first, second) = (statistics.Groups[0], statistics.Groups[1]);
        Near(
            [0.2743, 2, Math.Sqrt(3)],
            [
                second.Rows / 1e5,
                second.Mean(2) - first.Mean(2),
                Math.Sqrt(second.Covariance(2, 2)) - Math.Sqrt(first.Covariance(2, 2)),
            ],
            0.02
        );
        Near(
            population.TrueUnfairness.Parts(),
            FairModel.From(LinearModel.Fit(statistics), statistics).BaseUnfairness.Parts(),
            0.03
        );
    }

    [Fact]
    public void A_control_out_of_range_is_named() =>
        Assert.Equal(
            "correlation",
            Assert.Throws<ArgumentOutOfRangeException>(() => new SyntheticPopulation(0, 0, 0, 1.5)).ParamName
        );
}
