namespace FairLinear;

/// <summary>
/// Error against unfairness over ε for the paper's method, in closed form. With u = 1 − √ε the fair score
/// is f + u·(f₀ − f), so its mean squared error is a quadratic in u, which three exact values fix.
/// </summary>
public sealed class Frontier
{
    private readonly FairModel _model;
    private readonly double _linear;
    private readonly double _quadratic;

    private Frontier(FairModel model, double baseMse, double linear, double quadratic)
    {
        _model = model;
        _linear = linear;
        _quadratic = quadratic;
        BaseMse = baseMse;
    }

    /// <summary>The unfairness at ε = 1.</summary>
    public double BaseUnfairness => _model.BaseUnfairness.Total;

    /// <summary>The mean squared error at ε = 1.</summary>
    public double BaseMse { get; }

    /// <summary>The mean squared error at ε = 0.</summary>
    public double ParityMse => MseAt(0);

    /// <summary>The frontier of a Gaussian model, with the error measured on the statistics' labelled rows: the fitting rows, or held-out ones.</summary>
    public static Frontier Of(FairModel model, GroupStatistics statistics)
    {
        ArgumentNullException.ThrowIfNull(model);
        if (model is not { Family: Family.LeastSquares, Method: FairMethod.Gaussian })
        {
            string scope =
                model.Family == Family.LeastSquares
                    ? $"the Gaussian method, not {model.Method}"
                    : $"least squares, not {model.Family}";
            string advice = "Evaluate the model at each epsilon instead.";
            throw new ArgumentException($"The closed form is for {scope}. {advice}", nameof(model));
        }

        double ErrorAt(double epsilon) =>
            model.WithEpsilon(epsilon).Evaluate(statistics).Mse ?? throw NoTarget(statistics.Schema);

        // The extra error is linear·u + quadratic·u², and ε = 1, 0.25 and 0 are u = 0, ½ and 1.
        double baseError = ErrorAt(1);
        double extraHalfWay = ErrorAt(0.25) - baseError;
        double extraAtParity = ErrorAt(0) - baseError;
        double quadratic = Math.Max((2 * extraAtParity) - (4 * extraHalfWay), 0);
        return new Frontier(model, baseError, linear: extraAtParity - quadratic, quadratic);
    }

    /// <summary>The unfairness at ε, on the rows that the model was adjusted to.</summary>
    public double UnfairnessAt(double epsilon) => FairModel.CheckEpsilon(epsilon) * BaseUnfairness;

    /// <summary>The mean squared error at ε.</summary>
    public double MseAt(double epsilon)
    {
        double u = 1 - Math.Sqrt(FairModel.CheckEpsilon(epsilon));
        return Math.Max(BaseMse + (u * (_linear + (u * _quadratic))), 0);
    }

    /// <summary>The largest ε whose unfairness is at most the ceiling.</summary>
    public double EpsilonFor(double ceiling) =>
        NotNegative(ceiling, nameof(ceiling)) >= BaseUnfairness ? 1 : ceiling / BaseUnfairness;

    /// <summary>The fairest model whose mean squared error is at most this much above the base model's.</summary>
    public FairModel FairestWithin(double extraMse)
    {
        if (NotNegative(extraMse, nameof(extraMse)) >= _linear + _quadratic)
            return _model.WithEpsilon(0);

        // The larger root, in whichever form subtracts nothing.
        double root = Math.Sqrt((_linear * _linear) + (4 * _quadratic * extraMse));
        double u = _linear > 0 ? 2 * extraMse / (root + _linear) : (root - _linear) / (2 * _quadratic);
        return _model.WithEpsilon(Math.Pow(1 - u, 2));
    }

    /// <summary>The frontier's two ends.</summary>
    public override string ToString() =>
        $"From unfairness {Figure.Of(BaseUnfairness)} at MSE {Figure.Score(BaseMse)}, "
        + $"to parity at MSE {Figure.Score(ParityMse)}";

    private static FairLinearException NoTarget(RecordSchema schema) =>
        new(
            NoticeCode.NoLabeledRows,
            schema.Target is { } target ? [target.Name] : [],
            "The statistics hold no labelled row, so there is no error to measure."
        );

    private static double NotNegative(double value, string name) =>
        value >= 0 ? value : throw new ArgumentOutOfRangeException(name, value, "It must be 0 or more.");
}
