namespace FairLinear;

/// <summary>Data or a file was refused. The message names the member, row, group or file.</summary>
public class FairLinearException : Exception
{
    /// <summary>Creates a refusal that has only a text. <see cref="FairLinearNotice.ToException"/> makes one with a code.</summary>
    public FairLinearException(string message, Exception? innerException = null)
        : base(message, innerException) => Notice = new FairLinearNotice(NoticeCode.Unclassified, [], message ?? "");

    // A second public constructor would break F# callers that leave the message's type to be inferred.
    internal FairLinearException(FairLinearNotice notice, Exception? innerException = null)
        : base(notice.Message, innerException) => Notice = notice;

    internal FairLinearException(NoticeCode code, IEnumerable<string> names, string cause, string advice = "")
        : this(new FairLinearNotice(code, names, cause, advice)) { }

    /// <summary>The refusal's code, the names that it concerns, and its message in parts.</summary>
    public FairLinearNotice Notice { get; }
}
