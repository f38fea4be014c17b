namespace FairLinear.Reports;

/// <summary>The model that an audit is to fit.</summary>
internal sealed record Fitting(double Epsilon, FairMethod Method, FitOptions Options)
{
    /// <summary>Checks ε before any row is read.</summary>
    public static Fitting Of(double epsilon, FairMethod method, FitOptions? options)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(epsilon, 0);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(epsilon, 1);
        return new Fitting(epsilon, method, options ?? new FitOptions());
    }
}
