namespace FairLinear;

/// <summary>What is wrong with a row, wherever it stands.</summary>
/// <param name="Code">The kind of fault.</param>
/// <param name="Record">The name of the row's type, or empty.</param>
/// <param name="Member">The member at fault.</param>
/// <param name="Problem">Such as "is NaN".</param>
/// <param name="Advice">What follows that sentence.</param>
internal sealed record RowFault(NoticeCode Code, string Record, string Member, string Problem, string Advice)
{
    public string[] Names { get; init; } = [Member];

    public double? Value { get; init; }

    /// <summary>The same fault, in words that say nothing of the row.</summary>
    public RowFault WithoutValues() =>
        Code switch
        {
            NoticeCode.UnknownGroup => new(Code, Record, Member, "is a group that the model never saw", ""),
            NoticeCode.InvalidNumber => new(Code, Record, Member, "is NaN, infinite or too large", ""),
            NoticeCode.InvalidScore => new(Code, Record, Member, "is out of range", Advice),
            _ => this,
        };

    public FairLinearNotice At(long? index)
    {
        string subject = Record.Length > 0 ? $"{Record}.{Member}" : Member;
        string place = index is { } i ? $" in row {i + 1} (index {i})" : "";
        return new FairLinearNotice(Code, Names, $"{subject} {Problem}{place}.", Advice) { Value = Value };
    }
}
