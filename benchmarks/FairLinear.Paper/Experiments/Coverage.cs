namespace FairLinear.Paper;

/// <summary>Checks the bootstrap against a known truth, over 500 draws of 2,000 rows.</summary>
internal static class Coverage
{
    public const int Draws = 500;

    /// <summary>Returns whether both rates are within their bounds.</summary>
    public static bool Run(Action done, TextWriter output)
    {
        SyntheticPopulation unfair = new(3, 2, 3, 0.7),
            identical = new(0, 0, 0, 1);
        double truth = unfair.TrueUnfairness.Total;
        var draws = Enumerable
            .Range(0, Draws)
            .Select(seed =>
            {
                Estimate Total(SyntheticPopulation population) =>
                    UnfairnessIntervals
                        .Of(population.Columns.AccumulateShards(population.Draw(2000, seed), seed: seed), seed: seed)
                        .Total;
                var draw = (Unfair: Total(unfair), Identical: Total(identical));
                done();
                return draw;
            })
            .ToList();

        double covered = 100.0 * draws.Count(d => d.Unfair.Low <= truth && truth <= d.Unfair.High) / Draws,
            alarms = 100.0 * draws.Count(d => d.Identical.BeyondNoise == true) / Draws;
        output.WriteLine(
            $"The 95% interval covers the true total in {covered:F1}% of {Draws} draws. It should in 92% to 98%."
        );
        output.WriteLine(
            $"Identical groups are reported as beyond noise in {alarms:F1}%. They should be in at most 8%."
        );
        return covered is >= 92 and <= 98 && alarms <= 8;
    }
}
