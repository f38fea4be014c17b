namespace FairLinear;

/// <summary>One row was refused.</summary>
public sealed class RowException : FairLinearException
{
    private readonly RowFault _fault;

    internal RowException(RowFault fault, long? index)
        : base(fault.At(index))
    {
        _fault = fault;
        Index = index;
    }

    /// <summary>The member at fault; for an unknown group, the sensitive members joined by commas.</summary>
    public string Member => _fault.Member;

    /// <summary>The row's position, from 0, or null when it was scored alone.</summary>
    public long? Index { get; }

    /// <summary>The same refusal at another position, for a caller that filtered its rows or passed them in batches.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public RowException WithIndex(long index) => new(_fault, index);

    internal RowException WithoutValues() => new(_fault.WithoutValues(), Index);
}
