namespace FairLinear;

/// <summary>
/// The weight, mean vector and centred co-moments of some rows. The target is the last coordinate,
/// and is meaningful only for labelled rows. The arrays are never written after construction.
/// </summary>
internal sealed class Moments(long rows, double weight, double[] mean, double[] scatter)
{
    // A sum this much smaller than its terms is what rounding left when they cancelled.
    private const double CancelledVariance = 4e-15;
    private const double CancelledScatter = 1e-13;

    private const double RoundingOfACount = 1e-9;

    private readonly double[] _mean = mean;
    private readonly double[] _scatter = scatter;

    public long Rows { get; } = rows;

    public double Weight { get; } = weight;

    /// <summary>The number of equal rows that would be as precise as these weighted ones: (Σw)² / Σw².</summary>
    public double EffectiveRows
    {
        get;
        init => field = value >= 1 && value < Rows * (1 - RoundingOfACount) ? value : Rows;
    } = rows;

    public ReadOnlySpan<double> Mean => _mean;

    public int Size => _mean.Length;

    public int Target => Size - 1;

    public double TargetVariance => Covariance(Target, Target);

    /// <summary>Row j of Σ w (x − μ)(x − μ)ᵀ.</summary>
    public ReadOnlySpan<double> Scatter(int j) => _scatter.AsSpan(j * Size, Size);

    public double Covariance(int j, int k) => _scatter[(j * Size) + k] / Weight;

    /// <summary>⟨β, μ⟩.</summary>
    public double MeanOf(ReadOnlySpan<double> slopes) => Vectors.Dot(slopes, Mean);

    /// <summary>Σβ: the covariance of each column, and then the target, with ⟨β, x⟩.</summary>
    public double[] CovarianceWith(ReadOnlySpan<double> slopes)
    {
        var result = new double[Size];
        for (int j = 0; j < Size; j++)
            result[j] = Vectors.Dot(slopes, Scatter(j)) / Weight;
        return result;
    }

    /// <summary>√(βᵀΣβ), or exactly 0 when the terms cancel to within their rounding.</summary>
    public double DeviationOf(ReadOnlySpan<double> slopes)
    {
        double variance = Vectors.Dot(slopes, CovarianceWith(slopes));
        double terms = 0;
        for (int j = 0; j < slopes.Length; j++)
            terms += slopes[j] * slopes[j] * Covariance(j, j);
        return variance > CancelledVariance * terms ? Math.Sqrt(variance) : 0;
    }

    /// <summary>The weighted mean of (⟨β, x⟩ + c)².</summary>
    public double MeanSquareOf(ReadOnlySpan<double> slopes, double constant) =>
        Math.Pow(DeviationOf(slopes), 2) + Math.Pow(MeanOf(slopes) + constant, 2);

    /// <summary>The same rows, each with its weight multiplied.</summary>
    public Moments Reweighted(double factor) =>
        new(Rows, factor * Weight, _mean, [.. _scatter.Select(value => factor * value)])
        {
            EffectiveRows = EffectiveRows,
        };

    /// <summary>The same moments, of rows that stood for this many people.</summary>
    public Moments Of(long people, double effectiveRows) =>
        new(people, Weight, _mean, _scatter) { EffectiveRows = effectiveRows };

    /// <summary>The moments of all the parts' rows together, by the pairwise update of Chan, Golub and LeVeque.</summary>
    public static Moments? Merge(IEnumerable<Moments?> parts)
    {
        List<Moments> all = [.. parts.OfType<Moments>()];
        if (all.Count <= 1)
            return all.FirstOrDefault();

        int n = all[0].Size;
        double[] mean = [.. all[0]._mean];
        double[] scatter = [.. all[0]._scatter];
        double[] gap = new double[n];
        double weight = all[0].Weight;
        foreach (Moments part in all.Skip(1))
        {
            double share = part.Weight / (weight + part.Weight);
            double root = Math.Sqrt(weight * share);
            for (int j = 0; j < n; j++)
            {
                double difference = part._mean[j] - mean[j];
                mean[j] += difference * share;
                gap[j] = difference * root;
            }

            Vectors.AddScaled(scatter, 1, part._scatter);
            for (int j = 0; j < n; j++)
                Vectors.AddScaled(scatter.AsSpan(j * n, n), gap[j], gap);
            weight += part.Weight;
        }

        double squaredShares = all.Sum(part => Math.Pow(part.Weight / weight, 2) / part.EffectiveRows);
        return new Moments(all.Sum(part => part.Rows), weight, mean, scatter) { EffectiveRows = 1 / squaredShares };
    }

    /// <summary>The moments of new coordinates, each a short linear combination of the old ones.</summary>
    public Moments Transform((int From, double Factor)[][] map)
    {
        int n = map.Length;
        if (IsIdentity(map))
            return this;

        double[] mean = new double[n];
        double[] scatter = new double[n * n];
        double[] row = new double[Size];
        for (int j = 0; j < n; j++)
        {
            Array.Clear(row);
            foreach (var (from, factor) in map[j])
            {
                mean[j] += factor * _mean[from];
                Vectors.AddScaled(row, factor, Scatter(from));
            }

            for (int k = 0; k <= j; k++)
                scatter[(j * n) + k] = scatter[(k * n) + j] = Combine(map[k], row);

            // A fit would take the rounding for a signal.
            if (map[j].Length > 1 && scatter[(j * n) + j] <= CancelledScatter * ScatterOfTerms(map[j]))
                scatter[(j * n) + j] = 0;
        }

        return Consistent(Rows, Weight, mean, scatter).Of(Rows, EffectiveRows);
    }

    /// <summary>Moments from sums in which terms have cancelled, which can leave a variance below 0 or a correlation above 1.</summary>
    public static Moments Consistent(long rows, double weight, double[] mean, double[] scatter)
    {
        int n = mean.Length;
        var roots = new double[n];
        for (int j = 0; j < n; j++)
        {
            ref double diagonal = ref scatter[(j * n) + j];
            diagonal = Math.Max(diagonal, 0);
            roots[j] = Math.Sqrt(diagonal);
            for (int k = 0; k < j; k++)
            {
                double largest = roots[j] * roots[k];
                scatter[(j * n) + k] = scatter[(k * n) + j] = Math.Clamp(scatter[(j * n) + k], -largest, largest);
            }
        }

        return new Moments(rows, weight, mean, scatter);
    }

    private static double Combine((int From, double Factor)[] terms, double[] values)
    {
        double sum = 0;
        foreach (var (from, factor) in terms)
            sum += factor * values[from];
        return sum;
    }

    private bool IsIdentity((int From, double Factor)[][] map) =>
        map.Length == Size && map.Index().All(to => to.Item is [(int from, 1)] && from == to.Index);

    private double ScatterOfTerms((int From, double Factor)[] terms) =>
        terms.Sum(term => term.Factor * term.Factor * Scatter(term.From)[term.From]);
}
