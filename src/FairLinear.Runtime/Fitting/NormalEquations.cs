namespace FairLinear;

/// <summary>XᵀWX and XᵀWy once the group terms are taken out. The target is the last row and column.</summary>
internal sealed class NormalEquations
{
    // A column whose spread is a few units in the last place of its mean varies by rounding alone.
    private const double Rounding = 1e-15;

    /// <param name="groups">The groups.</param>
    /// <param name="terms">What is taken out.</param>
    /// <param name="noise">For each column, a further error that its means may have.</param>
    public NormalEquations(IReadOnlyList<GroupMoments> groups, GroupTerms terms, double[]? noise = null)
    {
        int size = groups[0].All.Size;
        Weight = groups.Sum(group => group.Weight);
        Gram = new double[size][];
        double[][] between =
        [
            .. Enumerable.Range(0, size).Select(j => terms.Residuals([.. groups.Select(group => group.All.Mean[j])])),
        ];
        for (int j = 0; j < size; j++)
            Gram[j] = new double[size];
        foreach (var (s, group) in groups.Index())
        {
            double[] residual = [.. between.Select(column => column[s])];
            for (int j = 0; j < size; j++)
            {
                Vectors.AddScaled(Gram[j], 1, group.All.Scatter(j));
                Vectors.AddScaled(Gram[j], group.Weight * residual[j], residual);
            }
        }

        for (int j = 0; j < size; j++)
        {
            if (
                Gram[j][j]
                > groups.Sum(group =>
                    group.Weight
                    * Math.Pow(Math.Abs(Rounding * group.All.Mean[j]) + (noise?.ElementAtOrDefault(j) ?? 0), 2)
                )
            )
                continue;
            for (int k = 0; k < size; k++)
                Gram[j][k] = Gram[k][j] = 0;
        }
    }

    public double Weight { get; }

    public double[][] Gram { get; }

    public int Columns => Gram.Length - 1;

    /// <summary>XᵀWy.</summary>
    public double[] Moment => Gram[^1][..^1];
}
