namespace FairLinear;

/// <summary>One row was refused.</summary>
public sealed class RowException : FairLinearException
{
    internal RowException(string record, string member, string problem, string remedy, long? index)
        : base(
            $"{(record.Length > 0 ? record + "." : "")}{member} {problem}{(index is { } i ? $" in row {i + 1} (index {i})" : "")}. {remedy}"
        )
    {
        Member = member;
        Problem = problem;
        Index = index;
    }

    /// <summary>The member at fault; for an unknown group, the sensitive members joined by commas.</summary>
    public string Member { get; }

    /// <summary>What is wrong with the member, such as "is NaN". It may quote the row's values.</summary>
    internal string Problem { get; }

    /// <summary>The row's position, from 0, or null when it was scored alone.</summary>
    public long? Index { get; }
}
