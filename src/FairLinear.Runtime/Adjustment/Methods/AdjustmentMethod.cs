namespace FairLinear;

/// <summary>One way to be fair: how its adjustment is fitted, and how that is read back from a file.</summary>
internal abstract partial class AdjustmentMethod
{
    public static AdjustmentMethod Of(FairMethod choice) =>
        All.FirstOrDefault(method => method.Choice == choice) ?? throw NotToAskFor(choice);

    /// <summary>How the method's base model is fitted, given what the user asked for.</summary>
    public virtual FitOptions BaseOptions(FitOptions options) => options;

    /// <summary>The model that the method adjusts, given the one that the user brought.</summary>
    public virtual LinearModel BaseFor(LinearModel given, GroupStatistics aligned, FurtherPasses passes) => given;

    /// <param name="scores">How the base model scores each group.</param>
    /// <param name="aligned">The rows' statistics, in the base model's columns and groups.</param>
    /// <param name="passes">Reads the rows again, if that can be done.</param>
    public abstract Adjustment Fit(BaseScores scores, GroupStatistics aligned, FurtherPasses passes);

    public abstract Adjustment Restore(SavedAdjustment saved);

    protected static ArgumentException NotToAskFor(FairMethod method) =>
        new(
            $"Choose Gaussian, Quantile, Blind or BlindGaussian, not {method}. The class Baselines makes the baselines.",
            nameof(method)
        );
}
