namespace FairLinear.Reports;

/// <summary>The model that an audit is to fit.</summary>
internal sealed record FitRequest(double Epsilon, FairMethod Method, FitOptions Options)
{
    /// <summary>The same fit without the group. Every unaware model in a report is fitted with these options.</summary>
    public FitOptions Unaware => Options.WithGroupEffect(GroupEffect.None);

    /// <summary>Checks ε before any row is read.</summary>
    public static FitRequest Of(double epsilon, FairMethod method, FitOptions? options)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(epsilon, 0);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(epsilon, 1);
        return new FitRequest(epsilon, method, options ?? new FitOptions());
    }
}
