namespace FairLinear;

/// <summary>
/// The weight, mean vector and centred co-moments of some rows. The target is the last column, and is meaningful only
/// for labelled rows. A column is full, or rare, or else 0 in every row, so memory follows what the rows hold.
/// </summary>
internal sealed class Moments(long rows, double weight, FullColumns full, RareColumns rare)
{
    // A sum this much smaller than its terms is what rounding left when they cancelled.
    private const double CancelledVariance = 4e-15;

    private const double RoundingOfACount = 1e-9;

    /// <summary>Moments in which every column is held in full.</summary>
    public Moments(long rows, double weight, double[] mean, double[] scatter)
        : this(rows, weight, new FullColumns([.. Enumerable.Range(0, mean.Length)], mean, scatter), RareColumns.None)
    { }

    public long Rows { get; } = rows;

    public double Weight { get; } = weight;

    /// <summary>The number of equal rows that would be as precise as these weighted ones: (Σw)² / Σw².</summary>
    public double EffectiveRows
    {
        get;
        init => field = value >= 1 && value < Rows * (1 - RoundingOfACount) ? value : Rows;
    } = rows;

    /// <summary>The numbers, the target, and the indicators that are common.</summary>
    public FullColumns Full { get; } = full;

    public RareColumns Rare { get; } = rare;

    public int Size => Target + 1;

    public int Target => Full.Positions[^1];

    public double TargetMean => Full.Mean[^1];

    public double TargetVariance => Covariance(Target, Target);

    public double MeanAt(int column)
    {
        if (Full.IndexOf(column) is >= 0 and int a)
            return Full.Mean[a];
        return Rare.IndexOf(column) is >= 0 and int r ? Rare.Mean[r] : 0;
    }

    public double Covariance(int j, int k) => Scatter(j, k) / Weight;

    /// <summary>One entry of Σ w (x − μ)(x − μ)ᵀ.</summary>
    public double Scatter(int j, int k) =>
        (Full.IndexOf(j), Full.IndexOf(k)) switch
        {
            (>= 0 and int a, >= 0 and int b) => Full.Row(a)[b],
            (>= 0 and int a, _) => Rare.ScatterWithFull(k, a),
            (_, >= 0 and int b) => Rare.ScatterWithFull(j, b),
            _ => Rare.Scatter(j, k, Weight),
        };

    /// <summary>A column's entries with each of the full columns.</summary>
    public ReadOnlySpan<double> ScatterWithFull(int column)
    {
        if (Full.IndexOf(column) is >= 0 and int a)
            return Full.Row(a);
        return Rare.IndexOf(column) is >= 0 and int r ? Rare.RowWithFull(r) : new double[Full.Count];
    }

    /// <summary>Adds all of those entries to a matrix.</summary>
    public void AddScatterTo(double[][] matrix)
    {
        Full.AddScatterTo(matrix);
        Rare.AddScatterTo(matrix, Full.Positions, Weight);
    }

    public double[][] ScatterMatrix()
    {
        double[][] matrix = [.. Enumerable.Range(0, Size).Select(_ => new double[Size])];
        AddScatterTo(matrix);
        return matrix;
    }

    /// <summary>⟨β, μ⟩. The slopes may stop short of the target, here and below.</summary>
    public double MeanOf(ReadOnlySpan<double> slopes) =>
        Vectors.DotAt(slopes, Full.Positions, Full.Mean) + Vectors.DotAt(slopes, Rare.Positions, Rare.Mean);

    /// <summary>Σβ: the covariance of each column, and then the target, with ⟨β, x⟩.</summary>
    public double[] CovarianceWith(ReadOnlySpan<double> slopes)
    {
        double[] ofFull = Vectors.AtOrZero(slopes, Full.Positions);
        double[] withFull = Full.ScatterWith(ofFull);
        var result = new double[Size];
        Rare.AddScatterWith(slopes, ofFull, Weight, withFull, result);
        for (int a = 0; a < withFull.Length; a++)
            result[Full.Positions[a]] = withFull[a];
        for (int j = 0; j < result.Length; j++)
            result[j] /= Weight;
        return result;
    }

    /// <summary>√(βᵀΣβ), or exactly 0 when the terms cancel to within their rounding.</summary>
    public double DeviationOf(ReadOnlySpan<double> slopes)
    {
        double variance = Vectors.Dot(slopes, CovarianceWith(slopes));
        double[] variances = Variances();
        double terms = 0;
        for (int j = 0; j < slopes.Length; j++)
            terms += slopes[j] * slopes[j] * variances[j];
        return variance > CancelledVariance * terms ? Math.Sqrt(variance) : 0;
    }

    /// <summary>The weighted mean of (⟨β, x⟩ + c)².</summary>
    public double MeanSquareOf(ReadOnlySpan<double> slopes, double constant) =>
        Math.Pow(DeviationOf(slopes), 2) + Math.Pow(MeanOf(slopes) + constant, 2);

    /// <summary>Each column's mean, in a new array.</summary>
    public double[] Means()
    {
        var means = new double[Size];
        Vectors.AddAt(means, Full.Positions, Full.Mean);
        Vectors.AddAt(means, Rare.Positions, Rare.Mean);
        return means;
    }

    /// <summary>Each column's variance, in a new array.</summary>
    public double[] Variances()
    {
        var variances = new double[Size];
        for (int a = 0; a < Full.Count; a++)
            variances[Full.Positions[a]] = Full.Row(a)[a] / Weight;
        for (int r = 0; r < Rare.Count; r++)
            variances[Rare.Positions[r]] = Rare.OwnScatter(r, Weight) / Weight;
        return variances;
    }

    /// <summary>The same rows, each with its weight multiplied.</summary>
    public Moments Reweighted(double factor)
    {
        FullColumns scaled = Full with { Scatter = Vectors.Scaled(factor, Full.Scatter) };
        return new(Rows, factor * Weight, scaled, Rare.Reweighted(factor)) { EffectiveRows = EffectiveRows };
    }

    /// <summary>The same moments, of rows that stood for this many people.</summary>
    public Moments Of(long people, double effectiveRows) =>
        new(people, Weight, Full, Rare) { EffectiveRows = effectiveRows };

    public Moments OfTheTarget() =>
        new(Rows, Weight, [TargetMean], [Full.Scatter[^1]]) { EffectiveRows = EffectiveRows };

    /// <summary>The same rows, in other columns.</summary>
    public Moments In(FullColumns otherFull, RareColumns otherRare) =>
        new(Rows, Weight, otherFull, otherRare) { EffectiveRows = EffectiveRows };

    /// <summary>The moments of all the parts' rows together, or null if there are none.</summary>
    public static Moments? Merge(IEnumerable<Moments?> parts)
    {
        Moments[] all = [.. parts.OfType<Moments>()];
        return all.Length <= 1 ? all.FirstOrDefault() : Merging.Of(all);
    }
}
