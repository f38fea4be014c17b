namespace FairLinear;

/// <summary>One way to be fair: how its adjustment is fitted, and how that is read back from a file.</summary>
internal abstract partial class AdjustmentMethod
{
    public static AdjustmentMethod Of(FairMethod choice) =>
        All.FirstOrDefault(method => method.Choice == choice) ?? throw NotToAskFor(choice);

    /// <summary>How the base model is fitted. A blind method starts from the unaware fit, which it leaves as it is at ε = 1.</summary>
    public FitOptions BaseOptions(FitOptions asked) =>
        Choice.IsBlind() ? asked.WithGroupEffect(GroupEffect.None) : asked;

    /// <summary>The model that the method adjusts, given the one that the user brought.</summary>
    public virtual LinearModel BaseFor(LinearModel given, GroupStatistics aligned, RowSet rows) => given;

    /// <param name="scores">How the base model scores each group.</param>
    /// <param name="aligned">The rows' statistics, in the base model's columns and groups.</param>
    /// <param name="rows">The rows, for a method that must read them again.</param>
    public abstract Adjustment Fit(BaseScores scores, GroupStatistics aligned, RowSet rows);

    public abstract Adjustment Restore(SavedAdjustment saved);

    protected static ArgumentException NotToAskFor(FairMethod method)
    {
        string[] offered = [.. MethodTraits.Offered.Select(choice => $"{choice}")];
        string choices = $"{string.Join(", ", offered[..^1])} or {offered[^1]}";
        return new($"Choose {choices}, not {method}. The class Baselines makes the baselines.", nameof(method));
    }
}
