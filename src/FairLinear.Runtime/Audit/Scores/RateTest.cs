using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace FairLinear;

/// <summary>Tests whether two groups are favoured at one rate.</summary>
internal static class RateTest
{
    // With fewer people than this expected in a corner of the two-by-two table, the normal limit is too hopeful.
    private const double FewestForNormal = 10;

    /// <summary>The chance, both ways, of so large a difference between equal groups.</summary>
    public static double PValue(ResampledGroup a, ResampledGroup b, CutoffRule cut)
    {
        if (a.Rate == b.Rate)
            return 1;
        var (low, high) = a.Rate < b.Rate ? (a, b) : (b, a);
        double deff = DesignEffect(low, high);
        double z = ErrorsApart(
            low.Rate,
            low.Observed.EffectiveRows / deff,
            high.Rate,
            high.Observed.EffectiveRows / deff
        );

        // The rows and the fit each blur the same difference, so their variances add.
        if (low.Cells[0].Moves is not null)
            z = 1 / double.Hypot(1 / z, 1 / ErrorsOfFitApart(low, high, cut));
        if (low.Clusters is null && high.Clusters is null)
            return 2 * Normal.CDF(0, 1, -z);
        long freedom = Math.Min(low.Units, high.Units) - 1;
        return freedom < 1 ? 1 : 2 * StudentT.CDF(0, 1, freedom, -z);
    }

    /// <summary>How many times the variance of the difference is that of independent rows.</summary>
    private static double DesignEffect(ResampledGroup a, ResampledGroup b)
    {
        if (a.Clusters is null && b.Clusters is null)
            return 1;
        static double Binomial(ResampledGroup group) => group.Rate * (1 - group.Rate) / group.Observed.EffectiveRows;
        double independent = Binomial(a) + Binomial(b);
        double resampled = a.RatesOfRows.Zip(b.RatesOfRows, (x, y) => x - y).Where(double.IsFinite).Variance();

        // Rows that all agree show no variance. Each cluster then counts as one row.
        return independent > 0
            ? Math.Max(resampled / independent, 1)
            : Math.Max(a.People / (double)a.Units, b.People / (double)b.Units);
    }

    /// <summary>The z of the pooled test of two proportions, or for few people that of Fisher's exact test.</summary>
    private static double ErrorsApart(double lowRate, double lowRows, double highRate, double highRows)
    {
        double common = ((lowRate * lowRows) + (highRate * highRows)) / (lowRows + highRows);
        if (Math.Min(lowRows, highRows) * Math.Min(common, 1 - common) >= FewestForNormal)
            return (highRate - lowRate) / Math.Sqrt(common * (1 - common) * ((1 / lowRows) + (1 / highRows)));

        lowRows = Math.Max(Math.Round(lowRows), 1);
        highRows = Math.Max(Math.Round(highRows), 1);
        double chance = FisherMidP(Math.Round(lowRate * lowRows), lowRows, Math.Round(highRate * highRows), highRows);
        return Math.Max(-Normal.InvCDF(0, 1, Math.Clamp(chance, double.Epsilon, 0.5)), 0);
    }

    /// <summary>The hypergeometric chance that the first group has so few favoured, with half that of the count itself.</summary>
    private static double FisherMidP(double favoured, double rows, double otherFavoured, double otherRows)
    {
        static double LnChoose(double n, double k) =>
            SpecialFunctions.GammaLn(n + 1) - SpecialFunctions.GammaLn(k + 1) - SpecialFunctions.GammaLn(n - k + 1);
        double all = favoured + otherFavoured;
        double Chance(double k) =>
            Math.Exp(LnChoose(rows, k) + LnChoose(otherRows, all - k) - LnChoose(rows + otherRows, all));

        double sum = Chance(favoured) / 2;
        for (double k = favoured - 1; k >= Math.Max(all - otherRows, 0) && sum + Chance(k) > sum; k--)
            sum += Chance(k);
        return sum;
    }

    /// <summary>
    /// A rate is flat near 0 and 1, so its resamples understate how far a weak fit could be out. The cut-off at which a
    /// group would have the two groups' common rate moves with the fit in a straight line, so those two are compared.
    /// </summary>
    private static double ErrorsOfFitApart(ResampledGroup a, ResampledGroup b, CutoffRule cut)
    {
        double common = (a.Observed + b.Observed).Rate;
        double shareBelow = cut.LowIsFavorable ? common : 1 - common;
        double CutoffOf(ResampledGroup group) =>
            CutoffRule.PooledQuantile([.. group.Cells.Select(cell => cell.Cell.Scores)], shareBelow);
        static double Moved(ResampledGroup group, double score, int resample) =>
            group.Cells.Sum(cell => cell.Observed.Weight * cell.Moves![resample].Apply(score)) / group.Observed.Weight;

        double first = CutoffOf(a);
        double second = CutoffOf(b);
        double error = a
            .Rates.Select((_, resample) => Moved(a, first, resample) - Moved(b, second, resample))
            .StandardDeviation();
        return error > 0 ? Math.Abs(first - second) / error : double.PositiveInfinity;
    }
}
