namespace FairLinear;

/// <summary>A penalty on the slopes. The intercept and the group effects are not penalised.</summary>
/// <remarks>
/// For least squares, α is that of scikit-learn's Ridge and Lasso. A family has its deviance in the place of Σ w r². Ridge's α is then
/// 1 / C of LogisticRegression, or Σ w times the alpha of PoissonRegressor, GammaRegressor and TweedieRegressor. The lasso's is 1 / (C Σ w).
/// </remarks>
public sealed record Penalty
{
    private Penalty(bool isLasso, double alpha, bool standardize)
    {
        IsLasso = isLasso;
        Alpha = Argument.NotNegative(alpha, nameof(alpha), "A penalty");
        Standardize = standardize;
    }

    /// <summary>Whether it is the lasso, and not ridge.</summary>
    public bool IsLasso { get; }

    /// <summary>α, its strength.</summary>
    public double Alpha { get; }

    /// <summary>Whether β is measured in each column's deviations.</summary>
    public bool Standardize { get; }

    /// <summary>Minimises Σ w r² + α‖β‖². With <paramref name="standardize"/>, β is measured in each column's deviations.</summary>
    public static Penalty Ridge(double alpha, bool standardize = false) => new(false, alpha, standardize);

    /// <summary>Minimises Σ w r² / (2 Σ w) + α‖β‖₁. With <paramref name="standardize"/>, β is measured in each column's deviations.</summary>
    public static Penalty Lasso(double alpha, bool standardize = false) => new(true, alpha, standardize);
}
