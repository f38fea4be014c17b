namespace FairLinear;

/// <summary>How the group enters the base model.</summary>
public enum GroupEffect
{
    /// <summary>Each group has an effect of its own.</summary>
    Free,

    /// <summary>γ·s, where the one sensitive field's label s is a number. This is the paper's form.</summary>
    Numeric,

    /// <summary>Not at all: the unaware model.</summary>
    None,
}
