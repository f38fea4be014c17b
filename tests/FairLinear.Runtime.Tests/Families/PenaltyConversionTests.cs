namespace FairLinear.Tests;

public class PenaltyConversionTests
{
    private const double TotalWeight = 240;
    private const bool Ridge = false;
    private const bool Lasso = true;

    /// <summary>The slopes are scikit-learn's on the same rows, with alpha = 0.5 for the regressors, and C = 0.05 and 0.2 for LogisticRegression.</summary>
    [Theory]
    [InlineData(Family.Poisson, Ridge, 0.5 * TotalWeight, 0.42298676, 0.02587256)]
    [InlineData(Family.Gamma, Ridge, 0.5 * TotalWeight, 0.24327187, 0.01045566)]
    [InlineData(Family.Tweedie, Ridge, 0.5 * TotalWeight, 0.34923598, 0.01770132)]
    [InlineData(Family.Logistic, Ridge, 1 / 0.05, 1.18929677, 0.09378944)]
    [InlineData(Family.Logistic, Lasso, 1 / (0.2 * TotalWeight), 2.42324110, 0.00000000)]
    public void The_documented_conversion_gives_scikit_learns_slopes(
        Family family,
        bool isLasso,
        double alpha,
        double first,
        double second
    )
    {
        static int Count(int i) => (i * i % 5) + (i % 7);
        var columns = new Columns<int>()
            .Number("a", i => (i % 7 / 3.0) - 1)
            .Number("b", i => (i * i % 11 / 5.0) - 1)
            .Sensitive("g", i => i % 2)
            .Weight("w", i => 1 + (i % 3))
            .Target(
                "y",
                i => family == Family.Logistic ? (Count(i) > 4 ? 1 : 0) : 1 + Count(i),
                family,
                family == Family.Tweedie ? 1.5 : null
            );
        var options = new FitOptions
        {
            GroupEffect = GroupEffect.None,
            Penalty = isLasso ? Penalty.Lasso(alpha) : Penalty.Ridge(alpha),
        };

        LinearModel model = columns.ToRowSet(Enumerable.Range(0, 120)).FitBase(options);

        Near([first, second], [.. model.Slopes], 1e-6);
    }
}
