namespace FairLinear;

/// <summary>A refusal, a warning or a remark, as data that a program can act on. Immutable.</summary>
public sealed class FairLinearNotice
{
    /// <summary>Creates a notice.</summary>
    public FairLinearNotice(NoticeCode code, IEnumerable<string> names, string cause, string advice = "")
    {
        Code = code;
        Names = [.. names ?? throw new ArgumentNullException(nameof(names))];
        Cause = cause ?? throw new ArgumentNullException(nameof(cause));
        Advice = advice ?? throw new ArgumentNullException(nameof(advice));
    }

    /// <summary>What it is about.</summary>
    public NoticeCode Code { get; }

    /// <summary>The members, columns, groups or files that it concerns, however many. The code says which.</summary>
    public ImmutableArray<string> Names { get; }

    /// <summary>The number that goes with some codes. It is finite or null.</summary>
    public double? Value
    {
        get;
        init => field = value is >= double.MinValue and <= double.MaxValue ? value : null;
    }

    /// <summary>Whether it only says how the rows were treated, and warns of nothing.</summary>
    public bool IsRemark { get; init; }

    /// <summary>What is the matter, in sentences that name no part of the library's API.</summary>
    public string Cause { get; }

    /// <summary>What a user of the library can do about it, or empty.</summary>
    public string Advice { get; }

    /// <summary>The cause, and then the advice.</summary>
    public string Message => Advice.Length == 0 ? Cause : $"{Cause} {Advice}";

    /// <summary>The same notice with advice for another program's users.</summary>
    public FairLinearNotice WithAdvice(string advice) =>
        new(Code, Names, Cause, advice) { Value = Value, IsRemark = IsRemark };

    /// <summary>This notice as a refusal, to be thrown.</summary>
    public FairLinearException ToException(Exception? innerException = null) => new(this, innerException);

    /// <summary>The code and the message.</summary>
    public override string ToString() => $"{Code}: {Message}";

    /// <summary>The same notice after some words that say where it arose, and with one more name at the end, if there is one.</summary>
    internal FairLinearNotice Within(string context, string? name = null) =>
        new(Code, name is null ? Names : Names.Add(name), $"{context}: {Cause}", Advice) { Value = Value };
}
