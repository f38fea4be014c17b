namespace FairLinear;

/// <summary>One penalty P on some coefficients: the sum of their squares, or for a bend that of the differences between neighbours.</summary>
/// <param name="Feature">The feature's name.</param>
/// <param name="Kind">What it measures.</param>
/// <param name="Members">The coefficients' positions.</param>
internal sealed record BasisPenalty(string Feature, PenaltyKind Kind, int[] Members)
{
    /// <summary>The feature's design effect, by which its evidence is noisier than the dispersion says.</summary>
    public required double DesignEffect { get; init; }

    /// <summary>The sums that are squared.</summary>
    public ColumnFactors[] Contrasts { get; private init; } =
        Kind == PenaltyKind.Bend
            ? [.. Members.Zip(Members.Skip(1), (j, next) => new ColumnFactors([j, next], [-1, 1]))]
            : [.. Members.Select(j => new ColumnFactors([j], [1]))];

    /// <summary>θᵀPθ.</summary>
    public double On(double[] coefficients) => Contrasts.Sum(contrast => Math.Pow(contrast.Dot(coefficients), 2));

    /// <summary>Adds λ·P·θ.</summary>
    public void AddTimes(double[] coefficients, double strength, double[] result)
    {
        foreach (ColumnFactors contrast in Contrasts)
            contrast.AddTo(result, strength * contrast.Dot(coefficients));
    }

    /// <summary>Adds λ·P.</summary>
    public void AddTo(double[][] matrix, double strength)
    {
        foreach (ColumnFactors contrast in Contrasts)
        {
            foreach (var (j, factor) in contrast.Columns.Zip(contrast.Factors))
                contrast.AddTo(matrix[j], strength * factor);
        }
    }

    /// <summary>tr(M·P), given the entries of M.</summary>
    public double TraceWith(Func<int, int, double> entry)
    {
        double trace = 0;
        foreach (var (columns, factors) in Contrasts)
        {
            for (int j = 0; j < columns.Length; j++)
            {
                for (int k = 0; k < columns.Length; k++)
                    trace += factors[j] * factors[k] * entry(columns[j], columns[k]);
            }
        }
        return trace;
    }

    /// <summary>The same penalty on what the members have beyond a straight part.</summary>
    /// <param name="line">The position of the straight part's slope.</param>
    /// <param name="rises">What one unit of that slope adds to each coefficient.</param>
    public BasisPenalty Beyond(int line, double[] rises)
    {
        ColumnFactors Less(ColumnFactors contrast) =>
            new([.. contrast.Columns, line], [.. contrast.Factors, -contrast.Dot(rises)]);
        return this with { Contrasts = Array.ConvertAll(Contrasts, Less) };
    }
}
