namespace FairLinear;

/// <summary>
/// Error against unfairness over ε for the paper's method, in closed form. With u = 1 − √ε the fair score
/// is f + u·(f₀ − f), so its mean squared error is a quadratic in u, which the rows' moments give.
/// </summary>
public sealed class Frontier
{
    private readonly FairModel _model;
    private readonly double _baseError;
    private readonly double _linear;
    private readonly double _quadratic;

    private Frontier(FairModel model, GroupStatistics statistics)
    {
        _model = model;
        var parity = model.WithEpsilon(0).Groups.ToDictionary(group => group.Key);
        var groups = model.BaseModel.Align(statistics).Groups.Where(group => group.Labelled is not null).ToList();
        if (groups.Count == 0)
            throw new FairLinearException("The statistics hold no labelled row, so there is no error to measure.");

        var p = new Shares(groups.Select(group => group.Labelled!.Weight));
        ReadOnlySpan<double> beta = model.BaseModel.Slopes.AsSpan();
        foreach (var (s, group) in groups.Index())
        {
            Moments rows = group.Labelled!;
            FairGroup fair = parity.GetValueOrDefault(group.Key) ?? throw new FairLinearException($"The model never saw the group '{group.Key}'.");
            double[] covariances = rows.CovarianceWith(beta);
            double a = rows.MeanOf(beta), mean = a + model.BaseModel.Intercept + model.BaseModel.EffectOf(group.Key);
            double variance = Vectors.Dot(beta, covariances), withTarget = covariances[^1];

            // The residual Y − f has the mean `bias`, and f₀ − f is `shift` plus `stretch` times the centred score.
            double bias = rows.Mean[^1] - mean, shift = (fair.Rule.Scale * a) + fair.Intercept - mean, stretch = fair.Rule.Scale - 1;
            _baseError += p[s] * ((bias * bias) + rows.Covariance(rows.Target, rows.Target) - (2 * withTarget) + variance);
            _linear -= p[s] * ((bias * shift) + (stretch * (withTarget - variance)));
            _quadratic += p[s] * ((shift * shift) + (stretch * stretch * variance));
        }
    }

    /// <summary>The frontier of a Gaussian model, with the error measured on the statistics' labelled rows: the fitting rows, or held-out ones.</summary>
    public static Frontier Of(FairModel model, GroupStatistics statistics) =>
        (model ?? throw new ArgumentNullException(nameof(model))).Method == FairMethod.Gaussian
            ? new Frontier(model, statistics)
            : throw new ArgumentException($"The closed form is for the Gaussian method, not {model.Method}. Evaluate the model at each epsilon instead.", nameof(model));

    /// <summary>The unfairness at ε, on the rows that the model was adjusted to.</summary>
    public double UnfairnessAt(double epsilon) => FairModel.CheckEpsilon(epsilon) * _model.BaseUnfairness.Total;

    /// <summary>The mean squared error at ε.</summary>
    public double MseAt(double epsilon)
    {
        double u = 1 - Math.Sqrt(FairModel.CheckEpsilon(epsilon));
        return Math.Max(_baseError + (u * ((2 * _linear) + (u * _quadratic))), 0);
    }

    /// <summary>The largest ε whose unfairness is at most the ceiling.</summary>
    public double EpsilonFor(double ceiling) =>
        NotNegative(ceiling, nameof(ceiling)) >= _model.BaseUnfairness.Total ? 1 : ceiling / _model.BaseUnfairness.Total;

    /// <summary>The fairest model whose mean squared error is at most this much above the base model's.</summary>
    public FairModel FairestWithin(double extraMse)
    {
        if (NotNegative(extraMse, nameof(extraMse)) >= (2 * _linear) + _quadratic)
            return _model.WithEpsilon(0);
        double u = (Math.Sqrt((_linear * _linear) + (_quadratic * extraMse)) - _linear) / _quadratic;
        return _model.WithEpsilon(Math.Pow(1 - Math.Clamp(u, 0, 1), 2));
    }

    private static double NotNegative(double value, string name) => value >= 0 ? value : throw new ArgumentOutOfRangeException(name, value, "It must be 0 or more.");
}
