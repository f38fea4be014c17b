namespace FairLinear;

/// <summary>A group in a model file, or a pool of several: g_s, a_s and σ_s.</summary>
internal sealed record SavedGroup(
    GroupKey Key,
    long Rows,
    double Weight,
    double Effect,
    double FeatureMean,
    double Deviation
)
{
    /// <summary>Set where weights or clusters make the rows less precise than their number.</summary>
    public double? EffectiveRows { get; init; }
}

/// <summary>All that a model file holds. The runtime makes a model of it, and the generator writes it as C#.</summary>
internal sealed record ModelContents(
    FairMethod Method,
    double Epsilon,
    GroupEffect GroupEffect,
    double Intercept,
    IReadOnlyList<RecordField> Fields,
    IReadOnlyList<(ModelColumn Column, double Slope)> Columns,
    IReadOnlyList<SavedGroup> Groups,
    SavedAdjustment Adjustment,
    IReadOnlyList<FairLinearNotice> Warnings
)
{
    /// <summary>By feature.</summary>
    public IReadOnlyDictionary<string, double> Deviations { get; init; } = new Dictionary<string, double>();

    public IReadOnlyDictionary<string, string> Metadata { get; init; } = new Dictionary<string, string>();
}
