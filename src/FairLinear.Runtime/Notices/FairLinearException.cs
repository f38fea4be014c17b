using System.Runtime.CompilerServices;

namespace FairLinear;

/// <summary>Data or a file was refused. The message names the member, row, group or file.</summary>
public class FairLinearException : Exception
{
    /// <summary>Creates a refusal that has only a text.</summary>
    public FairLinearException(string message, Exception? innerException = null)
        : base(message, innerException) => Notice = new FairLinearNotice(NoticeCode.Unclassified, [], message ?? "");

    /// <summary>Creates a refusal that a program can act on.</summary>
    [OverloadResolutionPriority(-1)] // Keeps a call with null for the message from being ambiguous.
    public FairLinearException(FairLinearNotice notice, Exception? innerException = null)
        : base(notice?.Message, innerException) => Notice = notice ?? throw new ArgumentNullException(nameof(notice));

    internal FairLinearException(NoticeCode code, IEnumerable<string> names, string cause, string advice = "")
        : this(new FairLinearNotice(code, names, cause, advice)) { }

    /// <summary>The refusal's code, the names that it concerns, and its message in parts.</summary>
    public FairLinearNotice Notice { get; }
}
