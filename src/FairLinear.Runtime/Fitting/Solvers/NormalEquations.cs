namespace FairLinear;

/// <summary>XᵀWX and XᵀWy once the group terms are taken out. The target is the last row and column.</summary>
internal sealed class NormalEquations(double[][] gram)
{
    // A column whose spread is a few units in the last place of its mean varies by rounding alone.
    private const double Rounding = 1e-15;

    public double[][] Gram => gram;

    public int Columns => Gram.Length - 1;

    /// <summary>XᵀWy.</summary>
    public double[] Moment => Gram[^1][..^1];

    /// <param name="groups">The groups.</param>
    /// <param name="options">Which group terms are taken out.</param>
    /// <param name="noise">For each column, a further error that its means may have.</param>
    public static NormalEquations Of(IReadOnlyList<GroupMoments> groups, FitOptions options, double[]? noise = null)
    {
        double[][] means = [.. groups.Select(group => group.All.Means())];
        double[][] gram = Scatter(groups, means, new GroupIntercepts(groups, options));
        for (int j = 0; j < gram.Length; j++)
        {
            bool varies = gram[j][j] > ScatterFromRounding(groups, means, j, noise?.ElementAtOrDefault(j) ?? 0);
            if (!varies)
                ClearColumn(gram, j);
        }

        return new NormalEquations(gram);
    }

    public NormalEquations WithRidge(ColumnPenalty ridge)
    {
        double[][] penalised = [.. Gram.Select(row => row.ToArray())];
        foreach (var (j, strength) in ridge.Strengths.Index())
            penalised[j][j] += strength;
        return new(penalised);
    }

    /// <summary>The scatter within the groups, and that of what the group terms leave of their means.</summary>
    private static double[][] Scatter(IReadOnlyList<GroupMoments> groups, double[][] means, GroupIntercepts terms)
    {
        double[] MeansOf(int column) => Array.ConvertAll(means, ofGroup => ofGroup[column]);
        double[][] between = [.. means[0].Select((_, j) => terms.Residuals(MeansOf(j)))];

        double[][] scatter = [.. between.Select(_ => new double[between.Length])];
        foreach (var (s, group) in groups.Index())
        {
            group.All.AddScatterTo(scatter);
            double[] residual = Array.ConvertAll(between, column => column[s]);
            for (int j = 0; j < residual.Length; j++)
            {
                if (residual[j] != 0)
                    Vectors.AddScaled(scatter[j], group.Weight * residual[j], residual);
            }
        }

        return scatter;
    }

    private static double ScatterFromRounding(
        IReadOnlyList<GroupMoments> groups,
        double[][] means,
        int column,
        double noise
    ) =>
        groups.Zip(means, (group, mean) => group.Weight * Math.Pow(Math.Abs(Rounding * mean[column]) + noise, 2)).Sum();

    private static void ClearColumn(double[][] gram, int column)
    {
        for (int k = 0; k < gram.Length; k++)
            gram[column][k] = gram[k][column] = 0;
    }
}
