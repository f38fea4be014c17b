namespace FairLinear;

/// <summary>
/// What a model does on rows that it was not adjusted to. A group's mean and deviation are estimates, θ + e. Keeping the
/// share t of them leaves t·(θ + e) on the fitted rows, and t·θ − (1 − t)·e on new ones. So with U the true unfairness
/// and N that of the errors alone, t²·(U + N) is measured, and t²·U + (1 − t)²·N is to be expected.
/// </summary>
internal static class OutOfSample
{
    public static double ExpectedUnfairness(FairModel model)
    {
        var (t, s) = model.Adjustment.GapsKept(model.Epsilon);
        Unfairness noise = Noise(model.Scores, model.Groups.Select(group => group.Deviation));
        double measuredNoise = (t * t * noise.Mean) + (s * s * noise.Structural);
        double addedNoise = (Math.Pow(1 - t, 2) * noise.Mean) + (Math.Pow(1 - s, 2) * noise.Structural);
        return Math.Max(model.Unfairness.Total - measuredNoise, 0) + addedNoise;
    }

    /// <summary>Warns when (1 − t)²·N is more than the (1 − t²)·U that is removed. The sum is least at t = N / (U + N).</summary>
    public static IEnumerable<FairLinearNotice> Warnings(FairModel model)
    {
        var (t, s) = model.Adjustment.GapsKept(model.Epsilon);
        Unfairness errors = Noise(model.Scores, model.Scores.Deviations);
        UnfairnessParts parts = model.BaseUnfairness;
        bool adjustsSpreads = s < 1;
        double noise = adjustsSpreads ? errors.Total : errors.Mean;
        double truth = Math.Max((adjustsSpreads ? parts.Total : parts.Total - parts.Structural) - noise, 0);
        if (Math.Pow(1 - t, 2) * noise <= (1 - (t * t)) * truth)
            yield break;

        double best = Math.Round(Math.Pow(noise / (truth + noise), 2), 2);
        string cause =
            $"At ε = {Figure.Exact(model.Epsilon)}, adjusting adds more noise than it removes unfairness: "
            + "the groups have too few independent rows to show how they differ. "
            + $"On new rows, ε = {Figure.Exact(best)} is expected to leave the least.";
        yield return new FairLinearNotice(NoticeCode.NoisyAdjustment, [], cause) { Value = best };
    }

    /// <summary>N. A mean's error has the variance σ² / n, and a deviation's half that, as for Gaussian scores.</summary>
    private static Unfairness Noise(BaseScores scores, IEnumerable<double> deviations)
    {
        double ofMeans = 0;
        foreach (var (g, sigma) in deviations.Index())
        {
            // Two rows are spent on estimating the mean and the deviation themselves.
            double rows = Math.Max(scores.Groups[g].EffectiveRows - 2, 1);
            ofMeans += scores.Shares[g] * (1 - scores.Shares[g]) * sigma * sigma / rows;
        }

        return new Unfairness(ofMeans, ofMeans / 2);
    }
}
