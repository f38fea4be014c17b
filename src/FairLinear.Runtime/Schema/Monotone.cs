namespace FairLinear;

/// <summary>The direction in which a score may move when one number rises, and everything else stays the same.</summary>
public enum Monotone
{
    /// <summary>The rows decide.</summary>
    None,

    /// <summary>A larger value never lowers the score.</summary>
    Increasing,

    /// <summary>A larger value never raises the score.</summary>
    Decreasing,
}
