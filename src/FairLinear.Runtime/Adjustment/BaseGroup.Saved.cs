namespace FairLinear;

/// <summary>One group, or a pool of several, under the base model. It has a_s = ⟨β, μ_s⟩ and σ_s = √(βᵀΣ_sβ).</summary>
internal sealed record BaseGroup(GroupKey Key, long Rows, double Weight, double FeatureMean, double Deviation)
{
    /// <summary>The number of equal, independent rows that would be as precise as the group's. Weights and clusters lower it.</summary>
    public double EffectiveRows { get; init; } = Rows;
}
